import assert from "node:assert/strict";
import { valueAt } from "../../server/src/evaluator/in-place";
import { project } from "../support/project";
import { nixpkgsWith, packageFile } from "./nixpkgs";
import { at, flake } from "./support";

const KETTLE = "kettle 2.1";
const NONE = undefined;
const withPkgs = (code) => `{ pkgs, lib, other }: ${code}`;
const withOverlays = (overlays, code) => `with import <nixpkgs> { overlays = [ ${overlays} ]; }; ${code}`;
const calledBy = (call) => ({
  "tea.nix": "{ stdenv, wat‸er }: stdenv.mkDerivation { }",
  "default.nix": withPkgs(call),
});

// prettier-ignore
const CASES = {
  "members of pkgs": [
    ["by-name", withPkgs("pkgs.ket‸tle"), KETTLE],
    ["a capital in by-name", withPkgs("pkgs.Waf‸fle"), "waffle 3"],
    ["all-packages.nix", withPkgs("pkgs.toas‸ter"), "toaster 0.9"],
    ["a quoted name there", withPkgs("pkgs.quoted-toas‸ter"), "toaster 0.9"],
    ["a binding there that calls a by-name file", withPkgs("pkgs.ov‸en"), "oven-large 1"],
    ["an inherit from callPackages", withPkgs("pkgs.kni‸fe"), "knife 2.2"],
    ["an alias", withPkgs("pkgs.boi‸ler"), KETTLE],
    ["an output", withPkgs("pkgs.kettle.d‸ev"), KETTLE],
    ["passthru", withPkgs("pkgs.kettle.fil‸ling"), "water 1.0"],
    ["another platform", withPkgs("pkgs.pkgsCross.riscv64.ket‸tle"), KETTLE],
    ["a name that is not there", withPkgs("pkgs.free‸zer"), NONE],
    ["a name that is a path", withPkgs('pkgs."../by-name/wa/wat‸er"'), NONE],
    ["an argument inside a binding", withPkgs("pkgs.nes‸ted"), NONE],
    ["a choice by platform", withPkgs("pkgs.hea‸ter"), NONE],
    ["a cycle", withPkgs("pkgs.lo‸op"), NONE],
    ["a version from an unknown dependency", withPkgs("pkgs.other-la‸bel"), "label"],
  ],
  "configurations and shells": [
    ["a module", "{ pkgs, ... }: { home.packages = with pkgs; [ ket‸tle ]; }", KETTLE],
    ["an unclosed list", "{ pkgs, ... }: { home.packages = with pkgs; [ water ket‸tle", KETTLE],
    ["an interpolation", '{ pkgs, ... }: { home.a = "${pkgs.ket‸tle}/bin"; }', KETTLE],
    ["an inherit", withPkgs("let inherit (pkgs) kettle; in ket‸tle"), KETTLE],
    ["with pkgs and lib", withPkgs("with pkgs; with lib; ket‸tle"), KETTLE],
    ["a default", "{ p ? import <nixpkgs> { } }: p.ket‸tle", KETTLE],
    ["with import", "with import <nixpkgs> { }; mkShell { packages = [ ket‸tle ]; }", KETTLE],
    ["a local of the same name", withPkgs("let kettle = 1; in with pkgs; ket‸tle"), NONE],
    ["a choice", withPkgs("let tea = if other then pkgs.water else pkgs.kettle; in t‸ea"), NONE],
    ["an unknown inner with", withPkgs("with pkgs; with editorPlugins; [ ket‸tle ]"), NONE],
    ["a formal's default", "{ pkgs, tea ? pkgs.kettle }: t‸ea", KETTLE],
    ["fetchTarball", 'with import (fetchTarball "https://example.org/nixpkgs/archive/1.tar.gz") { }; ket‸tle', KETTLE],
    ["another tarball", 'with import (fetchTarball "https://example.org/tea/archive/1.tar.gz") { }; ket‸tle', NONE],
    ["npins", "let sources = import ./npins; pkgs = import sources.nixpkgs { }; in pkgs.ket‸tle", KETTLE],
  ],
  flakes: [
    ["a table by system", flake('let pkgsFor = nixpkgs.lib.genAttrs [ "x86_64-linux" "aarch64-darwin" ] (system: import nixpkgs { inherit system; }); in { f = system: pkgsFor.${system}.ket‸tle; }'), KETTLE],
    ["its own package", flake('{ packages.x86_64-linux.tea = nixpkgs.legacyPackages.x86_64-linux.kettle; f = pkgs: self.packages."${pkgs.system}".t‸ea; }'), KETTLE],
    ["legacyPackages", flake("system: nixpkgs.legacyPackages.${system}.ket‸tle"), KETTLE],
    ["import", flake('(import inputs.nixpkgs { system = "x"; }).ket‸tle'), KETTLE],
    ["eachDefaultSystem", flake("inputs.utils.lib.eachDefaultSystem (system: with import nixpkgs { inherit system; }; { a = ket‸tle; })"), KETTLE],
    ["forAllSystems", flake('let forAllSystems = f: nixpkgs.lib.genAttrs [ "x" ] (s: f nixpkgs.legacyPackages.${s}); in { packages = forAllSystems (pkgs: pkgs.ket‸tle); }'), KETTLE],
    ["its own overlay", flake("{ overlays.default = final: prev: { tea = final.kettle; }; a = (import nixpkgs { overlays = [ self.overlays.default ]; }).te‸a; }"), KETTLE],
  ],
  "package files": [
    ["a formal", "{ stdenv, wat‸er }: stdenv.mkDerivation { }", "water 1.0"],
    ["its use", "{ stdenv, water }: stdenv.mkDerivation { buildInputs = [ wat‸er ]; }", "water 1.0"],
    ["what the caller leaves out", calledBy("pkgs.callPackage ./tea.nix { }"), "water 1.0"],
    ["what the caller passes", calledBy("pkgs.callPackage ./tea.nix { water = pkgs.kettle; }"), KETTLE],
    ["something unknown that it passes", calledBy("pkgs.callPackage ./tea.nix { water = other; }"), NONE],
    ["a library's formal", "{ lib, fi‸le }: { text = file; }", NONE],
    ["a module's formal", "{ config, stdenv, fi‸le, ... }: { imports = [ ]; }", NONE],
    ["a Haskell package's formal", "{ mkDerivation, wat‸er }: mkDerivation { }", NONE],
    ["a Perl package's formal", "{ buildPerlPackage, fetchurl, wat‸er }: buildPerlPackage { }", NONE],
    ["a project with its own stdenv", { "a.nix": withPkgs("pkgs.ket‸tle"), "stdenv/generic/make-derivation.nix": "{ }" }, NONE],
  ],
  Python: [
    ["the interpreter", withPkgs("pkgs.pyth‸on3"), "python3 3.13.1"],
    ["python3Packages", withPkgs("pkgs.python3Packages.wat‸er"), "py-water 7"],
    ["a module without default.nix", withPkgs("pkgs.python3.pkgs.sa‸lt"), "salt 2.0"],
    ["toPythonApplication", withPkgs("pkgs.sa‸lt"), "salt 2.0"],
    ["withPackages", withPkgs("with pkgs; python3.withPackages (ps: with ps; [ wat‸er ])"), "py-water 7"],
    ["a formal", "{ buildPythonPackage, wat‸er }: buildPythonPackage { }", "py-water 7"],
    ["a formal from the top level", "{ buildPythonPackage, ket‸tle }: buildPythonPackage { }", KETTLE],
    ["no member from the top level", withPkgs("pkgs.python3Packages.ket‸tle"), NONE],
  ],
  "overrides and scopes": [
    ["override", withPkgs("let t‸ea = pkgs.kettle.override { withWhistle = true; }; in tea"), "kettle-whistling 2.1"],
    ["override by a function", withPkgs("let t‸ea = pkgs.label.override (old: { water = pkgs.kettle; }); in tea"), "label 2.1"],
    ["overrideAttrs", withPkgs('let t‸ea = pkgs.kettle.overrideAttrs (old: { version = old.version + "b"; }); in tea'), "kettle 2.1b"],
    ["both", withPkgs('let t‸ea = (pkgs.kettle.overrideAttrs { version = "3"; }).override { withWhistle = true; }; in tea'), "kettle-whistling 3"],
    ["finalAttrs after an override", withPkgs('let t‸ea = (pkgs.stdenv.mkDerivation (final: { pname = "a${final.version}"; version = "1"; })).overrideAttrs (final: old: { version = "2"; }); in tea'), "a2 2"],
    ["makeOverridable", withPkgs("let t‸ea = (lib.makeOverridable ({ a }: a) { a = pkgs.water; }).override { a = pkgs.kettle; }; in tea"), KETTLE],
    ["makeScope", { "a.nix": withPkgs("(lib.makeScope pkgs.newScope (self: { water = pkgs.kettle; tea = self.callPackage ./tea.nix { }; })).t‸ea"), "tea.nix": "{ water }: water" }, KETTLE],
  ],
  overlays: [
    ["prev in a file", { "overlay.nix": "final: prev: { tea = prev.ket‸tle; }" }, KETTLE],
    ["what it adds to final", { "overlay.nix": "final: prev: { tea = prev.kettle; cup = final.t‸ea; }" }, KETTLE],
    ["what it replaces, in prev", { "overlay.nix": "final: prev: { water = prev.kettle; cup = prev.wat‸er; }" }, "water 1.0"],
    ["one for Python", { "overlay.nix": "pyfinal: pyprev: { tea = pyprev.wat‸er; }" }, NONE],
    ["super in an option", "{ nixpkgs.overlays = [ (self: super: { tea = super.ket‸tle; }) ]; }", KETTLE],
    ["a replaced package", withOverlays("(final: prev: { water = prev.toaster; })", "wat‸er"), "toaster 0.9"],
    ["a package that depends on it", withOverlays("(final: prev: { water = prev.toaster; })", "la‸bel"), "label 0.9"],
    ["their order", withOverlays("(_: p: { tea = p.water; }) (_: p: { tea = p.kettle; cup = p.tea; })", "c‸up"), "water 1.0"],
    ["one that is unknown", withOverlays("(import ./absent.nix)", "ket‸tle"), KETTLE],
    ["one that needs its own result", withOverlays("(final: prev: final.tea)", "ket‸tle"), KETTLE],
    ["callPackage in one", { "a.nix": withOverlays("(final: _: { tea = final.callPackage ./tea.nix { }; cup = final.kettle; })", "t‸ea"), "tea.nix": "{ cup }: cup" }, KETTLE],
    ["packageOverrides", "(import <nixpkgs> { config.packageOverrides = p: { tea = p.kettle; }; }).t‸ea", KETTLE],
    ["extend, twice", withPkgs("((pkgs.extend (_: p: { tea = p.kettle; })).extend (_: p: { cup = p.tea; })).c‸up"), KETTLE],
  ],
};

describe("which package a name is", () => {
  for (const [group, cases] of Object.entries(CASES)) {
    for (const [title, sources, expected] of cases) {
      it(`${group}: ${title}`, async () => assert.equal((await at(sources)).package(), expected));
    }
  }

  for (const [title, code, expected] of [
    ["follows nixpkgs' choice by this platform and the default config", "pkgs.fri‸dge", "water 1.0"],
    [
      "leaves a user's choice by platform open",
      "let x = if pkgs.stdenv.hostPlatform.isKitchen then pkgs.water else pkgs.kettle; in ‸x",
      undefined,
    ],
    ["reads a builder for what its caller leaves out", "pkgs.j‸am", "jam 6"],
    [
      "reads a package of an overridden builder",
      'let x = pkgs.buildTeaPackage.override { } { pname = "tea"; version = "2"; }; in ‸x',
      "tea 2",
    ],
    [
      "reads what overrideAttrs gives an unknown package",
      'let x = pkgs.mystery.overrideAttrs { pname = "tea"; version = "3"; }; in ‸x',
      "tea 3",
    ],
    ["reads a set that is made from JSON", "pkgs.spices.pep‸per", "pepper 8"],
  ]) {
    it(title, async () => assert.equal((await at(withPkgs(code))).package(), expected));
  }

  it("finds a GNOME extension in nixpkgs' index", async () => {
    const entry = (pname, versions) => ({
      uuid: `${pname}@x`,
      pname,
      shell_version_map: Object.fromEntries(
        Object.entries(versions).map(([shell, version]) => [shell, { version }]),
      ),
    });
    const folder = "pkgs/desktops/gnome/extensions";
    const nixpkgs = nixpkgsWith({
      "pkgs/top-level/all-packages.nix": "_: pkgs: { gnomeExtensions = 1; }",
      [`${folder}/extensions.json`]: JSON.stringify([
        entry("dock", { 48: "1", 49: "2", 50: "3" }),
        entry("clock", { 49: "4" }),
        entry("tray", { 50: "5" }),
        entry("old", { 38: "6" }),
      ]),
      [`${folder}/extensionRenames.nix`]: '{ "clock@x" = "clock-2"; }',
      [`${folder}/manuallyPackaged.nix`]: '{ callPackage }: { "tray@x" = callPackage ./tray.nix { }; }',
      [`${folder}/tray.nix`]: packageFile("tray", "7", 'passthru.extensionPortalSlug = "tray";'),
      [`${folder}/buildGnomeExtension.nix`]:
        "{ stdenv }: { pname, version }: stdenv.mkDerivation { inherit pname version; }",
    });
    const found = [];
    for (const name of ["dock", "clock-2", "tray", "old"])
      found.push((await at(withPkgs(`pkgs.gnomeExtensions.‸${name}`), nixpkgs)).package());
    assert.deepEqual(found, ["dock 3", "clock 4", "tray 7", undefined]);
  });

  it("knows all names of pkgs, unless an overlay cannot be read", async () => {
    const overlays = ["", "(_: _: { tea = 1; })", "(import ./absent.nix)"];
    const code = overlays.map((overlay) => `(import <nixpkgs> { overlays = [ ${overlay} ]; })`).join(" ");
    const { evaluator, file } = (await project(`[ ${code} ]`, { nixpkgs: nixpkgsWith() })).subject;
    const answers = file.root.items.map((item) =>
      evaluator.ask(() => valueAt(evaluator, item).attrs.listsAll()),
    );
    assert.deepEqual(answers, [true, true, false]);
  });

  it("reads a second nixpkgs input from its own files", async () => {
    const path = nixpkgsWith({ "pkgs/by-name/wa/water/package.nix": packageFile("water", "9") });
    const unstable = { locked: { type: "path", path }, original: { type: "indirect", id: "nixpkgs" } };
    const lock = {
      version: 7,
      root: "root",
      nodes: { root: { inputs: { unstable: "unstable" } }, unstable },
    };
    const sources = flake("inputs.unstable.legacyPackages.x86_64-linux.wat‸er");
    assert.equal((await at({ ...sources, "flake.lock": JSON.stringify(lock) })).package(), "water 9");
  });

  it("takes a package set's own packages in its own files", async () => {
    const place = await at({
      "pkgs/tea/default.nix": "{ stdenv, wat‸er }: stdenv.mkDerivation { }",
      "pkgs/water/default.nix": packageFile("own-water", "4"),
      "stdenv/generic/make-derivation.nix": "{ }",
    });
    assert.equal(place.package(), "own-water 4");
  });
});

describe("go to definition of a package", () => {
  for (const [source, file] of [
    [withPkgs("pkgs.ket‸tle"), "pkgs/by-name/ke/kettle/package.nix"],
    [withPkgs("pkgs.toas‸ter"), "pkgs/tools/toaster/default.nix"],
    [withPkgs("pkgs.hea‸ter"), "pkgs/top-level/all-packages.nix"],
    [withPkgs("pkgs.fetch‸zip"), "pkgs/build-support/fetchzip.nix"],
    [withPkgs("pkgs.stdenv.mkDeri‸vation"), "pkgs/stdenv/generic/make-derivation.nix"],
    ["{ stdenv, wat‸er }: stdenv.mkDerivation { }", "pkgs/by-name/wa/water/package.nix"],
  ]) {
    it(`leads to ${file}`, async () => assert.equal((await at(source)).definition(), file));
  }
});
