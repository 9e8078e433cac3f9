import { describe } from "../../describe/describe";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { builderNamed, isOnlyOfPkgs } from "../../ecosystem/names";
import { isDerivation } from "../../ecosystem/packages/derivations";
import { chosenPackage, packageMetaOf } from "../../ecosystem/packages/meta";
import { packageSet } from "../../ecosystem/packages/package-set";
import { isCallable } from "../../evaluator/apply";
import { attrsOf } from "../../evaluator/attrs";
import { selectName } from "../../evaluator/select";
import type { Value } from "../../evaluator/values";
import { LIMITS } from "../../text/limits";
import { locate } from "./functions";
import type { Located } from "./model";

/** The names in `pkgs`, or in a set inside it. */
export function namesInPkgs(
  evaluator: EcosystemEvaluator,
  folder: string,
  path: readonly string[] = [],
): string[] {
  const names = evaluator.ask(() => attrsOf(evaluator, memberAt(evaluator, folder, path)).names());
  return names.filter((name) => !name.startsWith("_"));
}

/** By its name alone, since evaluating all of `pkgs` would take minutes. `llvmPackages` or `wafHook` is none. */
export function isNamedLikeBuilder(name: string): boolean {
  return (
    (builderNamed(name) !== undefined || isOnlyOfPkgs(name)) &&
    /^[a-z]+[A-Z]|^fetch/.test(name) &&
    !/(?:Packages|Hook|Stdenv)$/.test(name)
  );
}

/** The functions in a set such as `dockerTools`. */
export function buildersBelow(evaluator: EcosystemEvaluator, folder: string, name: string): Located[] {
  const members = namesInPkgs(evaluator, folder, [name]);
  return members
    .filter((member) =>
      members.length <= LIMITS.searchedNamespace && !members.includes("pname")
        ? !member.startsWith("override")
        : builderNamed(member),
    )
    .flatMap((member) => locateInPkgs(evaluator, folder, [name, member]) ?? [])
    .filter(({ kind }) => kind === "builder");
}

export function locateInPkgs(
  evaluator: EcosystemEvaluator,
  folder: string,
  path: readonly string[],
): Located | undefined {
  return evaluator.ask(() => {
    const description = describe(evaluator, chosenPackage(memberAt(evaluator, folder, path)), folder);
    const { value } = description;
    const kind = isCallable(value) && !isDerivation(value) ? "builder" : "package";
    const located = locate(evaluator, kind, ["pkgs", ...path], description);
    const meta = packageMetaOf(evaluator, value);
    return located && meta
      ? {
          ...located,
          summary: meta.description ?? "",
          description: meta.longDescription,
          topic: meta.mainProgram,
        }
      : located;
  });
}

function memberAt(evaluator: EcosystemEvaluator, folder: string, path: readonly string[]): Value {
  return path.reduce(selectName, packageSet(evaluator, folder));
}
