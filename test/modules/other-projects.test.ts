import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { storePathOf } from "../../server/src/workspace/nixpkgs/store-path";
import { folderWith } from "../support/environment";
import { assertShows, hoverAt, hoverCases, labelsAt } from "../support/features";
import { declaring } from "./support";

const OVEN = declaring("oven.heat", "How hot it gets.");
const HEAT = "How hot it gets.";

describe("options of a project of modules", () => {
  hoverCases({
    "belong to a file that is given to a function that ends in evalModules": [
      {
        "settings.nix": "{ oven.he‸at = 200; }",
        "default.nix": "{ lib }: (import ./bakery.nix lib).bake ./settings.nix",
        "bakery.nix": "lib: { bake = own: (lib.evalModules { modules = [ ./oven.nix own ]; }).config; }",
        "oven.nix": OVEN,
      },
      HEAT,
    ],
    "lie below an option that has the type of an evaluated configuration": [
      {
        "host.nix": `{ lib, ... }: {
          options.bakery = lib.mkOption { inherit (lib.evalModules { modules = [ ./oven.nix ]; }) type; };
          config.bakery.oven.he‸at = 200;
        }`,
        "oven.nix": OVEN,
      },
      HEAT,
    ],
    "may take their type from the module's own _module.args": [
      `{ lib, bakeryTypes, ... }: {
        options.oven = lib.mkOption { type = bakeryTypes.oven; };
        config._module.args.bakeryTypes.oven = lib.types.submodule {
          options.heat = lib.mkOption { description = "${HEAT}"; };
        };
        config.oven.he‸at = 200;
      }`,
      HEAT,
    ],
    "are set by a file that is imported as an option's value": [
      {
        "values.nix": "{ he‸at = 200; }",
        "host.nix": "{ ... }: { imports = [ ./oven.nix ]; oven = import ./values.nix; }",
        "oven.nix": OVEN,
      },
      HEAT,
    ],
    "stay at the top in a module that a table lists under their name": [
      {
        "oven.nix": `{ lib, ... }: {
          options.oven.heat = lib.mkOption { description = "${HEAT}"; };
          config.oven.he‸at = 200;
        }`,
        "default.nix": "{ oven = import ./oven.nix; }",
      },
      HEAT,
    ],
    "cover any name in a group of a free-form submodule": [
      `{ lib, ... }: {
        options.settings = lib.mkOption {
          description = "The oven's own file.";
          type = lib.types.submodule {
            freeformType = lib.types.attrsOf lib.types.str;
            options.fan.speed = lib.mkOption { };
          };
        };
        config.settings.fan.direc‸tion = "left";
      }`,
      "The oven's own file.",
    ],
  });

  it("come from a fetched input where a helper hides what a host imports", async () => {
    const narHash = `sha256-${Buffer.alloc(32).toString("base64")}`;
    const env = { NIX_STORE_DIR: folderWith() };
    const input = {
      "flake.nix": "{ outputs = _: { nixosModules.default = ./oven.nix; }; }",
      "oven.nix": OVEN,
    };
    symlinkSync(folderWith(input), storePathOf(narHash, "source", env));
    const original = { type: "github", owner: "someone", repo: "bakery" };
    const nodes = {
      root: { inputs: { bakery: "bakery" } },
      bakery: { original, locked: { ...original, narHash } },
    };
    const files = {
      "host.nix": "{ config, ... }: { boot.isContainer = true; oven.he‸at = 200; }",
      "flake.nix": "{ outputs = inputs: inputs.helper.hostsIn ./.; }",
      "flake.lock": JSON.stringify({ version: 7, root: "root", nodes }),
    };
    assertShows(await hoverAt(files, { env }), HEAT);
  });
});

describe("what no module declares", () => {
  const flake = (code) => ({ "flake.nix": `{ ${code} }` });
  hoverCases({
    "explains an input's key": [flake("inputs.a.fla‸ke = false; outputs = _: { };"), "flake.nix"],
    "names the command for an output": [flake("outputs = _: { form‸atter = { }; };"), "nix fmt"],
    "does not repeat the code of outputs": [flake("outp‸uts = _: { secret = 1; };"), "!secret"],
    "explains a setting of nixpkgs": ["import <nixpkgs> { config.allowUnf‸ree = true; }", "unfree licence"],
    "explains an operator": ["[ 1 ] +‸+ [ 2 ]", "list"],
    "explains a keyword": ["re‸c { a = 1; }", "rec"],
  });

  it("completes a flake's keys, less those that are set", async () => {
    const labels = await labelsAt(flake('description = "a"; ‸'));
    assert.ok(labels.includes("inputs") && labels.includes("nixConfig") && !labels.includes("description"));
  });

  it("completes a path from its folder", async () => {
    const labels = await labelsAt({ "a.nix": "import ./parts/‸", "parts/lid.nix": "1", "other.nix": "1" });
    assert.deepEqual(labels, ["lid.nix"]);
  });
});
