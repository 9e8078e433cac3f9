import { describe } from "../../describe/describe";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { builderNamed, holdsBuilders, isFetcher, isOnlyOfPkgs } from "../../ecosystem/names";
import { isDerivation } from "../../ecosystem/packages/derivations";
import { type PackagePaths, packagePathsAt, packageRoot } from "../../ecosystem/packages/paths";
import { chosenPackage, packageMetaOf } from "../../ecosystem/packages/meta";
import { packageSet } from "../../ecosystem/packages/package-set";
import { isCallable } from "../../evaluator/apply";
import { attrsOf } from "../../evaluator/attrs";
import { selectName } from "../../evaluator/select";
import type { Value } from "../../evaluator/values";
import { LIMITS } from "../../text/limits";
import { functionEntry, placed } from "./entries";
import type { Candidate, Entry } from "./model";

export function packagePathsFor(evaluator: EcosystemEvaluator, folder: string): PackagePaths {
  return evaluator.ask(() => packagePathsAt(evaluator, packageRoot(evaluator, folder)));
}

/** The names in `pkgs`, or in a set inside it. */
export function namesInPkgs(
  evaluator: EcosystemEvaluator,
  folder: string,
  path: readonly string[] = [],
): string[] {
  const names = evaluator.ask(() => attrsOf(evaluator, memberAt(evaluator, folder, path)).names());
  return names.filter((name) => !name.startsWith("_"));
}

/** The paths at and below a name of `pkgs` that may be builders. Evaluating all of `pkgs` would take minutes. */
export function likelyBuilders(evaluator: EcosystemEvaluator, folder: string, name: string): string[][] {
  const mayBuild = (each: string): boolean => builderNamed(each) !== undefined || isFetcher(each);
  if (!holdsBuilders(name)) return mayBuild(name) || isOnlyOfPkgs(name) ? [[name]] : [];
  const members = namesInPkgs(evaluator, folder, [name]);
  const wanted = members.length <= LIMITS.searchedNamespace ? members : members.filter(mayBuild);
  return wanted.filter((member) => !member.startsWith("override")).map((member) => [name, member]);
}

/** Undefined for what is no function. */
export function builderEntry(
  evaluator: EcosystemEvaluator,
  folder: string,
  path: readonly string[],
): Entry | undefined {
  return evaluator.ask(() => {
    const description = describe(evaluator, memberAt(evaluator, folder, path), folder);
    const isBuilder = isCallable(description.value) && !isDerivation(description.value);
    return isBuilder ? functionEntry("builder", ["pkgs", ...path], description) : undefined;
  });
}

/** With the description that a hover would show. */
export function locatePackage(
  evaluator: EcosystemEvaluator,
  folder: string,
  candidate: Candidate,
): Entry | undefined {
  return evaluator.ask(() => {
    const { value, definition, source } = describe(
      evaluator,
      chosenPackage(memberAt(evaluator, folder, [candidate.name])),
      folder,
    );
    const summary = packageMetaOf(evaluator, value)?.description ?? candidate.summary;
    const place = source ?? definition;
    return place && placed({ ...candidate, summary }, place);
  });
}

function memberAt(evaluator: EcosystemEvaluator, folder: string, path: readonly string[]): Value {
  return path.reduce(selectName, packageSet(evaluator, folder));
}
