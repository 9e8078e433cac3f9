import assert from "node:assert/strict";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { loadBuiltinDocs } from "../../server/src/workspace/nix/builtin-docs";
import { parseBuiltinDocs } from "../../server/src/workspace/nix/builtin-docs-dump";
import { findNixProgram } from "../../server/src/workspace/nix/program";
import { folderWith, requireProgram } from "../support/environment";

const FUNCTIONS = { map: { args: ["f", "list"], doc: "Maps." } };
const CONSTANTS = { builtins: { doc: "All of them.", type: "set" } };

function programAt(path, script) {
  const folder = folderWith({ [path]: `#!/bin/sh\n${script}\n` });
  chmodSync(join(folder, path), 0o755);
  return folder;
}

/** A stand-in for Nix that answers one dump command and logs each call. */
function fakeNix(version, command, dump) {
  const folder = programAt(
    "nix",
    `echo "$1" >> calls
     case "$1" in --version) echo '${version}';; ${command}) echo '${JSON.stringify(dump)}';; *) exit 1;; esac`,
  );
  return {
    env: { PATH: folder },
    calls: () => readFileSync(join(folder, "calls"), "utf8").trim().split("\n"),
  };
}

describe("finding the Nix program", () => {
  it("takes the first executable file", () => {
    const real = programAt("nix", "");
    const PATH = [folderWith({ nix: "" }), folderWith({ "nix/a": "" }), real, programAt("nix", "")].join(":");
    assert.equal(findNixProgram("nix", { PATH }), join(real, "nix"));
    assert.equal(findNixProgram("nix", {}), undefined);
  });

  it("never takes one that a project could supply", () => {
    const project = programAt("node_modules/.bin/nix", "");
    const PATH = ["", ".", relative(".", programAt("nix", "")), join(project, "node_modules/.bin")].join(":");
    assert.equal(findNixProgram("nix", { PATH }), undefined);
    assert.equal(findNixProgram("node_modules/.bin/nix", { PATH: project }), undefined);
  });
});

describe("Nix's docs of its builtins", () => {
  for (const [version, command, dump, names] of [
    ["nix (Nix) 2.8.0", "__dump-builtins", FUNCTIONS, ["map"]],
    [
      "nix (Nix) 2.18.1",
      "__dump-language",
      { builtins: FUNCTIONS, constants: CONSTANTS },
      ["builtins", "map"],
    ],
    ["nix (Nix) 2.24.0", "__dump-language", { ...CONSTANTS, ...FUNCTIONS }, ["builtins", "map"]],
    [
      "nix (Lix, like Nix) 2.91.1\nSystem type: any",
      "__dump-language",
      { builtins: FUNCTIONS, constants: {} },
      ["map"],
    ],
  ]) {
    it(`are read from ${version.split("\n")[0]}`, async () => {
      const docs = await loadBuiltinDocs({ ...fakeNix(version, command, dump), cacheFolder: folderWith() });
      assert.deepEqual([...docs.keys()], names);
      assert.deepEqual(docs.get("map"), { parameters: ["f", "list"], markdown: "Maps." });
    });
  }

  it("are cached by version, and a damaged cache is rebuilt", async () => {
    const cacheFolder = folderWith();
    const { env, calls } = fakeNix("nix (Nix) 2.24.0", "__dump-language", FUNCTIONS);
    const dumpsAfterLoading = async () => {
      assert.ok((await loadBuiltinDocs({ env, cacheFolder })).has("map"));
      return calls().filter((call) => call !== "--version").length;
    };
    assert.deepEqual([await dumpsAfterLoading(), await dumpsAfterLoading()], [1, 1]);
    const [file] = readdirSync(join(cacheFolder, "builtins"));
    writeFileSync(join(cacheFolder, "builtins", file), '{"map":');
    assert.deepEqual([await dumpsAfterLoading(), await dumpsAfterLoading()], [2, 2]);
    const newer = fakeNix("nix (Nix) 2.25.0", "__dump-language", CONSTANTS);
    assert.ok((await loadBuiltinDocs({ env: newer.env, cacheFolder })).has("builtins"));
  });

  it("need no writable cache", async () => {
    const { env } = fakeNix("nix (Nix) 2.24.0", "__dump-language", FUNCTIONS);
    assert.ok(await loadBuiltinDocs({ env, cacheFolder: join(folderWith({ file: "" }), "file") }));
  });

  it("are undefined where Nix is missing, fails, talks nonsense or hangs", async () => {
    const scripts = ["exit 1", "echo nonsense", "echo {}", "exec sleep 100"];
    for (const PATH of ["", ...scripts.map((script) => `${programAt("nix", script)}:/usr/bin:/bin`)]) {
      const request = { env: { PATH }, cacheFolder: folderWith(), timeoutMilliseconds: 300 };
      assert.equal(await loadBuiltinDocs(request), undefined);
    }
  });

  const rendered = (entry, version = "nix (Nix) 2.24.3") =>
    parseBuiltinDocs(JSON.stringify({ derivation: entry }), version).get("derivation");

  it("have real links", () => {
    const manual = "https://nix.dev/manual/nix/2.24";
    for (const [doc, expected] of [
      ["[a](@docroot@/glossary.md#store)", `[a](${manual}/glossary.html#store)`],
      ["[a](#builtins-map)", `[a](${manual}/language/builtins.html#builtins-map)`],
      ["[a](../command-ref/conf-file.md)", `[a](${manual}/command-ref/conf-file.html)`],
      ["a\n  [a]: @docroot@/store/index.md", `a\n  [a]: ${manual}/store/index.html`],
      ["[a](https://example.org/a.md) `[ 1 ](x)`", "[a](https://example.org/a.md) `[ 1 ](x)`"],
    ]) {
      assert.equal(rendered({ doc }).markdown, expected);
    }
    const doc = "[a](@docroot@/a.md)";
    assert.match(rendered({ doc }, "nix (Determinate Nix 3.8.5) 2.30.2").markdown, /nix\/2\.30\/a\.html/);
    assert.match(rendered({ doc }, "nix (Nix) 2.36.0pre20260822_88b09c6").markdown, /nix\/latest\//);
    assert.match(rendered({ doc }, "nix (Lix, like Nix) 2.91.1").markdown, /lix\/stable\//);
  });

  it("are dedented, and name an experimental feature", () => {
    assert.deepEqual(rendered({ doc: "\n    One.\n\n      Two.\n  ", "experimental-feature": "flakes" }), {
      parameters: ["attrs"],
      markdown: "One.\n\n  Two.\n\nNeeds the experimental feature `flakes`.",
    });
  });

  it("come from real Nix", async function () {
    requireProgram(this, "nix");
    const docs = await loadBuiltinDocs({ env: process.env, cacheFolder: folderWith() });
    assert.deepEqual(docs.get("map").parameters, ["f", "list"]);
    for (const [name, { markdown }] of docs) assert.doesNotMatch(markdown, /@docroot@|\]\((?!https?:)/, name);
  });
});
