import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { editsBetween, fixAll } from "../../server/src/features/findings/fix-all";
import { applyEdits, insertAt } from "../../server/src/text/edits";
import { loadParser } from "../../server/src/workspace/platform/assets";
import { replaceFile } from "../../server/src/workspace/platform/write-file";
import { folderWith, requireProgram, seeded } from "../support/environment";
import { PROGRAM, runProgram } from "../support/program";
import { check, documented, found, IN_ORDER, OUT_OF_ORDER, setOf, textAt, UNDOCUMENTED } from "./support";

const SAVED_AS = {
  "with CRLF and a byte-order mark": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "as Latin-1 with no last line end": (text) => Buffer.from(text.replace("Adds", "Café").trimEnd(), "latin1"),
  "as UTF-8 with a stray byte": (text) =>
    Buffer.concat([Buffer.from(text.replace("left one.", "left one, voilà")), Buffer.from("# é", "latin1")]),
  "with tabs": (text) => Buffer.from(text.replaceAll("  ", "\t")),
};

describe("check --fix", () => {
  it("applies safe fixes, and reports what is left", () => {
    const removed = setOf(documented("add", ["left", "right", "gone"], ["left", "right"], "[ left right ]"));
    const root = folderWith({ "a.nix": OUT_OF_ORDER, "b.nix": UNDOCUMENTED, "c.nix": removed });
    assert.deepEqual(found(root, ["--fix"]), ["b.nix:2 missing-doc", "c.nix:13 stale-argument"]);
    assert.deepEqual(
      readdirSync(root).map((name) => textAt(root, name)),
      [IN_ORDER, UNDOCUMENTED, removed],
    );
  });

  it("inserts stubs and entries until nothing is missing", () => {
    const root = folderWith({ "a.nix": setOf(documented("add", ["b"], ["a", "b", "c"]), "  id = x: x;\n") });
    assert.equal(check(root, ["--stubs", "--max-warnings", "0"]).status, 0);
    assert.match(textAt(root, "a.nix"), /`a`[^]*`b`[^]*`c`[^]*`x`/);
    assert.match(check(root, ["--stubs"]).stdout, /Applied 0 fixes/);
  });

  for (const [how, save] of Object.entries(SAVED_AS)) {
    it(`keeps the bytes of a file saved ${how}`, () => {
      const root = folderWith({ "lib.nix": save(OUT_OF_ORDER) });
      check(root, ["--fix"]);
      assert.deepEqual(readFileSync(join(root, "lib.nix")), save(IN_ORDER));
    });

    it(`shows a diff that git applies to a file saved ${how}`, function () {
      requireProgram(this, "git");
      const root = folderWith({ "é b.nix": save(OUT_OF_ORDER) });
      const { stdout } = spawnSync(process.execPath, [PROGRAM, "check", "--fix", "--diff"], { cwd: root });
      assert.deepEqual(readFileSync(join(root, "é b.nix")), save(OUT_OF_ORDER));
      spawnSync("git", ["apply"], { cwd: root, input: stdout });
      assert.deepEqual(readFileSync(join(root, "é b.nix")), save(IN_ORDER));
    });
  }

  it("shows a diff that git applies to files with odd names", function () {
    requireProgram(this, "git");
    const names = ['a"\\.nix', "new\nline.nix", "-😀 #%.nix"];
    const root = folderWith(Object.fromEntries(names.map((name) => [name, OUT_OF_ORDER])));
    spawnSync("git", ["apply"], { cwd: root, input: check(root, ["--diff"]).stdout });
    for (const name of names) assert.equal(textAt(root, name), IN_ORDER, name);
  });

  it("keeps the mode and a link, and counts a linked file once", () => {
    const root = folderWith({ "real.nix": OUT_OF_ORDER });
    chmodSync(join(root, "real.nix"), 0o751);
    symlinkSync("real.nix", join(root, "link.nix"));
    assert.match(check(root, ["--fix"]).stdout, /^Applied 1 fix in 1 file\.\nChecked 2 files: no findings/);
    assert.ok(lstatSync(join(root, "link.nix")).isSymbolicLink());
    assert.equal(statSync(join(root, "real.nix")).mode & 0o777, 0o751);
    assert.deepEqual(readdirSync(root), ["link.nix", "real.nix"]);
  });

  it("prints the result for standard input, changed or not", () => {
    const root = folderWith({ "lib.nix": "1" });
    const fixed = (input) => check(root, ["--fix", "--stdin-filename", "lib.nix"], { input }).stdout;
    assert.deepEqual([fixed(OUT_OF_ORDER), fixed(UNDOCUMENTED)], [IN_ORDER, UNDOCUMENTED]);
    assert.equal(textAt(root, "lib.nix"), "1");
  });

  it("leaves a file that has changed meanwhile", () => {
    const path = join(folderWith({ "a.nix": "2" }), "a.nix");
    assert.throws(() => replaceFile(path, Buffer.from("3"), Buffer.from("1")), /has changed/);
    assert.equal(readFileSync(path, "utf8"), "2");
  });

  it("drops a fix that breaks the syntax, and applies the others", async () => {
    const parser = await loadParser();
    const finding = (edit) => ({ fixes: () => [{ kind: "safe", edits: [edit] }] });
    const inspect = (text) => ({ file: parser.parse("/a.nix", text), findings: [] });
    const first = { ...inspect("[ 1 2 ]"), findings: [insertAt(2, "( "), insertAt(6, "3 ")].map(finding) };
    const { file, applied } = fixAll(first, ["safe"], inspect);
    assert.deepEqual([file.text, applied], ["[ 1 2 3 ]", 1]);
  });

  it("finds edits between any two texts", () => {
    const { below, pick } = seeded(5);
    const text = () => Array.from({ length: below(12) }, () => pick(["a", "b\n", "\n", "c\r\n"])).join("");
    for (let round = 0; round < 300; round++) {
      const [before, after] = [text(), text()];
      assert.equal(applyEdits(before, editsBetween(before, after)), after);
    }
  });
});

describe("migrate", () => {
  const LEGACY = "{\n  /* Doubles. */\n  twice =\n    # What to double\n    x: x + x;\n}\n";
  const migrate = (cwd, ...args) => runProgram(["migrate", ...args], { cwd });

  it("converts blocks though their hint is off, but not where they are ignored", () => {
    const suppressed = `# nix-doc-ignore-file legacy-doc\n${LEGACY}`;
    const root = folderWith({
      ".nix-doc.json": '{ "rules": { "legacy-doc": "off" }, "ignore": ["vendor"] }',
      "lib.nix": LEGACY,
      "kept.nix": suppressed,
      "vendor/lib.nix": LEGACY,
    });
    assert.equal(migrate(root).stdout, "Converted 1 comment in 1 file.\n");
    assert.match(textAt(root, "lib.nix"), /\/\*\*\s+Doubles\.\s+# Inputs\s+`x`\s+: What to double/);
    assert.deepEqual([textAt(root, "kept.nix"), textAt(root, "vendor/lib.nix")], [suppressed, LEGACY]);
  });

  it("only shows with --diff, and is no part of --fix", () => {
    const root = folderWith({ "lib.nix": LEGACY });
    assert.match(migrate(root, "--diff").stdout, /^--- a\/lib\.nix\n[^]*\n\+ +# Inputs/);
    check(root, ["--stubs"]);
    assert.equal(textAt(root, "lib.nix"), LEGACY);
  });

  it("goes on after a file that it cannot read", () => {
    const root = folderWith({ "a.nix": Buffer.from(`\uFEFF${LEGACY}`, "utf16le"), "b.nix": LEGACY });
    const { status, stderr } = migrate(root);
    assert.equal(status, 1);
    assert.match(stderr, /a\.nix: .*UTF-16/);
    assert.notEqual(textAt(root, "b.nix"), LEGACY);
  });
});
