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

/** No option of NixOS has half as many names. */
const LONGEST_PATH = 24;

/** The modules of some files with all that they import, and the files whose imports could not all be read. */
export function modulesOfFile(
  evaluator: EcosystemEvaluator,
  ...paths: readonly string[]
): { modules: Module[]; filesWithGaps: string[] } {
  const files = new Set(paths.map((path) => evaluator.fileOf(path)));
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

/** Where a walk stands. */
interface Stop {
  readonly node: OptionNode;
  readonly names: Names;
  readonly shown: readonly string[];
  /** The declarations and types on the way. A submodule may hold itself, and so does the type of JSON. */
  readonly passed: readonly unknown[];
}

/** In the order of their names, and without those that a manual leaves out. */
export function optionsOfModules(evaluator: EcosystemEvaluator, modules: readonly Module[]): ListedOption[] {
  const listed: ListedOption[] = [];
  const visit = (stop: Stop): void => {
    const { node, names, shown } = stop;
    const { declarations } = node;
    if (names.length > LONGEST_PATH || listed.length >= LIMITS.referenceNames) return;
    if (evaluator.ask(() => isHidden(declarations))) return;
    if (declarations.length > 0) listed.push({ path: shown.join("."), names, declarations });
    if (!evaluator.ask(() => isShallow(declarations))) stopsBelow(evaluator, stop).forEach(visit);
  };
  visit({ node: evaluator.ask(() => rootOf(evaluator, modules)), names: [], shown: [], passed: [] });
  return listed;
}

function stopsBelow(evaluator: EcosystemEvaluator, { node, names, shown, passed }: Stop): Stop[] {
  const place = node.declarations[0]?.place;
  if (place && passed.includes(place)) return [];
  const contents = evaluator.ask(() => contentsOf(evaluator, node));
  const isInList = new Map<string, boolean>();
  for (const group of contents.groups) {
    for (const name of evaluator.ask(() => group.attrs.names()))
      isInList.set(name, group.isInList === true && isInList.get(name) !== false);
  }
  const stops = [...isInList.keys()].sort().flatMap((name): Stop[] => {
    const child = name === "_module" ? undefined : evaluator.ask(() => childOf(evaluator, contents, name));
    const path = [...shown, ...(isInList.get(name) ? ["*"] : []), attributeName(name)];
    return child ? [{ node: child, names: [...names, name], shown: path, passed: [...passed, place] }] : [];
  });
  const types = contents.elements.filter((type) => type.kind !== "set" || !passed.includes(type.attrs));
  if (types.length === 0) return stops;
  const chosen: Stop = {
    node: { declarations: [], groups: [], types: () => types },
    names: [...names, undefined],
    shown: [...shown, ...(contents.isInList ? ["*"] : []), "<name>"],
    passed: [...passed, place, ...types.map((type) => type.kind === "set" && type.attrs)],
  };
  return [...stops, chosen];
}

function isShallow(declarations: readonly Declaration[]): boolean {
  return declarations.some(
    ({ fields }) => knownString(fields.get("visible")?.force() ?? UNKNOWN) === "shallow",
  );
}
