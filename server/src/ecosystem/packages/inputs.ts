import { basename, dirname } from "node:path";
import type { Lambda } from "../../syntax/tree";
import { apply } from "../../evaluator/apply";
import { valueAt } from "../../evaluator/in-place";
import { type Attrs, attrsOf, LayeredAttrs } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { selectName } from "../../evaluator/select";
import type { Value } from "../../evaluator/values";
import { formalNames, lambdasOf } from "../../syntax/lambdas";
import { fileKindOf } from "../file-kinds";
import { builderNamed, isFinalPkgs, isOnlyOfPkgs, isPythonBuilder, isRarelyOfPkgs } from "../names";
import { packageSet } from "./package-set";

/** The member of `pkgs` that `callPackage` would pass for a formal. */
export function packageInput(evaluator: EcosystemEvaluator, lambda: Lambda, name: string): Value | undefined {
  const sets = isRarelyOfPkgs(name) ? [] : setsPassedTo(evaluator, lambda);
  const scope = new LayeredAttrs(evaluator, sets.toReversed());
  // A builder that `pkgs` lacks means the set of a language. Haskell's `zlib` is not the C library, but its `fetchurl` is everyone's.
  const mayBeShadowed =
    !isOnlyOfPkgs(name) &&
    formalNames(lambda).some((formal) => builderNamed(formal)?.mayBeScoped && !scope.get(formal));
  return mayBeShadowed ? undefined : scope.get(name)?.force();
}

/**
 * The sets that `callPackage` takes a function's arguments from, nearest first. Many packages are named by
 * common words, such as `file` and `time`, so there are none unless it looks like one that `callPackage` calls.
 */
export function setsPassedTo(evaluator: EcosystemEvaluator, lambda: Lambda): Attrs[] {
  const { file } = lambda;
  if (lambdasOf(file.root)[0] !== lambda) return [];
  const kind = fileKindOf(file);
  if (kind === "module" || kind === "flake") return [];
  const names = formalNames(lambda);
  const pkgs = packageSet(evaluator, dirname(file.path));
  const values = names.some(isPythonBuilder) ? [selectName(pkgs, "python3Packages"), pkgs] : [pkgs];
  const sets = values.map((set) => attrsOf(evaluator, set));
  const isCalledAsPackage =
    ((kind === "package" || basename(file.path) === "package.nix") && !names.includes("pkgs")) ||
    names.some((formal) => isOnlyOfPkgs(formal) && sets.some((set) => set.get(formal)));
  return isCalledAsPackage ? sets : [];
}

/** `final` or `prev` of an overlay that is read on its own. */
export function overlayArgument(
  evaluator: EcosystemEvaluator,
  overlay: Lambda,
  isFinal: boolean,
): Value | undefined {
  if (!isFinalPkgs(overlay.name?.text ?? "")) return undefined;
  const pkgs = packageSet(evaluator, dirname(overlay.file.path));
  const itself = evaluator.later(() => valueAt(evaluator, overlay));
  return isFinal ? apply(evaluator, selectName(pkgs, "extend"), itself) : pkgs;
}
