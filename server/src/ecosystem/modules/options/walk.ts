import { attributeName } from "../../../text/nix-names";
import { LIMITS } from "../../../text/limits";
import { knownString, UNKNOWN } from "../../../evaluator/values";
import type { EcosystemEvaluator } from "../../host";
import type { Names } from "../model";
import { type Module, openFile, openModules } from "../open";
import { moduleListOf, systemListedBy } from "../systems";
import { isHidden } from "./doc";
import { childOf, contentsOf, type Declaration, type OptionNode, rootOf } from "./tree";

export interface ListedOption {
  /** As the NixOS manual writes it: `users.users.<name>.subUidRanges.*.count`. */
  readonly path: string;
  readonly names: Names;
  readonly declarations: readonly Declaration[];
}

/** A submodule may hold itself. No option of NixOS has half as many names. */
const LONGEST_PATH = 24;

/** The options of a module file and of all that it imports. Call it outside `ask`: each has its own budget. */
export function optionsOfModule(evaluator: EcosystemEvaluator, path: string): ListedOption[] {
  return optionsOfModules(evaluator, modulesOfFile(evaluator, path).modules);
}

/** With all that it imports, and the files whose imports could not all be read. */
export function modulesOfFile(
  evaluator: EcosystemEvaluator,
  path: string,
): { modules: Module[]; filesWithGaps: string[] } {
  const files = new Set([evaluator.fileOf(path)]);
  const modules: Module[] = [];
  const filesWithGaps: string[] = [];
  for (const file of files) {
    const opened = evaluator.ask(() => {
      const system = systemListedBy(evaluator, file);
      return system ? openModules(evaluator, [moduleListOf(evaluator, system)]) : openFile(evaluator, file);
    });
    modules.push(...opened.modules);
    if (opened.hasGaps || files.size >= LIMITS.indexedModules) filesWithGaps.push(file);
    if (files.size < LIMITS.indexedModules) for (const next of opened.files) files.add(next);
  }
  return { modules, filesWithGaps };
}

/** In the order of their names, and without those that a manual leaves out. */
export function optionsOfModules(evaluator: EcosystemEvaluator, modules: readonly Module[]): ListedOption[] {
  const listed: ListedOption[] = [];
  const visit = (
    node: OptionNode,
    names: Names,
    shown: readonly string[],
    outer: readonly unknown[],
  ): void => {
    const { declarations } = node;
    if (names.length > LONGEST_PATH || listed.length >= LIMITS.referenceNames) return;
    if (evaluator.ask(() => isHidden(declarations))) return;
    if (declarations.length > 0) listed.push({ path: shown.join("."), names, declarations });
    const place = declarations[0]?.place;
    if ((place && outer.includes(place)) || evaluator.ask(() => isShallow(declarations))) return;
    const contents = evaluator.ask(() => contentsOf(evaluator, node));
    const [start, around] = [contents.isInList ? [...shown, "*"] : shown, [...outer, place]];
    const below = new Set(contents.groups.flatMap(({ attrs }) => evaluator.ask(() => attrs.names())));
    for (const name of [...below].sort()) {
      const child = name === "_module" ? undefined : evaluator.ask(() => childOf(evaluator, contents, name));
      if (child) visit(child, [...names, name], [...start, attributeName(name)], around);
    }
    // A type such as that of JSON holds itself.
    const types = contents.elements.filter((type) => type.kind !== "set" || !outer.includes(type.attrs));
    const seen = types.map((type) => type.kind === "set" && type.attrs);
    if (types.length > 0)
      visit(
        { declarations: [], groups: [], types },
        [...names, undefined],
        [...start, "<name>"],
        [...around, ...seen],
      );
  };
  visit(
    evaluator.ask(() => rootOf(evaluator, modules)),
    [],
    [],
    [],
  );
  return listed;
}

function isShallow(declarations: readonly Declaration[]): boolean {
  return declarations.some(
    ({ fields }) => knownString(fields.get("visible")?.force() ?? UNKNOWN) === "shallow",
  );
}
