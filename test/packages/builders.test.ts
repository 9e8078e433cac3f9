import assert from "node:assert/strict";
import { NIXPKGS } from "../support/project";
import { folderWith } from "../support/environment";
import { nixpkgsWith } from "./nixpkgs";
import { at, flake } from "./support";

const withPkgs = (code, nixpkgs) => at(`{ pkgs }: with pkgs; ${code}`, nixpkgs);

describe("signature help for builders", () => {
  for (const [code, active, text] of [
    ['fetchFromGitHub { owner = "a"; ‸ }', "repo", /name of the repository/],
    ["fetchFromGitHub { postFetch = ‸", 'postFetch ? ""', /Commands to run on the download/],
    ["fetchurl { ‸ }", "url", /address to download/],
    ["mkShell { ‸ }", "packages ? [ ]", /has at hand/],
    ["mkShellNoCC { shellHook = ‸; }", "shellHook?", /on entering/],
    ['writeShellApplication { name = "a"; ‸ }', "text", /without a shebang/],
    ["runCommand ‸", "name", /store path/],
    ['runCommand "a" { } ‸', "buildCommand", /create `\$out`/],
    ["stdenv.mkDerivation rec { installPhase = ‸; }", "installPhase?", /make install/],
    ['stdenv.mkDerivation (finalAttrs: { pname = "a"; ‸ })', "version?", /The version/],
    ["python3Packages.buildPythonPackage { pyproject = ‸; }", "pyproject?", /wheel/],
  ]) {
    it(code, async () => {
      const help = (await withPkgs(code)).signature();
      assert.equal(help.active, active);
      assert.match(help.text, text);
    });
  }

  it("works on a package file's formals", async () => {
    const source =
      '{ stdenv, fetchFromGitHub }: stdenv.mkDerivation { pname = "a"; src = fetchFromGitHub { ‸';
    assert.equal((await at(source)).signature().active, "owner");
  });

  it("works from our notes where only lib is at hand", async () => {
    assert.match((await withPkgs("mkShell { ‸ }", NIXPKGS)).signature().text, /on `PATH`/);
    assert.equal((await withPkgs('runCommand "a" { } ‸', NIXPKGS)).signature().active, "buildCommand");
  });
});

describe("attribute completion for builders", () => {
  it("offers what a wrapper forwards, less what it sets", async () => {
    const labels = (await withPkgs("fetchFromGitHub { ‸ }")).labels();
    assert.deepEqual(labels.slice(0, 2), ["owner", "repo"]);
    for (const name of ["hash", "stripRoot", "postFetch"]) assert.ok(labels.includes(name), name);
    assert.ok(!labels.includes("url"));
  });

  it("offers nothing more to a builder without an ellipsis", async () => {
    const place = await withPkgs('writeShellApplication { name = "a"; ‸ }');
    assert.deepEqual(place.labels(), ["text", "runtimeInputs"]);
  });

  it("offers a package's flags and then its dependencies to override, none as required", async () => {
    const { items } = (await withPkgs("kettle.override { ‸ }")).completion();
    assert.deepEqual(
      items.map(({ label }) => label),
      ["withWhistle", "lib", "stdenv", "fetchFromGitHub", "water"],
    );
    assert.ok(items.every(({ detail }) => detail !== "required"));
  });

  for (const [code, label] of [
    ["mkShell { ‸ }", "shellHook"],
    ['runCommand "a" { ‸ } ""', "nativeBuildInputs"],
    ["stdenv.mkDerivation (finalAttrs: { ‸ })", "buildInputs"],
    ["stdenv.mkDerivation { meta = { ‸ }; }", "mainProgram"],
    ["stdenv.mkDerivation (_: { meta = with lib; { lic‸ }; })", "license"],
    ["kettle.overrideAttrs (old: { meta.‸ })", "broken"],
    ["stdenv.mkDerivation { doCheck = stdenv.hostPlatform.is‸; }", "isKitchen"],
    [
      "let pack = { name, ... }@args: let file = fetchurl args; in { inherit file; }; in pack { ‸ }",
      "postFetch",
    ],
    ["kettle.overrideAttrs (old: { ‸ })", "patches"],
    ["kettle.overrideAttrs (old: { a = old.‸; })", "outputs"],
    ['stdenv.mkDerivation (finalAttrs: { version = "1"; a = finalAttrs.‸; })', "version"],
  ]) {
    it(`offers ${label} in ${code}`, async () => assert.ok((await withPkgs(code)).labels().includes(label)));
  }
});

describe("the keys of meta", () => {
  it("are explained in a package only", async () => {
    assert.match((await withPkgs('stdenv.mkDerivation { meta.main‸Program = "a"; }')).hover(), /nix run/);
    assert.doesNotMatch((await withPkgs('{ meta.main‸Program = "a"; }')).hover(), /nix run/);
  });

  it("are not offered twice", async () => {
    for (const code of ["meta = { broken = true; ‸ };", "meta.broken = true; meta.‸"])
      assert.ok(!(await withPkgs(`stdenv.mkDerivation { ${code} }`)).labels().includes("broken"), code);
  });
});

describe("the functions that make a configuration", () => {
  const documented = nixpkgsWith({
    "flake.nix": `{ outputs = { self }: { lib = {
      /**
        Puts a kitchen together.

        Inputs:

        - \`modules\` (list): The cupboards to put in it.
        - \`specialArgs\` (set): The spoons.
      */
      nixosSystem = args: import ./absent.nix args;
    }; }; }`,
  });

  it("take nixosSystem's doc from nixpkgs' flake", async () => {
    assert.match(
      (await at(flake("nixpkgs.lib.nixos‸System { }"), documented)).hover(),
      /Puts a kitchen together/,
    );
    const help = (await at(flake("nixpkgs.lib.nixosSystem { ‸ }"), documented)).signature();
    assert.equal(help.active, "modules");
    assert.match(help.text, /The cupboards/);
    assert.match(help.label, /\}$/);
  });

  for (const [maker, attribute] of [
    ["homeManagerConfiguration", "extraSpecialArgs"],
    ["darwinSystem", "specialArgs"],
  ]) {
    it(`explain ${maker}, fetched or not`, async () => {
      const path = folderWith({
        "flake.nix": `{ outputs = _: { lib.${maker} = { modules, own ? 1, ... }: { }; }; }`,
      });
      const nodes = {
        root: { inputs: { tool: "tool" } },
        tool: { locked: { type: "path", path }, original: { type: "path", path } },
      };
      for (const lock of [{}, { "flake.lock": JSON.stringify({ version: 7, root: "root", nodes }) }]) {
        assert.match(
          (await at({ ...flake(`inputs.tool.lib.‸${maker} { }`), ...lock })).hover(),
          /out of modules/,
        );
        const labels = (await at({ ...flake(`inputs.tool.lib.${maker} { ‸ }`), ...lock })).labels();
        assert.deepEqual(
          [attribute, "own"].map((name) => labels.includes(name)),
          [true, "flake.lock" in lock],
        );
      }
    });
  }

  it("leave a user's function of such a name alone", async () => {
    assert.doesNotMatch(
      (await at("let my.nixosSystem = a: a; in my.nixos‸System")).hover(),
      /out of modules/,
    );
  });
});

describe("the hover of a builder", () => {
  it("prefers the source's doc", async () => {
    const card = (await withPkgs("stdenv.mkDeri‸vation")).hover();
    assert.match(card, /Turns attributes into a build/);
    assert.doesNotMatch(card, /in phases/);
  });

  it("marks our note as ours", async () => {
    assert.match((await withPkgs("mkSh‸ell")).hover(), /development environment[^]*Note by nix-doc-lsp/);
  });

  it("gives no note to a function that only has a builder's name", async () => {
    assert.doesNotMatch((await at("let mkShell = a: a; in mkSh‸ell")).hover(), /development environment/);
  });
});
