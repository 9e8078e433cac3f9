// What a name means that may lack its `lib.` or `pkgs.`, in the order in which `doc` tries them, and the names near it.
import { describe } from "../../describe/describe";
import { nixpkgsFlake } from "../../ecosystem/flakes/nixpkgs";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { dottedPath } from "../../ecosystem/modules/options/doc";
import { optionInSystem } from "../../ecosystem/modules/options/look-up";
import { isLibOrPkgs, OPTION_ROOTS } from "../../ecosystem/names";
import { selectName } from "../../evaluator/select";
import { nearestWords, typosOf } from "../../text/nearest";
import { namesInPath } from "../../text/nix-names";
import { locate, namesInLib, notedFunctions } from "./functions";
import { fullNameOf, type Located } from "./model";
import { locateOption, notedOptions, optionNames, systemsFor } from "./options";
import { locateInPkgs, namesInPkgs } from "./packages";

/** What `doc` finds for a query, as a result of search. */
export function locateName(
  evaluator: EcosystemEvaluator,
  folder: string,
  query: string,
): Located | undefined {
  const names = namesInPath(query) ?? [];
  const [first, ...rest] = names;
  if (first === undefined || (isLibOrPkgs(first) && rest.length === 0)) return undefined;
  const noted = (): Located | undefined =>
    notedFunctions(evaluator.host).find((each) => each.name === query || fullNameOf(each) === query) ??
    notedOptions(evaluator.host).find((each) => fullNameOf(each) === query);
  const inLib = (path: readonly string[]): Located | undefined =>
    evaluator.ask(() => {
      const value = ["lib", ...path].reduce(selectName, nixpkgsFlake(evaluator, folder));
      return locate(evaluator, "function", ["lib", ...path], describe(evaluator, value, folder));
    });
  const asOption = (): Located | undefined =>
    systemsFor(evaluator, folder)
      .map((system) =>
        evaluator.ask(() => {
          const match = optionInSystem(evaluator, system, optionNames(first === "config" ? rest : names));
          return match && locateOption(dottedPath(match.names), match.declarations, system.kind);
        }),
      )
      .find(Boolean);
  if (first === "builtins") return noted();
  if (first === "lib") return inLib(rest) ?? noted();
  if (first === "pkgs") return locateInPkgs(evaluator, folder, rest);
  // `time` alone is the package, and `time.timeZone` the option.
  return (
    inLib(names) ??
    noted() ??
    (rest.length > 0 ? asOption() : undefined) ??
    locateInPkgs(evaluator, folder, names)
  );
}

/** The paths that a misspelt one may have meant: of the project's functions, or else in lib, `pkgs` or the options. */
export function namesNear(
  evaluator: EcosystemEvaluator,
  folder: string,
  names: readonly string[],
  own: readonly string[],
): string[] {
  const [first = "", ...rest] = names;
  const optionsBelow = (path: readonly string[]): string[] =>
    systemsFor(evaluator, folder).flatMap((system) =>
      evaluator.ask(
        () =>
          optionInSystem(evaluator, system, optionNames(path))
            ?.children()
            .map(({ name }) => name) ?? [],
      ),
    );
  const ownNames = nearestWords(names.at(-1) ?? "", new Set(own));
  if (ownNames.length > 0) return ownNames;
  if (first === "pkgs")
    return corrected(rest, (path) => namesInPkgs(evaluator, folder, path)).map((each) => `pkgs.${each}`);
  return [
    ...corrected(names, (path) => namesInLib(evaluator, folder, path)),
    ...corrected(names, (path) => namesInPkgs(evaluator, folder, path)),
    ...(rest.length > 0
      ? corrected(names, (path) => (path.length === 0 ? [...OPTION_ROOTS] : optionsBelow(path)))
      : []),
  ];
}

/** Replaces the first name that its set lacks by the near ones, where the next name then exists too. */
function corrected(
  names: readonly string[],
  namesBelow: (path: readonly string[]) => readonly string[],
): string[] {
  for (const [index, name] of names.entries()) {
    const [before, after] = [names.slice(0, index), names.slice(index + 1)];
    const siblings = namesBelow(before);
    if (siblings.includes(name)) continue;
    return typosOf(name, siblings)
      .filter((near) => after[0] === undefined || namesBelow([...before, near]).includes(after[0]))
      .map((near) => dottedPath([...before, near, ...after]));
  }
  return [];
}
