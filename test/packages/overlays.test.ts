import assert from "node:assert/strict";
import { kitchenNixpkgs } from "../editors/support/kitchen";
import { packageFile } from "./nixpkgs";
import { at } from "./support";

describe("a package with more attributes", () => {
  it("keeps its card, though those are unknown", async () => {
    const { hover } = await at("{ pkgs, extra }: let mine = pkgs.kettle // extra; in mi‸ne");
    assert.match(hover(), /Boils water/);
  });
});

describe("a project's own overlay", () => {
  const nixpkgs = kitchenNixpkgs();
  const packageAt = async (overlay, use) => {
    const module = `{ pkgs, ... }: { nixpkgs.overlays = [ (final: prev: { ${overlay} }) ]; environment.systemPackages = [ ${use} ]; }`;
    return (await at({ "configuration.nix": module, "own.nix": packageFile("own", "9") }, nixpkgs)).package();
  };

  it("adds a package", async () =>
    assert.equal(await packageAt("urn = final.callPackage ./own.nix { };", "pkgs.ur‸n"), "own 9"));

  it("wins over nixpkgs' package of that name", async () =>
    assert.equal(await packageAt("kettle = final.callPackage ./own.nix { };", "pkgs.kett‸le"), "own 9"));

  it("may hold a second nixpkgs", async () =>
    assert.equal(await packageAt("unstable = import <nixpkgs> { };", "pkgs.unstable.kett‸le"), "kettle 2.1"));
});
