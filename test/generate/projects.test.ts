import assert from "node:assert/strict";
import { folderWith } from "../support/environment";
import {
  entriesIn,
  faultsOfSite,
  generate,
  manualOf,
  outputOf,
  schemaErrorsIn,
  textAt,
  TWICE,
} from "./support";

const NIXPKGS = [
  "--nixpkgs",
  folderWith({
    "lib/default.nix": `{
      mkOption = fields: fields // { _type = "option"; };
      types.submodule = module: { _type = "option-type"; name = "submodule"; getSubModules = [ module ]; };
    }`,
  }),
];
const declaring = (...paths) =>
  `{ lib, ... }: { ${paths.map((path) => `options.${path} = lib.mkOption { description = "Some."; };`).join(" ")} }`;
const namesOf = (files, ...args) => Object.keys(entriesIn(manualOf(files, ...args)));

describe("the reference of a repository of modules", () => {
  const MODULES = {
    "default.nix": "{ pkgs }: { tool = pkgs.callPackage ./tool.nix { }; overlay = final: prev: { }; }",
    "flake.nix": `{ outputs = { self }: {
      homeModules.default = ./home.nix;
      homeManagerModule = self.homeModules.default;
      nixosModules = { kettle = import ./nixos.nix; default = self.nixosModules.kettle; };
    }; }`,
    "nixos.nix": declaring("kettle.enable"),
    "home.nix": declaring("kettle.enable", "kettle.cosy"),
  };

  it("has each kind's options once, with the plain anchors for NixOS", () => {
    const anchors = manualOf(MODULES, ...NIXPKGS).namespaces.map(({ name, entries }) => [
      name,
      ...entries.map(({ anchor }) => anchor),
    ]);
    assert.deepEqual(anchors, [
      [""],
      ["nixosModules", "opt-kettle.enable"],
      ["homeModules", "opt-kettle.cosy", "homeModules-opt-kettle.enable"],
    ]);
  });

  it("stays that of a library where there is one", () => {
    assert.deepEqual(namesOf({ ...MODULES, "default.nix": TWICE }, ...NIXPKGS), ["lib.twice"]);
    const flake = `{ outputs = _: { nixosModules.a = ./nixos.nix; } // ${TWICE}; }`;
    assert.ok(
      namesOf({ "nixos.nix": MODULES["nixos.nix"], "flake.nix": flake }, ...NIXPKGS).includes("lib.twice"),
    );
  });

  it("is that of its list of modules for nix-darwin", () => {
    const darwin = {
      "default.nix": "{ rebuild = x: x; }",
      "modules/module-list.nix": "[ ./launchd ]",
      "modules/launchd/default.nix": declaring("launchd.agents"),
    };
    assert.deepEqual(namesOf(darwin, ...NIXPKGS), ["launchd.agents"]);
  });

  it("shows a default made of the submodule's name as the manual does", () => {
    const module = `{ lib, ... }: { options.pot = lib.mkOption { type = lib.types.submodule ({ name, config, ... }: {
      options.a = lib.mkOption { default = name; };
      options.b = lib.mkOption { default = "/run/\${config._module.args.name}"; };
      options.c = lib.mkOption { default = "\${config.b}/\${name}"; };
    }); }; }`;
    const defaults = Object.values(entriesIn(manualOf(module, ...NIXPKGS))).map(
      ({ option }) => option.default?.text,
    );
    assert.deepEqual(defaults, [undefined, '"‹name›"', '"/run/‹name›"', '"${config.b}/${name}"']);
  });
});

describe("the reference of a library", () => {
  const RETURNING = `rec {
    /** Doubles. */
    twice = x: x + x;
    /** Makes helpers. */
    forUnit = unit: {
      inherit twice;
      bare = x: x;
      /** Labels. */
      label = amount: amount;
      scaled = by: { text = { /** Scales. */ show = x: x; }; };
    };
  }`;

  it("has the docs inside the sets that functions return, and nothing else of them", () => {
    const manual = manualOf(RETURNING);
    assert.deepEqual(Object.keys(entriesIn(manual)), [
      "lib.twice",
      "lib.forUnit",
      "(lib.forUnit …).label",
      "(lib.forUnit …).scaled",
      "((lib.forUnit …).scaled …).text.show",
    ]);
    assert.deepEqual(manual.namespaces[1].resultOf, {
      name: "lib.forUnit",
      anchor: "function-library-lib.forUnit",
    });
    assert.deepEqual(schemaErrorsIn(manual), []);
  });

  it("counts all that lies below a namespace on its card", () => {
    const root = folderWith({ "default.nix": RETURNING });
    assert.equal(generate(root, "--format", "html", "-o", "site").status, 0);
    assert.match(textAt(root, "site/index.html"), /forUnit<\/strong>\s*<span class="fact">3 entries/);
    assert.deepEqual(faultsOfSite(`${root}/site`), []);
  });

  it("makes one entry of a documented record, and a namespace of a documented group", () => {
    const library = `let kind = name: { inherit name; verify = v: v; parse = v: v; }; in {
      /** A text. */ text = kind "text";
      /** A number. */ number = { name = "number"; verify = v: v; };
      /** Helpers. */ lists = { first = x: x; };
    }`;
    assert.deepEqual(namesOf(library), ["lib.text", "lib.number", "lib.lists.first"]);
  });

  it("shows the example in a formal's comment once", () => {
    const output = outputOf(
      "{ brew = {\n # Which tea.\n # Example: leaves = [ sencha ];\n leaves ? [ ] }: leaves; }",
    );
    assert.match(output, /Which tea/);
    assert.equal(output.match(/sencha/g).length, 1);
  });
});
