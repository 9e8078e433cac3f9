// Nothing is built here: see test/install/nix.test.ts.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { nixString } from "../../server/src/text/nix-names";
import { requireCorpus, requireProgram, ROOT } from "../support/environment";
import { askNix } from "../support/oracle";

const MANUAL = readFileSync(join(ROOT, "docs", "editors.md"), "utf8");
const linesWith = (text) => MANUAL.match(/(?<=```nix\n)[^`]+/g).find((block) => block.includes(text));

describe("the Nix package, on a whole nixpkgs", () => {
  let nixpkgs;
  const ask = (expression) =>
    askNix(
      nixpkgs,
      `let
        nixpkgs = ${nixString(nixpkgs)};
        flake = (import ${nixString(join(ROOT, "flake.nix"))}).outputs {
          self = flake;
          nixpkgs.legacyPackages = lib.genAttrs lib.systems.flakeExposed (system:
            import nixpkgs { inherit system; config = { }; overlays = [ ]; });
        };
        inputs.nix-doc-lsp = flake;
        plain = import nixpkgs { system = "x86_64-linux"; config.allowUnfree = true; overlays = [ ]; };
      in ${expression}`,
    );

  before(function () {
    requireProgram(this, "nix-instantiate");
    nixpkgs = requireCorpus(this, "nixpkgs");
  });

  for (const [system, esbuild] of [
    ["x86_64-linux", "linux-x64"],
    ["aarch64-linux", "linux-arm64"],
    ["aarch64-darwin", "darwin-arm64"],
  ])
    it(`instantiates for ${system}, with that system's esbuild`, () => {
      const { derivations, unpacking } = ask(`with flake.packages.${system}; {
        derivations = map (each: each.drvPath) [ default vscode-extension flake.devShells.${system}.default ];
        unpacking = default.configurePhase;
      }`);
      assert.deepEqual(
        derivations.map((path) => path.replace(/^.*\/\w{32}-/, "")),
        [`nix-doc-lsp-${version}.drv`, `vscode-extension-nix-doc-lsp-${version}.drv`, "nix-shell.drv"],
      );
      assert.deepEqual([...new Set(unpacking.match(/(?<=@esbuild\/)\S+/g))], [esbuild]);
    });

  it("is installed by the manual's lines for home-manager", function () {
    const { packages, extensions } = ask(`let
      inherit (import ${nixString(join(requireCorpus(this, "home-manager"), "modules"))} {
        pkgs = plain;
        configuration = { pkgs, ... }: {
          home = { username = "user"; homeDirectory = "/home/user"; stateVersion = "25.11"; };
          programs.vscode = { enable = true; package = null; };
          ${linesWith("overlays.default")}
          ${linesWith("home.packages")}
        };
      }) config;
    in {
      packages = map lib.getName config.home.packages;
      extensions = map (file: "\${file.source}") (lib.attrValues (lib.filterAttrs (name: _: lib.hasInfix "extensions/nix-doc" name) config.home.file));
    }`);
    assert.ok(packages.includes("nix-doc-lsp"));
    assert.match(extensions.join(), /^[^,]+\/share\/vscode\/extensions\/nix-doc-lsp\.nix-doc-lsp$/);
  });

  it("is set up by the manual's lines for nixvim", function () {
    const nixvim = nixString(requireCorpus(this, "nixvim"));
    const { packages, lua } = ask(`let
      inherit ((lib.extend (import (${nixvim} + "/lib/overlay.nix"))).nixvim.evalNixvim {
        system = "x86_64-linux";
        modules = [
          { nixpkgs.source = nixpkgs; }
          { ${linesWith("overlays.default")} }
          ({ pkgs, ... }: { ${linesWith("lsp.servers")} })
        ];
      }) config;
    in { packages = map lib.getName config.extraPackages; lua = config.lsp.luaConfig.content; }`);
    assert.ok(packages.includes("nix-doc-lsp"));
    assert.match(lua, /vim\.lsp\.config\("nix_doc", \{ cmd = \{ "nix-doc-lsp", "--stdio" \}/);
    assert.match(lua, /vim\.lsp\.enable\("nix_doc"\)/);
  });
});
