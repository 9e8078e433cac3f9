import assert from "node:assert/strict";
import { assertShows, definitionAt, hoverAt, hoverCases } from "../support/features";

const flakeWith = (outputs) => `{ outputs = { self, nixpkgs, ... }@inputs: ${outputs}; }`;
const TOOLS = "{ /** Names a host. */ name = n: toString n; }";
const USES_TOOLS = "{ tools, ... }: { networking.hostName = tools.na‸me 1; }";
const LOCK = JSON.stringify({
  version: 7,
  root: "root",
  nodes: {
    root: { inputs: { disko: "disko" } },
    disko: {
      locked: {
        type: "github",
        owner: "some",
        repo: "disko",
        rev: "0123abcd",
        narHash: "sha256-/FCliTPgiuV1owejZFNx3Ch9irdvkOfOFl+HHZ+DrtM=",
      },
      original: { type: "github", owner: "some", repo: "disko" },
    },
  },
});

describe("a module's own arguments", () => {
  hoverCases({
    config: ["{ con‸fig, ... }: { }", "final value of every option"],
    "config where it is used": ["{ config, ... }: { a = con‸fig.b; }", "final value of every option"],
    options: ["{ opt‸ions, ... }: { }", "declaration of every option"],
    pkgs: ["{ pk‸gs, ... }: { boot.kernelModules = [ ]; }", "package set"],
    lib: ["{ config, l‸ib, ... }: { }", "library"],
    modulesPath: ["{ modules‸Path, ... }: { }", "nixos/modules"],
    "the ellipsis": ["{ config, .‸.. }: { }", "does not name"],
    "a submodule's name": [
      "{ lib, ... }: lib.types.submodule ({ na‸me, ... }: { options = { }; })",
      "stands under",
    ],
    "the key imports": ["{ imp‸orts = [ ]; }", "Other modules"],
    "an argument that nothing supplies": [
      "{ config, us‸er, ... }: { }",
      "`specialArgs`",
      "Nothing that supplies",
    ],
    "a formal's own comment first": ["{ config, /** Ours. */ pk‸gs, ... }: { }", "Ours.", "!package set"],
    "not where a caller passes it": [
      { "a.nix": "{ config, us‸er, ... }: { }", "b.nix": "import ./a.nix { user = 1; }" },
      "!specialArgs",
    ],
    "in a module of unknown options": ["{ pk‸gs, ... }: { my.editor.enable = true; }", "package set"],
    "not in a library": ["{ pk‸gs, ... }: { text = { f = x: x; }; }", "!module"],
    "not in a package": ["{ l‸ib, stdenv, ... }: stdenv.mkDerivation { }", "!module"],
    "not in a plain function": ["{ f = { con‸fig }: config; }", "!module"],
  });

  it("explains a plain function's ellipsis without modules", async () => {
    assertShows(await hoverAt("{ f = { a, .‸.. }: a; }"), "does not name", "!module");
  });
});

describe("a flake's arguments", () => {
  const flake = (text) => ({ "flake.nix": text, "flake.lock": LOCK });
  hoverCases({
    self: [flake("{ outputs = { se‸lf }: { }; }"), "This flake itself"],
    "an input": [
      flake('{ inputs.disko.url = "github:some/disko"; outputs = { dis‸ko, ... }: { }; }'),
      "`github:some/disko`",
      "`0123abcd`",
    ],
    "an input after a dot": [
      flake("{ outputs = inputs: { a = inputs.dis‸ko; }; }"),
      "some/disko",
      "`0123abcd`",
    ],
    "an input where it is declared": [
      flake('{ inputs = { dis‸ko.url = "x:y"; }; outputs = _: { }; }'),
      "`0123abcd`",
    ],
    "an input that is not locked": [
      flake('{ inputs.new = { url = "a:b"; flake = false; }; outputs = { ne‸w, ... }: { }; }'),
      "Not locked",
      "source tree",
    ],
    "all inputs": [flake("{ outputs = { ... }@inp‸uts: { }; }"), "All inputs"],
    "an input passed on to a module": [
      {
        "a.nix": "{ dis‸ko, ... }: { }",
        ...flake(
          flakeWith(
            "{ nixosConfigurations.a = nixpkgs.lib.nixosSystem { specialArgs = inputs; modules = [ ./a.nix ]; }; }",
          ),
        ),
      },
      "`0123abcd`",
      "`specialArgs` in (flake.nix)",
    ],
  });
});

describe("a supplied argument", () => {
  const supplied = (files) => [{ "a.nix": USES_TOOLS, "tools.nix": TOOLS, ...files }, "Names a host."];
  const args = "{ tools = import ./tools.nix; }";
  hoverCases({
    "from specialArgs, through imports": supplied({
      "flake.nix": flakeWith(
        `{ nixosConfigurations.a = nixpkgs.lib.nixosSystem { specialArgs = ${args}; modules = [ ./hosts ]; }; }`,
      ),
      "hosts/default.nix": "{ imports = [ ../a.nix ]; }",
    }),
    "from a helper that makes hosts": supplied({
      "flake.nix": flakeWith(
        "{ nixosConfigurations = builtins.mapAttrs (import ./host.nix inputs) { a = ./a.nix; }; }",
      ),
      "host.nix": `inputs: name: module: inputs.nixpkgs.lib.nixosSystem { specialArgs = ${args}; modules = [ module ]; }`,
    }),
    "from home-manager's extraSpecialArgs": supplied({
      "flake.nix": flakeWith(
        `{ homeConfigurations.a = inputs.home-manager.lib.homeManagerConfiguration { extraSpecialArgs = ${args}; modules = [ ./a.nix ]; }; }`,
      ),
    }),
    "from home-manager inside NixOS": supplied({
      "configuration.nix": `{ home-manager.extraSpecialArgs = ${args}; home-manager.users.me = import ./a.nix; }`,
    }),
    "from nix-darwin": supplied({
      "flake.nix": flakeWith(
        `{ darwinConfigurations.a = inputs.darwin.lib.darwinSystem { specialArgs = ${args}; modules = [ ./a.nix ]; }; }`,
      ),
    }),
    "from evalModules": supplied({
      "eval.nix": `{ lib }: lib.evalModules { specialArgs = ${args}; modules = [ ./a.nix ]; }`,
    }),
    "from _module.args in a sibling": supplied({
      "configuration.nix": "{ imports = [ ./a.nix ./b.nix ]; }",
      "b.nix": `{ config._module.args = ${args}; }`,
    }),
    "by its name, where the imports cannot be read": supplied({
      "flake.nix": flakeWith(
        `{ nixosConfigurations.a = nixpkgs.lib.nixosSystem { specialArgs = ${args}; modules = inputs.tree.load ./.; }; }`,
      ),
    }),
    "by its name, where a framework makes the hosts": supplied({
      "flake.nix": flakeWith(`inputs.framework.build { makeSpecialArgs = system: ${args}; }`),
    }),
    "as an extended lib": [
      {
        "a.nix": "{ lib, ... }: { networking.hostName = lib.my.na‸me 1; }",
        "flake.nix": flakeWith(`{ nixosConfigurations.a = nixpkgs.lib.nixosSystem {
          specialArgs.lib = nixpkgs.lib.extend (_: _: { my = ${TOOLS}; }); modules = [ ./a.nix ]; }; }`),
      },
      "Names a host.",
    ],
  });

  const hosts = (marked) => ({
    "a.nix": marked,
    "flake.nix":
      flakeWith(`let host = role: nixpkgs.lib.nixosSystem { specialArgs = { inherit role; }; modules = [ ./a.nix ]; };
      in { nixosConfigurations = { web = host "front"; db = host "back"; }; }`),
  });

  it("lists the values of hosts that differ", async () => {
    assertShows(
      await hoverAt(hosts("{ ro‸le, ... }: { }")),
      '`web`: `"front"` from `specialArgs`',
      '`db`: `"back"`',
    );
  });

  it("leads to its supply, from the formal and from a use", async () => {
    assert.equal(await definitionAt(hosts("{ ro‸le, ... }: { }")), "flake.nix: role");
    assert.equal(await definitionAt(hosts("{ role, ... }: { a = ro‸le; }")), "flake.nix: role");
  });

  it("is not taken from a configuration that lacks the module", async () => {
    const other = flakeWith(
      `{ nixosConfigurations.a = nixpkgs.lib.nixosSystem { specialArgs = ${args}; modules = [ ./b.nix ]; }; }`,
    );
    assert.equal(
      await hoverAt({ "a.nix": USES_TOOLS, "b.nix": "{ }", "tools.nix": TOOLS, "flake.nix": other }),
      undefined,
    );
  });
});
