import { dirname } from "node:path";
import type { Lambda } from "../../syntax/tree";
import { apply } from "../../evaluator/apply";
import { valueAt } from "../../evaluator/in-place";
import { attrsOf, LayeredAttrs } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { selectName } from "../../evaluator/select";
import type { Value } from "../../evaluator/values";
import { formalNames, lambdasOf } from "../../syntax/lambdas";
import { fileKindOf } from "../file-kinds";
import { builderNamed, isFinalPkgs, isOnlyOfPkgs, isPythonBuilder, isRarelyOfPkgs } from "../names";
import { packageSet } from "./package-set";

/**
 * The member of `pkgs` that `callPackage` would pass for a formal. Many packages are named by common
 * words, such as `file` and `time`, so the function must look like one that `callPackage` calls.
 */
export function packageInput(evaluator: EcosystemEvaluator, lambda: Lambda, name: string): Value | undefined {
  const { file } = lambda;
  if (lambdasOf(file.root)[0] !== lambda || isRarelyOfPkgs(name)) return undefined;
  const kind = fileKindOf(file);
  if (kind === "module" || kind === "flake") return undefined;
  const names = formalNames(lambda);
  const pkgs = packageSet(evaluator, dirname(file.path));
  const isPython = names.some(isPythonBuilder);
  const sets = isPython ? [pkgs, selectName(pkgs, "python3Packages")] : [pkgs];
  const scope = new LayeredAttrs(
    evaluator,
    sets.map((set) => attrsOf(evaluator, set)),
  );

  const isCalledAsPackage =
    (kind === "package" && !names.includes("pkgs")) ||
    names.some((formal) => isOnlyOfPkgs(formal) && scope.get(formal));
  // A builder that `pkgs` lacks means the set of a language. Haskell's `zlib` is not the C library, but its `fetchurl` is everyone's.
  const mayBeShadowed = (): boolean =>
    !isOnlyOfPkgs(name) && names.some((formal) => builderNamed(formal)?.mayBeScoped && !scope.get(formal));
  return isCalledAsPackage && !mayBeShadowed() ? scope.get(name)?.force() : undefined;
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
