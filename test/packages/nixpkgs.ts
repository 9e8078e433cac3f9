import { join } from "node:path";
import { folderWith } from "../support/environment";
import { NIXPKGS } from "../support/project";

/** The file of a made-up package. */
export const packageFile = (pname, version, more = "") =>
  `{ lib, stdenv }: stdenv.mkDerivation { pname = "${pname}"; version = "${version}"; ${more} }`;

const pythonFile = (pname, version) =>
  `{ buildPythonPackage }: buildPythonPackage { pname = "${pname}"; version = "${version}"; }`;

const PACKAGES = {
  "pkgs/by-name/ke/kettle/package.nix": `
    { lib, stdenv, fetchFromGitHub, water, withWhistle ? false }:
    stdenv.mkDerivation (finalAttrs: {
      pname = if withWhistle then "kettle-whistling" else "kettle";
      version = "2.1";
      outputs = [ "out" "dev" ];
      src = fetchFromGitHub { owner = "kitchen"; repo = "kettle"; tag = "v\${finalAttrs.version}"; };
      passthru.filling = water;
      meta = with lib; {
        description = "Boils water \${water.version}";
        longDescription = ''
          Heats until *done*.
        '';
        inherit (finalAttrs.src.meta) homepage;
        changelog = "https://example.org/news/\${finalAttrs.src.tag}";
        documentation = [ "https://example.org/manual" ];
        instructions = "Fill it first.";
        license = [ licenses.mit licenses.secret ];
        mainProgram = "boil";
      };
    })`,
  "pkgs/by-name/wa/water/package.nix": packageFile("water", "1.0"),
  "pkgs/by-name/wa/Waffle/package.nix": packageFile("waffle", "3"),
  "pkgs/by-name/fi/file/package.nix": packageFile("file", "5"),
  "pkgs/by-name/ov/oven/package.nix": `
    { stdenv, size ? "small" }: stdenv.mkDerivation { pname = "oven-\${size}"; version = "1"; }`,
  "pkgs/by-name/la/label/package.nix": `
    { stdenv, water }: stdenv.mkDerivation { pname = "label"; inherit (water) version; }`,
  "pkgs/tools/toaster/default.nix": packageFile("toaster", "0.9"),
  "pkgs/tools/spices/default.nix": `
    { stdenv }:
    builtins.mapAttrs (pname: version: stdenv.mkDerivation { inherit pname version; })
      (builtins.fromJSON (builtins.readFile ./versions.json))`,
  "pkgs/tools/spices/versions.json": '{ "pepper": "8" }',
  "pkgs/tools/knives.nix": `
    { stdenv }:
    let knife = version: stdenv.mkDerivation { pname = "knife"; inherit version; };
    in { knife_1 = knife "1.4"; knife_2 = knife "2.2"; }`,
  "pkgs/development/python-modules/water/default.nix": pythonFile("py-water", "7"),
  "pkgs/development/python-modules/salt/2.nix": pythonFile("salt", "2.0"),
  "pkgs/development/interpreters/python/default.nix": packageFile("python3", "3.13.1"),
};

const TABLES = {
  "pkgs/top-level/all-packages.nix": `
    { lib, config }:
    res: pkgs: super:
    with pkgs;
    {
      fetchurl =
        if stdenv.buildPlatform != stdenv.hostPlatform then buildPackages.fetchurl
        else makeOverridable (import ../build-support/fetchurl.nix) { inherit stdenv; };
      fetchzip = callPackage ../build-support/fetchzip.nix { } // { tests = { }; };
      fetchFromGitHub = callPackage ../build-support/fetchgithub.nix { };
      mkShell = callPackage ../build-support/mkshell.nix { };
      mkShellNoCC = mkShell.override { stdenv = stdenvNoCC; };

      toaster = callPackage ../tools/toaster { nested = 1; };
      "quoted-toaster" = toaster;
      oven = callPackage ../by-name/ov/oven/package.nix { size = "large"; };
      inherit (callPackages ../tools/knives.nix { }) knife_1 knife_2;
      knife = knife_2;
      heater = if stdenv.hostPlatform.isDarwin then toaster else kettle;
      other-label = label.override { water = config.mystery; };
      loop = loop;
      editorPlugins = config.mystery;

      fridge = if stdenv.hostPlatform.isKitchen && config.allowCold && !config.noisy or false then water else kettle;
      nameless = stdenv.mkDerivation { version = "4"; };
      mkJar = { pname, ... }: stdenv.mkDerivation { inherit pname; version = "6"; meta.description = "Holds jam"; };
      jam = mkJar { pname = "jam"; meta.mainProgram = "jam"; };
      spices = callPackage ../tools/spices { };

      # Update the manual too.
      python3 = callPackage ../development/interpreters/python { };
      python3Packages = config.mystery;
      salt = with python3Packages; toPythonApplication salt;
    }`,
  "pkgs/top-level/python-packages.nix": `
    self: super: with self; {
      water = callPackage ../development/python-modules/water { };
      salt = salt_2;
      salt_2 = callPackage ../development/python-modules/salt/2.nix { };
    }`,
  "pkgs/top-level/aliases.nix": `
    lib: self: super:
    with self;
    let mapAliases = set: set; in
    mapAliases ({
      boiler = kettle;
      pot = warnAlias "'pot' is now 'kettle'" kettle;
      stove = throw "stove caught fire";
    }) // builtins.listToAttrs (map (name: { inherit name; value = throw "\${name} went cold"; }) [
      "hearth"
    ])`,
  "pkgs/top-level/config.nix": "{ lib, config }: { options.allowCold.default = true; }",
};

const BUILDERS = {
  "pkgs/stdenv/generic/make-derivation.nix": `
    { lib }: stdenv:
    let
      /** Turns attributes into a build. */
      mkDerivation = attrs: derivation attrs;
    in { inherit mkDerivation; }`,
  "pkgs/build-support/fetchurl.nix": `
    { stdenv }:
    { url, hash ? "",
      # Commands to run on the download.
      postFetch ? "" }:
    stdenv.mkDerivation { name = "download"; }`,
  "pkgs/build-support/fetchzip.nix": `
    { fetchurl }:
    { url, stripRoot ? true, ... }@args: fetchurl (removeAttrs args [ "stripRoot" ])`,
  "pkgs/build-support/fetchgithub.nix": `
    { lib, fetchzip }:
    lib.makeOverridable ({ owner, repo, tag ? null, ... }@args:
      fetchzip (removeAttrs args [ "owner" "repo" "tag" ] // { url = "\${owner}/\${repo}"; }))`,
  "pkgs/build-support/mkshell.nix": `
    { stdenv }:
    { name ? "shell",
      # What the shell has at hand.
      packages ? [ ], ... }@attrs:
    stdenv.mkDerivation attrs`,
  "pkgs/build-support/trivial-builders/default.nix": `
    { lib, stdenv }:
    rec {
      runCommand = name: env: buildCommand: stdenv.mkDerivation (env // { inherit name buildCommand; });
      writeShellApplication = { name, text, runtimeInputs ? [ ] }: runCommand name { } text;
    }`,
};

/** A made-up package set in nixpkgs' layout, with some files added or replaced. */
export function nixpkgsWith(files = {}) {
  return folderWith({
    "default.nix": `throw "cannot be read"`,
    "lib/default.nix": `
      import ${JSON.stringify(join(NIXPKGS, "lib"))} // {
        systems.elaborate = system: { inherit system; isKitchen = true; };
        licenses.mit = { spdxId = "MIT"; url = "https://example.org/mit"; };
        licenses.secret = { fullName = "Secret"; free = false; };
      }`,
    ...PACKAGES,
    ...TABLES,
    ...BUILDERS,
    ...files,
  });
}
