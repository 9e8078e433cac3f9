import assert from "node:assert/strict";
import { folderWith } from "../support/environment";
import { runProgram } from "../support/program";
import { NIXPKGS } from "../support/project";
import { entriesIn, generate, manualOf, sampleLibrary, TWICE } from "./support";

const entriesOf = (sources, ...args) => entriesIn(manualOf(sources, ...args));
const namesOf = (sources, ...args) => Object.keys(entriesOf(sources, ...args));

describe("what a reference lists", () => {
  it("follows imports, re-exports and partial applications", () => {
    const entries = entriesIn(JSON.parse(generate(sampleLibrary(), "--format", "json").stdout));
    const { aliases, source, usage } = entries["lib.text.join"];
    assert.deepEqual(
      [aliases.map(({ name }) => name), source.file, source.line, usage],
      [["lib.join"], "text.nix", 33, "join separator words"],
    );
    assert.equal(entries["lib.commas"].partialApplicationOf.name, "lib.text.join");
    assert.equal(entries["lib.commas"].usage, "commas words");
    assert.equal(entries["lib.prices.tax.add"].usage, "add rate amount");
  });

  it("ends on a fixed point that holds itself", () => {
    const source = "let make = _: { again = make 1; same = self; f = x: x; }; self = make 0; in self";
    assert.deepEqual(namesOf(source), ["lib.f"]);
  });

  it("leaves out private names and local ones, and on request what has no doc", () => {
    const source = "let /** L. */ local = x: x; in { _a = x: x; /** B. */ _b = x: x; c = x: local x; }";
    assert.deepEqual(namesOf(source), ["lib._b", "lib.c"]);
    assert.deepEqual(namesOf(source, "--documented-only"), ["lib._b"]);
  });

  it("leaves out what only comes along from nixpkgs or builtins", () => {
    const source = "{ lib }: lib // builtins // { own = x: x; }";
    assert.deepEqual(namesOf(source, "--nixpkgs", NIXPKGS), ["lib.own"]);
  });

  it("keeps the project's functions that a function of nixpkgs puts in a set", () => {
    const nixpkgs = folderWith({ "lib/default.nix": "{ pair = name: value: { inherit name value; }; }" });
    const files = {
      "default.nix": '{ lib }: builtins.listToAttrs [ (lib.pair "f" (import ./f.nix)) ]',
      "f.nix": "/** Mine. */ x: x",
    };
    const { description, source } = entriesOf(files, "--nixpkgs", nixpkgs)["lib.f"];
    assert.deepEqual([description, source.file], ["Mine.", "f.nix"]);
  });

  it("marks an old name as deprecated, and takes a choice of two for no name of either", () => {
    const entries = entriesOf(`rec {
      /** A. */ a = x: x;
      b = x: 1;
      old = builtins.warn "use a" a;
      either = if builtins.currentSystem == "x" then a else b;
    }`);
    const [old, ...others] = entries["lib.a"].aliases;
    assert.deepEqual([old.name, old.deprecated, others], ["lib.old", "use a", []]);
    assert.ok(entries["lib.either"]);
  });

  it("counts a table of data rather than listing it", () => {
    const rows = Array.from({ length: 100 }, (_, index) => `n${index} = { id = ${index}; };`).join(" ");
    const entries = entriesOf(`{ f = x: x; table = { ${rows} }; }`);
    assert.deepEqual([Object.keys(entries).length, entries["lib.table"].size], [2, 100]);
  });

  for (const [text, usage] of [
    ["/** One. */ a: b: a + b", "one a b"],
    ["/** One. */ { name }: { inherit name; }", "one { name }"],
    ["{ lib }: /** One. */ { a }: a", "one { a }"],
  ]) {
    it(`names the function ${text} after its file`, () => {
      const cwd = folderWith({ "one.nix": text });
      const manual = JSON.parse(runProgram(["generate", "one.nix", "--format", "json"], { cwd }).stdout);
      const entry = entriesIn(manual)["lib.one"];
      assert.deepEqual(
        [entry.description, entry.usage, manual.namespaces[0].description],
        ["One.", usage, ""],
      );
    });
  }

  for (const outputs of [
    "{ self }: { lib = import ./lib.nix; overlays.default = final: prev: { }; }",
    "{ parts, ... }@inputs: parts.lib.mkFlake { inherit inputs; } { flake.lib = import ./lib.nix; }",
    "{ parts, ... }@inputs: parts.lib.mkFlake { inherit inputs; } { flake = { lib = import ./lib.nix; }; }",
  ]) {
    it(`finds the lib of the flake ${outputs}`, () => {
      assert.deepEqual(namesOf({ "flake.nix": `{ outputs = ${outputs}; }`, "lib.nix": TWICE }), [
        "lib.twice",
      ]);
    });
  }

  for (const [what, files, status, message] of [
    ["no entry file", {}, 2, /has no default\.nix or flake\.nix/],
    ["a syntax error", { "default.nix": "{\n  a = ;\n}" }, 2, /default\.nix:2: syntax error/],
    ["no export", { "default.nix": "1" }, 2, /exports nothing/],
    [
      "no nixpkgs",
      { "default.nix": "/** Tools. */ { lib }: lib.unheardOf (self: { })" },
      2,
      /Pass --nixpkgs/,
    ],
    [
      "a part that needs nixpkgs",
      { "default.nix": "{ lib }: { a = lib.unheardOf 1; }" },
      0,
      /lib\.a .*--nixpkgs/,
    ],
    [
      "names out of reach",
      { "default.nix": "{ more }: more // { f = x: x; }" },
      0,
      /more attributes .*: lib\./,
    ],
    [
      "a syntax error in an import",
      { "default.nix": "import ./a.nix", "a.nix": "{\n  f = x: x;\n  g = ;\n}" },
      0,
      /a\.nix:3: syntax error/,
    ],
  ]) {
    it(`says so where there is ${what}`, () => {
      const result = generate(folderWith(files));
      assert.match(result.stderr, message);
      assert.equal(result.status, status);
    });
  }
});
