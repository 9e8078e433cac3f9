import assert from "node:assert/strict";
import { LIMITS } from "../../server/src/text/limits";
import { folderWith } from "../support/environment";
import { entriesIn, generate, manualOf, textAt, TWICE } from "./support";

const namesOf = (sources, ...args) => Object.keys(entriesIn(manualOf(sources, ...args)));

describe("a reference loses nothing in silence", () => {
  it("reads what lib's functions shape, without a nixpkgs", () => {
    const source = `{ lib }: with lib; {
      a = fix (self: { f = x: x; });
      b = (lib.fixedPoints.makeExtensible (self: { f = x: x; })).extend (final: prev: { g = x: x; });
      c = foldl' recursiveUpdate { } [ { d.f = x: x; } { d.g = x: x; } ];
      e = genAttrs [ "f" ] (name: x: x);
    }`;
    assert.deepEqual(
      namesOf(source)
        .filter((name) => name.length > "lib.a".length)
        .sort(),
      ["a.f", "b.f", "b.g", "c.d.f", "c.d.g", "e.f"].map((name) => `lib.${name}`),
    );
  });

  it("reads a spliced scope without nixpkgs' packages", () => {
    const files = {
      "default.nix": "{ pkgs }: pkgs.callPackage ./scope.nix { }",
      "scope.nix": `{ makeScopeWithSplicing' }: makeScopeWithSplicing' { f = self: ${TWICE}; }`,
    };
    assert.deepEqual(namesOf(files), ["lib.twice"]);
  });

  it("lists documented values of an imported set, in either kind of comment", () => {
    const files = {
      "default.nix": "{ a = import ./a.nix; b = import ./b.nix { }; }",
      "a.nix": "{ /** Pi. */ pi = 3; }",
      "b.nix": "{ }: {\n  /* Euler's number. */\n  e = 2;\n}",
    };
    assert.deepEqual(namesOf(files), ["lib.a.pi", "lib.b.e"]);
  });

  it("keeps the example in the comment on an attribute", () => {
    const source = '{ f =\n{\n# What goes in.\n# Example: leaves = [ "sencha" ];\nleaves }: leaves; }';
    assert.match(entriesIn(manualOf(source))["lib.f"].parameters[0].attributes[0].description, /sencha/);
  });

  it("lists a library of more than a thousand files, named one by one or read from a folder", () => {
    const numbers = Array.from({ length: 1100 }, (_, index) => index);
    const parts = numbers.map((n) => [
      `parts/p${n}.nix`,
      n % 2 ? "/** F. */ x: x" : "{ /** F. */ f = x: x; }",
    ]);
    const source = `{
      named = { ${numbers.map((n) => `p${n} = import ./parts/p${n}.nix;`).join("\n")} };
      read = builtins.mapAttrs (name: _: import (./parts + "/\${name}")) (builtins.readDir ./parts);
    }`;
    const cwd = folderWith({ "default.nix": source, ...Object.fromEntries(parts) });
    generate(cwd, "--format", "json", "-o", "out.json");
    const entries = Object.values(entriesIn(JSON.parse(textAt(cwd, "out.json"))));
    assert.equal(entries.filter(({ aliases }) => aliases.length === 1).length, 1100);
  });

  for (const [what, files, message] of [
    [
      "a missing import",
      { "default.nix": "{\n  a = import ./absent.nix;\n  f = x: x;\n}" },
      /warning: default.nix:2: absent.nix is imported.*does not exist/,
    ],
    [
      "an import out of reach",
      { "default.nix": "{ b }: { a = import ./a.nix b; f = x: x; }", "a.nix": "b: b.make { }" },
      /warning: Imports a file.*: lib\.a\./,
    ],
    [
      "a doc over the limit",
      { "default.nix": `{ /** ${"x".repeat(LIMITS.docLength)} */ f = x: x; }` },
      /warning: default.nix:1: this doc is left out/,
    ],
    ["names that repeat the prefix", { "default.nix": `{ lib = ${TWICE}; }` }, /lib\.lib\. Pass --prefix ""/],
    ["a flake without a lib", { "flake.nix": `{ outputs = _: ${TWICE}; }` }, /has no lib.*--prefix ""/],
    [
      "docs in another file",
      { "default.nix": "{ f = x: x; }", "src/a.nix": TWICE },
      /most docs are in src\/a.nix/,
    ],
  ]) {
    it(`warns of ${what}`, () => {
      const { stderr, status } = generate(folderWith(files));
      assert.match(stderr, message);
      assert.equal(status, 0);
    });
  }

  it("finds the library where the folder's own entry shows none", () => {
    const compat = '(import (fetchTarball "https://example.org/compat.tar.gz") { src = ./.; }).defaultNix';
    const parts =
      "{ outputs = inputs: let lib = import ./a.nix; in inputs.parts.lib.mkFlake { } { flake = { inherit lib; }; }; }";
    for (const files of [
      { "default.nix": compat, "flake.nix": parts, "a.nix": TWICE },
      { "default.nix": "{ themes }: themes.load", "lib.nix": TWICE },
      { "lib/default.nix": TWICE },
    ])
      assert.deepEqual(namesOf(files), ["lib.twice"]);
  });
});
