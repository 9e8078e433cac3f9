import { join, relative } from "node:path";
import { attributeName } from "../../server/src/text/nix-names";
import { folderWith, nixFilesIn, requireCorpus, requireProgram } from "../support/environment";
import { workspaceOn } from "../support/project";
import {
  assertShare,
  hoverText,
  isChosenName,
  manualOf,
  optionFinder,
  showsDescription,
  usesIn,
} from "./option-support";

/** Which system each folder is for (model-labelled). The server is not told. */
const CONFIGURATIONS = {
  dotfiles: { nixos: /^(?:nixosModules|machines\/(?!evo\/))/, home: /^home-manager\// },
  srvos: { nixos: /^(?:nixos|shared)\// },
};

// No index is built here, so these are the answers of the first seconds.
describe("hovers on options, against the list that Nix makes", function () {
  this.timeout(900_000);
  let nixpkgs, nixos;
  function prepare(test) {
    nixpkgs = requireCorpus(test, "nixpkgs");
    requireProgram(test, "nix-instantiate");
    nixos ??= manualOf(nixpkgs);
  }

  it("have the description and the type of an even sample of NixOS", async function () {
    prepare(this);
    const root = folderWith({ "configuration.nix": "{ }" });
    const file = join(root, "configuration.nix");
    const { workspace } = await workspaceOn(root, { nixpkgs });
    const sample = nixos.filter((_, index) => index % 20 === 0);
    const [undescribed, untyped] = [[], []];
    for (const option of sample) {
      const names = option.loc.filter((name) => name !== "*" && name !== "<function body>");
      const start = `{ ... }: { ${names.map((name) => (isChosenName(name) ? "mine" : attributeName(name))).join(".")}`;
      workspace.setBuffer(file, `${start} = null; }`);
      const markdown = hoverText(workspace, file, start.length - 1);
      if (!showsDescription(markdown, option)) undescribed.push(option.loc.join("."));
      if (!markdown.includes(option.type.replace(/\s*\n\s*/g, " ").slice(0, 200)))
        untyped.push(option.loc.join("."));
    }
    assertShare("options have their description", sample.length, undescribed, 0.995);
    assertShare("options have their type in Nix's words", sample.length, untyped, 0.995);
  });

  it("have the description of what real configurations set", async function () {
    prepare(this);
    const homeManager = requireCorpus(this, "home-manager");
    const finders = { nixos: optionFinder(nixos), home: optionFinder(manualOf(nixpkgs, homeManager)) };
    const misses = [];
    let count = 0;
    for (const [name, folders] of Object.entries(CONFIGURATIONS)) {
      const root = requireCorpus(this, name);
      const { workspace } = await workspaceOn(root, {
        nixpkgs,
        env: { NIX_PATH: `home-manager=${homeManager}` },
      });
      for (const [system, pattern] of Object.entries(folders)) {
        const files = nixFilesIn(root).filter((file) => pattern.test(relative(root, file)));
        for (const { file, offset, path } of usesIn(workspace, files)) {
          const option = finders[system](path);
          if (!option) continue;
          count++;
          if (!showsDescription(hoverText(workspace, file, offset), option))
            misses.push(`${path.join(".")} in ${name}/${relative(root, file)}`);
        }
      }
    }
    assertShare("options that are set have their description", count, misses, 0.999);
  });
});
