import { basename, dirname } from "node:path";
import { lambdasOf } from "../../syntax/lambdas";
import type { Lambda } from "../../syntax/tree";
import type { EcosystemEvaluator } from "../host";
import { nixpkgsRoot } from "../nixpkgs/root";
import { packagePathsAt } from "../packages/paths";
import { tableBinds } from "../packages/tables";

/** Whether the function is a package in `pkgs/by-name`, which gets each of its formals from `pkgs`. */
export function isCalledByName(evaluator: EcosystemEvaluator, lambda: Lambda | undefined): boolean {
  if (!lambda || lambdasOf(lambda.file.root)[0] !== lambda) return false;
  const folder = dirname(lambda.file.path);
  const name = basename(folder);
  const paths = packagePathsAt(evaluator, nixpkgsRoot(evaluator, folder));
  // A line in `all-packages.nix` may call it with other arguments.
  return paths.fileOf(name) === lambda.file.path && !tableBinds(evaluator, paths.allPackages, name);
}
