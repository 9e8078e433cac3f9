import assert from "node:assert/strict";
import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../support/environment";
import { check, diagnosticsOf, found, textAt, UNDOCUMENTED } from "./support";

const STORED = join(__dirname, "fixtures", "v1");

describe("baselines", () => {
  it("reads what the first release stored: a baseline, a project file and suppressions", () => {
    // Below test/, the files would be helpers of tests, which need no docs.
    const root = folderWith();
    cpSync(STORED, root, { recursive: true });
    assert.deepEqual(
      diagnosticsOf(root).map(({ file, line, code, severity }) => `${file}:${line} ${code} ${severity}`),
      ["lib.nix:2 missing-doc error", "lib.nix:9 stale-argument warning", "lib.nix:25 missing-doc error"],
    );
    const args = ["--baseline", "baseline.json"];
    assert.deepEqual(found(root, args), ["lib.nix:25 missing-doc"]);
    assert.equal(check(root, args).stderr, "");
  });

  it("survives moved lines and another current folder, and lets new findings through", () => {
    const root = folderWith({ "sub/lib.nix": UNDOCUMENTED });
    assert.equal(check(root, ["--baseline", "b.json", "--write-baseline", "--max-warnings", "0"]).status, 0);
    writeFileSync(join(root, "sub/lib.nix"), "\n\n{\n  inner.twice = x: x;\n\n    twice = y: y;\n}");
    assert.deepEqual(found(join(root, "sub"), ["--baseline", "../b.json"]), ["lib.nix:4 missing-doc"]);
  });

  it("matches when it, or the project, is named through a link", () => {
    const [root, links] = [folderWith({ "lib.nix": UNDOCUMENTED }), folderWith()];
    symlinkSync(root, join(links, "project"));
    check(root, ["--write-baseline", join(links, "project/b.json")]);
    assert.equal(JSON.parse(textAt(root, "b.json")).findings[0].file, "lib.nix");
    symlinkSync(join(root, "b.json"), join(links, "b.json"));
    for (const name of ["project/b.json", "b.json"])
      assert.deepEqual(found(root, ["--baseline", join(links, name)]), []);
    assert.deepEqual(found(root, [join(links, "project"), "--baseline", "b.json"]), []);
  });

  it("leaves out only as many like findings as it records", () => {
    const root = folderWith({ "lib.nix": "[ { /** Lost. */ } ]" });
    check(root, ["--write-baseline", "b.json"]);
    writeFileSync(join(root, "lib.nix"), "[ { /** Lost. */ }\n{ /** Lost. */ } ]");
    assert.deepEqual(found(root, ["--baseline", "b.json"]), ["lib.nix:2 detached-doc"]);
  });

  it("keeps the entries of paths that a run does not cover", () => {
    const root = folderWith({ "a/lib.nix": UNDOCUMENTED, "ab/lib.nix": UNDOCUMENTED });
    check(root, ["--write-baseline"]);
    writeFileSync(join(root, "a/lib.nix"), "{ }");
    check(root, ["--write-baseline", "a"]);
    const { findings } = JSON.parse(textAt(root, ".nix-doc-baseline.json"));
    assert.deepEqual(findings, [
      { file: "ab/lib.nix", code: "missing-doc", binding: "twice", text: "twice", count: 1 },
    ]);
  });

  for (const [content, message, isReplaced] of [
    ['{ "version": 2, "files": {} }', /version 2, from a newer nix-doc-lsp/, false],
    ['{ "name": "package" }', /is no baseline/, false],
    ["# Notes", /not valid JSON in line 1/, false],
    [Buffer.from("\uFEFF{}", "utf16le"), /UTF-16/, false],
    ['{ "version": 1, "findings": [\n<<<<<<< HEAD\n', /merge conflict/, true],
  ]) {
    it(`says of a file that it cannot use: ${message.source}`, () => {
      const root = folderWith({ "b.json": content });
      const { status, stderr } = check(root, ["--baseline", "b.json"]);
      assert.equal(status, 2);
      assert.match(stderr, message);
      assert.equal(check(root, ["--write-baseline", "b.json"]).status, isReplaced ? 0 : 2);
    });
  }

  it("takes a trailing comma, CRLF, a byte-order mark and decomposed accents", () => {
    const root = folderWith({ "é.nix": UNDOCUMENTED });
    check(root, ["--write-baseline", "b.json"]);
    const edited = textAt(root, "b.json").normalize("NFD").replace("}\n", "},\n").replaceAll("\n", "\r\n");
    writeFileSync(join(root, "b.json"), `\uFEFF${edited}`);
    assert.deepEqual(found(root, ["--baseline", "b.json"]), []);
  });

  it("says how to make one that is missing", () => {
    assert.match(check(folderWith(), ["--baseline", "b.json"]).stderr, /does not exist.*--write-baseline/);
  });
});
