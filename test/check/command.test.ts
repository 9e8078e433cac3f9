import assert from "node:assert/strict";
import { readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../server/src/text/limits";
import { folderWith, ROOT } from "../support/environment";
import { check, diagnosticsOf, found, IN_ORDER, UNDOCUMENTED } from "./support";

describe("check", () => {
  it("writes JSON from 1, with files named from the current folder", () => {
    const root = folderWith({ "a/lib.nix": UNDOCUMENTED, "b/empty.txt": "" });
    const [{ message, ...rest }] = diagnosticsOf(join(root, "b"), [join(root, "a")]);
    assert.match(message, /twice/);
    assert.deepEqual(rest, {
      file: "../a/lib.nix",
      line: 2,
      column: 3,
      endLine: 2,
      endColumn: 8,
      code: "missing-doc",
      severity: "warning",
    });
  });

  it("exits with 1 for errors and for too many warnings", () => {
    const root = folderWith({ "lib.nix": UNDOCUMENTED, "broken.nix": "{ a = ; }" });
    assert.equal(check(root, ["lib.nix"]).status, 0);
    assert.equal(check(root, ["lib.nix", "--max-warnings", "1"]).status, 0);
    assert.equal(check(root, ["lib.nix", "--max-warnings", "0"]).status, 1);
    assert.equal(check(root).status, 1);
  });

  for (const args of [
    ["gone.nix"],
    ["--format", "xml"],
    ["--max-warnings", "few"],
    ["--nixpkgs", "."],
    ["-"],
    ["--stdin-filename", "a.nix", "lib.nix"],
  ]) {
    it(`exits with 2 for ${args.join(" ")}`, () => {
      const { status, stdout, stderr } = check(folderWith({ "lib.nix": UNDOCUMENTED }), args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.doesNotMatch(stderr, /^$|\n\s+at /);
    });
  }

  it("passes over what git ignores and links to folders, unless they are named", () => {
    const root = folderWith({ ".gitignore": "out/\n", "out/lib.nix": UNDOCUMENTED });
    symlinkSync(folderWith({ "lib.nix": UNDOCUMENTED }), join(root, "result"));
    symlinkSync(".", join(root, "loop"));
    assert.deepEqual(found(root), []);
    assert.deepEqual(found(root, ["out"]), ["out/lib.nix:2 missing-doc"]);
  });

  it("gives the same whatever the order and overlap of the paths", () => {
    const root = folderWith({ "a/lib.nix": UNDOCUMENTED, "b/lib.nix": UNDOCUMENTED });
    assert.deepEqual(found(root, ["b", "a/lib.nix", "a"]), found(root));
  });

  it("names the cause for a file that cannot be read, and goes on", () => {
    const root = folderWith({
      "big.nix": "",
      "wide.nix": Buffer.from(`\uFEFF${UNDOCUMENTED}`, "utf16le"),
      "z.nix": UNDOCUMENTED,
    });
    truncateSync(join(root, "big.nix"), LIMITS.fileBytes + 1);
    const [big, wide, last] = diagnosticsOf(root);
    assert.match(big.message, /limit is 32 MB/);
    assert.match(wide.message, /UTF-16/);
    assert.deepEqual([big.severity, wide.severity, last.code], ["error", "error", "missing-doc"]);
  });

  it("finds the same in files as editors and systems save them", () => {
    const files = {
      "bom.nix": `\uFEFF${UNDOCUMENTED}`,
      "crlf.nix": UNDOCUMENTED.replaceAll("\n", "\r\n"),
      "latin.nix": Buffer.from(`${UNDOCUMENTED}# café`, "latin1"),
      "tabs.nix": UNDOCUMENTED.replace("  ", "\t").trimEnd(),
      "é #%20/a b.nix": UNDOCUMENTED,
    };
    const wanted = Object.keys(files).map((name) => `${name}:2 missing-doc`);
    assert.deepEqual(found(folderWith({ ...files, "empty.nix": "" })), wanted);
  });

  it("reads standard input in place of the file", () => {
    const root = folderWith({ "lib.nix": IN_ORDER });
    const input = UNDOCUMENTED;
    assert.deepEqual(found(root, ["--stdin-filename", "lib.nix"], { input }), ["lib.nix:2 missing-doc"]);
    assert.deepEqual(found(root, ["--stdin-filename", "new/a.nix", "-"], { input }), [
      "new/a.nix:2 missing-doc",
    ]);
  });

  it("counts documented functions and arguments", () => {
    const root = folderWith({ "a.nix": IN_ORDER, "b.nix": UNDOCUMENTED, "data.nix": "1" });
    const { stdout } = check(root, ["--coverage"]);
    assert.match(stdout, /1\/1 100% +2\/2 100% +a\.nix\n.* b\.nix\n +1\/2 +50% +2\/3 +66% +Total/);
    const { coverage } = JSON.parse(check(root, ["--coverage", "--format", "json"]).stdout);
    assert.deepEqual([coverage.functions, coverage.files.length], [{ documented: 1, total: 2 }, 2]);
  });

  it("ships pre-commit hooks whose commands work", () => {
    const hooks = readFileSync(join(ROOT, ".pre-commit-hooks.yaml"), "utf8");
    const calls = [...hooks.matchAll(/entry: nix-doc-lsp check(.*)\n(?: +args: \[(.*)\])?/g)];
    const root = folderWith({ "lib.nix": UNDOCUMENTED });
    const statusOf = ([, entry, args = ""]) => check(root, `${entry} ${args} lib.nix`.match(/\S+/g)).status;
    assert.deepEqual(calls.map(statusOf), [1, 0]);
  });
});
