import assert from "node:assert/strict";
import { nixpkgsWith } from "../packages/nixpkgs";
import { markCases, marked } from "./support";

const withFrame = (body) => `{ lib, x }: let frame = { width, border ? "#" }: border; in ${body}`;

describe("unknown-attribute", () => {
  let nixpkgs;
  before(() => (nixpkgs = nixpkgsWith()));

  markCases(
    "unknown-attribute",
    {
      "marks a binding, an inherit and the start of a path, once": [
        withFrame("frame { bordr = 1; inherit x; a.b = 1; a.c = 2; width = 1; }"),
        "bordr",
        "x",
        "a",
      ],
      "follows a merge": [withFrame("frame ({ width = 1; } // { bordr = 1; })"), "bordr"],
      "follows a pipe": [withFrame("{ width = 1; bordr = 1; } |> frame"), "bordr"],
      "follows a later argument": ["(a: { b }: b) 1 { c = 1; }", "c"],
      "follows a wrapper": [withFrame("({ ... }@args: frame args) { bordr = 1; }"), "bordr"],
      "follows an import": [{ "a.nix": "import ./b.nix { nme = 1; }", "b.nix": "{ name }: name" }, "nme"],
      "follows a builder": ['{ pkgs }: pkgs.writeShellApplication { name = "a"; txt = ""; }', "txt"],
      "follows override": ["{ pkgs }: pkgs.kettle.override { withWistle = true; }", "withWistle"],
      "follows callPackage": [
        { "a.nix": "{ pkgs }: pkgs.callPackage ./b.nix { flg = 1; }", "b.nix": "{ flag ? 0 }: { }" },
        "flg",
      ],
      "leaves a function with an ellipsis": ["({ a, ... }: a) { b = 1; }"],
      "leaves what a wrapper removes": [withFrame('(args: frame (removeAttrs args [ "own" ])) { own = 1; }')],
      "leaves what a wrapper may remove": [withFrame("(args: frame (removeAttrs args x)) { own = 1; }")],
      "leaves a function that is one of two": [withFrame("(if x then frame else { own }: 1) { own = 1; }")],
      "leaves a call that may not be made": [withFrame("(a: if x then frame a else a) { own = 1; }")],
      "leaves a default, which a caller may replace": ["{ f ? { a }: a }: f { b = 1; }"],
      "leaves an attribute under a version check": [
        withFrame("frame (if lib.versionOlder x 2 then { old = 1; } else { })"),
      ],
      "leaves a nested set": [withFrame("frame { width = { bordr = 1; }; }")],
      "leaves half-typed code": [withFrame("frame { width = 1; bor }")],
      "leaves a package that an overlay replaces": [
        {
          "a.nix": "{ pkgs }: pkgs.kettle.override { colour = 1; }",
          "b.nix": "{ nixpkgs.overlays = [ (final: prev: { kettle = 1; }) ]; }",
        },
      ],
    },
    () => ({ nixpkgs }),
  );

  it("is a warning, and changes the name to the nearest formal", async () => {
    const [mark] = await marked(withFrame("frame { width = 1; bordr = 2; }"));
    assert.equal(mark.severity, "warning");
    assert.equal(mark.message, "This function takes no attribute `bordr`. Did you mean `border`?");
    assert.equal(mark.fixed, withFrame("frame { width = 1; border = 2; }"));
  });

  it("offers no formal that is given already", async () => {
    const [mark] = await marked(withFrame("frame { border = 1; bordr = 2; }"));
    assert.equal(mark.fixed, undefined);
    assert.match(mark.message, /It also takes `width`/);
  });
});
