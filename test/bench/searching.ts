import assert from "node:assert/strict";
import { nixString } from "../../server/src/text/nix-names";
import { folderWith } from "../support/environment";
import { bareEnvironment } from "../support/project";
import { compared, measuredRun, medianFigures } from "./measure";
import { evaluate, nixosOf } from "./nixpkgs";

/** Nix reads the options alone. We read the packages, lib and the uses of names too. */
const allDescriptions = (nixpkgs) => `
  let
    lib = import (${nixString(nixpkgs)} + "/lib");
    isShown = option: option.visible && !option.internal;
    options = builtins.filter isShown (lib.optionAttrSetToDocList ${nixosOf(nixpkgs)}.options);
  in builtins.foldl' (sum: option: sum + builtins.stringLength (toString option.description)) 0 options`;

export async function firstSearch({ node, program, nixpkgs, rounds }) {
  let env;
  const search = async (words, answer) => {
    const args = [program, "search", "--nixpkgs", nixpkgs, words];
    const { output, ...figures } = await measuredRun(node, args, { cwd: folderWith(), env });
    assert.ok(output.includes(answer), output);
    return figures;
  };
  const [first, later, nix] = await medianFigures(
    rounds ?? 3,
    () => {
      env = { PATH: process.env.PATH, ...bareEnvironment() };
      return search("ssh server", "services.openssh.enable");
    },
    () => search("time zone", "time.timeZone"),
    () => evaluate(allDescriptions(nixpkgs)),
  );
  return [
    {
      title: "search, empty cache / Nix reading all options' descriptions",
      ...compared(first, nix),
      mostRatio: 2,
    },
    { title: "another question, with the cache / the same", ...compared(later, nix) },
    { title: "peak memory of the first", unit: "MB", value: first.peak },
  ];
}
