import { createHash } from "node:crypto";
import { join } from "node:path";
import { attributeName, nixString } from "../../server/src/text/nix-names";
import { folderWith, requireCorpus, requireProgram } from "../support/environment";
import { withInputsFetched } from "./flakes-support";
import { assertShare, hoverText, isChosenName, optionsListedBy, showsDescription } from "./option-support";

const SAMPLED = 400;
const inNixos = (module) =>
  `nixosConfigurations.a = inputs.nixpkgs.lib.nixosSystem { modules = [ ${module} ./settings.nix ]; };`;

/** How each project's manual has a flake use it, and how Nix gets its options from a clone at `root`. */
const PROJECTS = {
  disko: {
    outputs: inNixos("inputs.disko.nixosModules.disko"),
    options: `{ inherit ((pkgs.nixos (root + "/module.nix")).options) disko; }`,
    least: 1,
  },
  "treefmt-nix": {
    outputs: "formatter = (inputs.treefmt-nix.lib.evalModule pkgs ./settings.nix).config.build.wrapper;",
    options: "((import root).evalModule pkgs { }).options",
    least: 1,
  },
  devenv: {
    outputs: "shell = inputs.devenv.lib.mkShell { inherit inputs pkgs; modules = [ ./settings.nix ]; };",
    options: `(lib.evalModules {
      modules = [ (root + "/src/modules/top-level.nix") { devenv.root = "/a"; } ];
      specialArgs = { inherit pkgs; inputs = { }; self = /a; };
    }).options`,
    least: 1,
  },
  nixvim: {
    outputs: inNixos("inputs.nixvim.nixosModules.nixvim"),
    prefix: "programs.nixvim.",
    options: `((lib.extend (import (root + "/lib/overlay.nix"))).nixvim.evalNixvim {
      # nixvim catches a package that throws, but not a file that the corpus' nixpkgs lacks.
      modules = [ { nixpkgs.pkgs = pkgs.extend (_: _: { haskell = throw ""; haskellPackages = throw ""; }); isDocs = true; } ];
    }).options`,
    least: 0.95,
  },
};

function flakeWith(project, outputs) {
  const names = ["nixpkgs", "flake-parts", project];
  const nodes = names.map((repo) => {
    const original = { type: "github", owner: "someone", repo };
    const narHash = `sha256-${createHash("sha256").update(repo).digest("base64")}`;
    const inputs = repo === project ? { nixpkgs: ["nixpkgs"], "flake-parts": ["flake-parts"] } : undefined;
    return [repo, { original, locked: { ...original, narHash }, inputs }];
  });
  const root = { inputs: Object.fromEntries(names.map((name) => [name, name])) };
  return folderWith({
    "flake.lock": JSON.stringify({ version: 7, root: "root", nodes: { root, ...Object.fromEntries(nodes) } }),
    "flake.nix": `{ outputs = inputs: let pkgs = inputs.nixpkgs.legacyPackages.x86_64-linux; in { ${outputs} }; }`,
    "settings.nix": "{ }",
  });
}

describe("the options of other projects, against the list that Nix makes", function () {
  this.timeout(900_000);
  for (const [name, { outputs, options, prefix = "", least }] of Object.entries(PROJECTS)) {
    it(`have their description in ${name}`, async function () {
      requireProgram(this, "nix-instantiate");
      requireCorpus(this, "flake-parts");
      const [nixpkgs, clone] = [requireCorpus(this, "nixpkgs"), requireCorpus(this, name)];
      const all = optionsListedBy(
        nixpkgs,
        `let pkgs = import ${nixString(nixpkgs)} { }; root = /. + ${nixString(clone)}; in ${options}`,
      );
      const sample = all.filter((_, index) => index % Math.ceil(all.length / SAMPLED) === 0);
      const flake = flakeWith(name, outputs);
      const file = join(flake, "settings.nix");
      const { workspace } = await withInputsFetched(this, flake);
      const starts = [];
      let text = "{ lib, ... }: { config = lib.mkMerge [";
      for (const { loc } of sample) {
        const names = loc.filter((each) => each !== "*");
        text += `\n{ ${prefix}${names.map((each) => (isChosenName(each) ? "mine" : attributeName(each))).join(".")}`;
        starts.push(text.length - 1);
        text += " = null; }";
      }
      workspace.setBuffer(file, `${text} ]; }`);
      const misses = sample
        .filter((option, index) => !showsDescription(hoverText(workspace, file, starts[index]), option))
        .map(({ loc }) => loc.join("."));
      assertShare(
        `of the ${all.length} options of ${name} have their description`,
        sample.length,
        misses,
        least,
      );
    });
  }
});
