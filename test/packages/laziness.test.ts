import assert from "node:assert/strict";
import { basename } from "node:path";
import { LIMITS } from "../../server/src/text/limits";
import { nixpkgsWith } from "./nixpkgs";
import { at } from "./support";

/** The last names of the paths that a question reads, parses and lists. */
async function costOf(source, question, nixpkgs) {
  const place = await at(source, nixpkgs);
  const { sources, files } = place.workspace;
  const calls = { readText: [], syntaxOf: [], list: [] };
  for (const [method, paths] of Object.entries(calls)) {
    const owner = method === "syntaxOf" ? sources : files;
    const original = owner[method].bind(owner);
    owner[method] = (path) => {
      paths.push(basename(path));
      return original(path);
    };
  }
  const answer = place[question]();
  return { answer, read: [...calls.readText, ...calls.syntaxOf], parsed: calls.syntaxOf, listed: calls.list };
}

describe("what a question reads of nixpkgs", () => {
  for (const source of [
    "{ lib, pkgs, ... }: { a = lib.fl‸ip; }",
    "{ pkgs, ... }: { a = pkgs.lib.fl‸ip; }",
    "{ pkgs, ... }: with pkgs; lib.fl‸ip",
    "{ pkgs, lib }: with pkgs; with lib; fl‸ip",
    "(import <nixpkgs> { overlays = [ (final: prev: { tea = prev.toaster; }) ]; }).lib.fl‸ip",
    '{ lib, stdenv, water }: stdenv.mkDerivation (final: { pname = "a"; version = "1"; a = lib.fl‸ip; })',
  ]) {
    it(`leaves all-packages.nix alone for ${source}`, async () => {
      const { answer, read } = await costOf(source, "hover");
      assert.match(answer, /arguments exchanged/);
      assert.ok(!read.includes("all-packages.nix"));
    });
  }

  it("parses all-packages.nix only for a name that it binds", async () => {
    const byName = await costOf("{ pkgs }: pkgs.ket‸tle", "package");
    const bound = await costOf("{ pkgs }: pkgs.toas‸ter", "package");
    assert.equal(byName.answer, "kettle 2.1");
    assert.ok(!byName.parsed.includes("all-packages.nix"));
    assert.deepEqual(
      byName.listed.filter((name) => name === "by-name"),
      [],
    );
    assert.ok(bound.parsed.includes("all-packages.nix"));
  });
});

describe("completion of packages", () => {
  it("offers both kinds of package and no alias", async () => {
    const labels = (await at("{ pkgs }: pkgs.‸")).labels();
    for (const name of ["kettle", "toaster", "knife_1", "runCommand", "lib"])
      assert.ok(labels.includes(name), name);
    for (const name of ["boiler", "nested"]) assert.ok(!labels.includes(name), name);
  });

  it("parses no package, and reads nothing again after a keystroke", async () => {
    const { answer, parsed } = await costOf("{ pkgs }: with pkgs; [ wa‸ ]", "labels");
    assert.deepEqual(answer, ["water", "Waffle"]);
    assert.ok(!parsed.includes("package.nix") && !parsed.includes("all-packages.nix"));

    const place = await at("{ pkgs }: pkgs.‸");
    const before = place.labels();
    place.workspace.setBuffer(place.path, "{ pkgs }: pkgs. ");
    const { files } = place.workspace;
    const readText = files.readText.bind(files);
    files.list = files.readText = (path) =>
      path === place.path ? readText(path) : assert.fail(`${path} was read again`);
    assert.deepEqual(place.labels(), before);
  });

  it("matches a later word of a name, after the names that start so", async () => {
    const { items } = (await at("{ pkgs }: pkgs.toast‸")).completion();
    assert.deepEqual(
      items.map(({ label, filter }) => [label, filter]),
      [
        ["toaster", undefined],
        ["quoted-toaster", "toastquoted-toaster"],
      ],
    );
    assert.deepEqual((await at("{ pkgs }: pkgs.github‸")).labels(), ["fetchFromGitHub"]);
    assert.deepEqual((await at("{ pkgs }: pkgs.aster‸")).labels(), []);
  });

  it("hides plumbing", async () => {
    assert.deepEqual((await at("{ tea = 1; recurseForDerivations = true; }.‸")).labels(), ["tea"]);
  });

  it("works in the formals of a package, and of no other function", async () => {
    assert.deepEqual((await at("{ stdenv, Waffle, wa‸ }: stdenv.mkDerivation { }")).labels(), ["water"]);
    assert.ok((await at("{ stdenv, ‸ }: stdenv.mkDerivation { }")).labels().includes("kettle"));
    for (const source of [
      "{ width, wa‸ }: width",
      "{ config, pkgs, wa‸, ... }: { }",
      "{ stdenv }: { wa‸ }: 1",
    ])
      assert.deepEqual((await at(source)).labels(), [], source);
  });

  it("adds an overlay's names", async () => {
    const place = await at("(import <nixpkgs> { overlays = [ (_: _: { wafer = 1; }) ]; }).waf‸");
    assert.deepEqual(place.labels(), ["wafer", "Waffle"]);
  });

  it("gives an item its package's hover", async () => {
    const { items } = (await at("{ pkgs }: pkgs.ket‸")).completion();
    assert.match(items[0].markdown(), /Boils water/);
  });

  it("is bounded, and finds the rest as typing goes on", async () => {
    const bindings = Array.from({ length: 3000 }, (_, index) => `tea${index} = water;`).join("\n");
    const nixpkgs = nixpkgsWith({ "pkgs/top-level/all-packages.nix": `_: pkgs: with pkgs; { ${bindings} }` });
    const { items, isPartial } = (await at("{ pkgs }: pkgs.‸", nixpkgs)).completion();
    assert.deepEqual([items.length, isPartial], [LIMITS.matchingNames, true]);
    assert.deepEqual((await at("{ pkgs }: pkgs.tea2999‸", nixpkgs)).labels(), ["tea2999"]);
  });
});
