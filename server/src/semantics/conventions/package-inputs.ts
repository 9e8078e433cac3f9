import { dirname } from "node:path";
import type { Lambda } from "../../syntax/tree";
import { attrsOf } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import type { Value } from "../evaluation/values";
import { formalNames, lambdasOf } from "../lambdas";
import { roleOf } from "./file-roles";
import { packageSet } from "./packages";

/** Names that nobody gives an argument unless it is that member of `pkgs`. */
const TELLING_NAME =
  /^(?:stdenv\w*|\w+Stdenv|callPackages?|newScope|fetch\w+|(?:build|mk|make|write|run|symlink|link|replace)[A-Z]\w*|\w+(?:Packages|Platform|Hook|Tools)|formats|writers)$/;
/** Members of `pkgs` whose names are far more often those of an ordinary argument. */
const PLAIN_WORD = /^(?:src|system|path|config|overlays|tests|platforms)$/;

/**
 * The member of `pkgs` that `callPackage` would pass for a formal. Many packages are named by common
 * words, such as `file` and `time`, so the function must look like one that `callPackage` calls.
 */
export function packageInput(evaluator: Evaluator, lambda: Lambda, name: string): Value | undefined {
  const { file } = lambda;
  if (lambdasOf(file.root)[0] !== lambda || PLAIN_WORD.test(name)) return undefined;
  const role = roleOf(file);
  if (role === "module" || role === "flake") return undefined;
  const pkgs = attrsOf(evaluator, packageSet(evaluator, dirname(file.path)));
  const names = formalNames(lambda);
  const isTelling = (formal: string): boolean => TELLING_NAME.test(formal) && pkgs.get(formal) !== undefined;
  const isCalledAsPackage = (role === "package" && !names.includes("pkgs")) || names.some(isTelling);
  return isCalledAsPackage ? pkgs.get(name)?.force() : undefined;
}
