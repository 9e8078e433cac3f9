import assert from "node:assert/strict";
import { definitionAt, hoverAt, hoverCases } from "../support/features";
import { NIXPKGS } from "../support/project";

const F = "/** Found it. */ f = x: x;";
const found = (sources) => [sources, "Found it."];
const foldr = (sources) => [sources, "Combines the items of a list"];

describe("Nix's own ways of reaching a function", () => {
  hoverCases({
    let: found(`let ${F} in ‸f`),
    rec: found(`rec { ${F} g = ‸f; }`),
    "inherit from a set": found(`let s = { ${F} }; inherit (s) f; in ‸f`),
    "an attribute path": found("let s.a./** no */b = 1; /** Found it. */ s.a.f = x: x; in s.a.‸f"),
    "paths merged into a set": found(`let s = { a = { ${F} }; a.g = 1; }; in s.a.‸f`),
    "the right side of //": found(`({ /** Lost. */ f = x: x; } // { ${F} }).‸f`),
    "// with an unknown left side": found(`other: (other // { ${F} }).‸f`),
    with: found(`with { ${F} }; ‸f`),
    "a lexical name over with": found(`let ${F} in with { /** Lost. */ f = x: x; }; ‸f`),
    "the inner of two withs": found(`with { /** Lost. */ f = x: x; }; with { ${F} }; ‸f`),
    "an outer with": found(`with { ${F} }; with { g = 1; }; ‸f`),
    "assert and if": found(`c: (assert c; if c then { ${F} } else throw "no").‸f`),
    "an or default": found(`let ${F} g = { }.none or f; in ‸g`),
    "a formal's default": found(`{ tools ? { ${F} } }: tools.‸f`),
    "an application": found(`((name: { ${F} }) 1).‸f`),
    "a fixed point": found(`let fix = g: let s = g s; in s; in (fix (self: { ${F} h = self.f; })).‸h`),
    "an import": found({ "a.nix": "(import ./b.nix).‸f", "b.nix": `{ ${F} }` }),
    "an imported folder with arguments": found({
      "a.nix": "{ lib }: (import ./b { inherit lib; }).‸f",
      "b/default.nix": `{ lib }: { ${F} }`,
    }),
    "a computed name": found(`let n = "f"; s = { ${F} }; g = s.\${n}; in ‸g`),
    mapAttrs: found(`(builtins.mapAttrs (_: v: v) { ${F} }).‸f`),
    listToAttrs: found(`let ${F} in (builtins.listToAttrs [ { name = "g"; value = f; } ]).‸g`),
    genAttrs: found(`{ lib }: (lib.genAttrs [ "a" ] (_: { ${F} })).a.‸f`),
    removeAttrs: found(`(removeAttrs { ${F} g = 1; } [ "g" ]).‸f`),
    "a fold over a list": found(`(builtins.foldl' (a: b: a // b) { } [ { g = 1; } { ${F} } ]).‸f`),
    seq: found(`let ${F} g = builtins.seq 1 f; in ‸g`),
    throwIf: found(`{ lib, c }: let ${F} g = lib.throwIf c "no" f; in ‸g`),
    setFunctionArgs: found(`{ lib }: let ${F} g = lib.setFunctionArgs f { }; in ‸g`),
    makeScope: found(`{ lib }: (lib.makeScope null (self: { ${F} })).‸f`),
    callPackage: found({
      "a.nix": "{ pkgs }: (pkgs.callPackage ./b.nix { }).‸f",
      "b.nix": `{ lib }: { ${F} }`,
    }),
    "lib.extend": found(`{ lib }: (lib.extend (final: prev: { ${F} })).‸f`),
    "self in a flake": found({
      "flake.nix": `{ outputs = { self }: { lib = { ${F} }; a = self.lib.‸f; }; }`,
    }),
    "what the importer passes": found({
      "lib/a.nix": "{ tools }: tools.‸f",
      "lib/default.nix": `import ./a.nix { tools = { ${F} }; }`,
    }),
  });
});

describe("nixpkgs' lib", () => {
  hoverCases({
    "as a formal": foldr("{ lib }: lib.fol‸dr"),
    "through its namespace": foldr("{ lib }: lib.lists.fol‸dr"),
    "in pkgs": foldr("{ pkgs }: pkgs.lib.fol‸dr"),
    "in args": foldr("args: args.lib.fol‸dr"),
    "in a flake's input": foldr({ "flake.nix": "{ outputs = inputs: { a = inputs.nixpkgs.lib.fol‸dr; }; }" }),
    "from <nixpkgs>": foldr("(import <nixpkgs> { }).lib.fol‸dr"),
    "from <nixpkgs/lib>": foldr("(import <nixpkgs/lib>).fol‸dr"),
    "in half-typed code": foldr("{ lib }: let a = (lib.fol‸dr 1"),
  });

  it("is not a lib of the user's own", async () => {
    assert.equal(await hoverAt("let lib = { }; in lib.fol‸dr"), undefined);
  });
});

describe("what cannot be known", () => {
  for (const [title, sources] of Object.entries({
    "a member of an unknown set": "x: x.‸f",
    "a removed attribute": `(removeAttrs { ${F} } [ "f" ]).‸f`,
    "a cycle": "let a = b.c; b = a.d; in a.‸f",
    "an endless recursion": "let loop = n: loop (n + 1); in (loop 0).‸f",
    "files that import each other": { "a.nix": "(import ./b.nix).‸f", "b.nix": "import ./a.nix" },
    "a missing file": "(import ./none.nix).‸f",
  })) {
    it(`shows nothing for ${title}`, async () => assert.equal(await hoverAt(sources), undefined));
  }
});

describe("go to definition", () => {
  it("passes aliases on the way to a function", async () => {
    assert.equal(
      await definitionAt({ "a.nix": "let g = (import ./b.nix).f; in ‸g", "b.nix": `{ ${F} }` }),
      "b.nix: f",
    );
    assert.ok(
      (await definitionAt("{ lib }: lib.fol‸dr")).endsWith(
        `${NIXPKGS.split("/").at(-1)}/lib/lists.nix: foldr`,
      ),
    );
  });

  it("goes from a use to its argument, and from a given attribute to its formal", async () => {
    assert.equal(await definitionAt("{ width }: wid‸th"), "main.nix: width");
    assert.equal(
      await definitionAt({ "a.nix": "import ./b.nix { wid‸th = 1; }", "b.nix": "{ width }: 1" }),
      "b.nix: width",
    );
  });

  it("opens a path", async () => {
    assert.equal(await definitionAt({ "a.nix": "[ ./‸b ]", "b/default.nix": "1" }), "b/default.nix: ");
  });
});
