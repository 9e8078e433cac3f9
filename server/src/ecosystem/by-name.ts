import { dirname } from "node:path";
import type { Value } from "../evaluator/values";
import type { SyntaxFile } from "../syntax/tree";
import { flakeArguments, nearestFlake } from "./flakes/inputs";
import { nixpkgsFlake } from "./flakes/nixpkgs";
import type { EcosystemEvaluator } from "./host";
import { meaningOf } from "./names";
import { nixpkgsLib } from "./nixpkgs/root";
import { packagesOfProject } from "./project-overlays";

/** What an argument means wherever it has this name. */
export function valueByName(
  evaluator: EcosystemEvaluator,
  name: string,
  file: SyntaxFile,
): Value | undefined {
  const folder = dirname(file.path);
  switch (meaningOf(name)) {
    case "lib":
      return nixpkgsLib(evaluator, folder);
    case "pkgs":
      return packagesOfProject(evaluator, file);
    case "nixpkgs":
      return nixpkgsFlake(evaluator, folder);
    case "inputs":
      return flakeArguments(evaluator, nearestFlake(evaluator, folder) ?? folder);
    default:
      return undefined;
  }
}
