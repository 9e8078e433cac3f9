import { record } from "../../../evaluator/primitives/control";
import { attrsOf } from "../../../evaluator/attrs";
import { UNKNOWN } from "../../../evaluator/values";
import type { EcosystemEvaluator } from "../../host";
import type { Names } from "../model";
import { folderAndName, type ModuleSet } from "../module-set";
import type { Module, Opened } from "../open";
import { childOf, type OptionNode, rootOf } from "./tree";

/**
 * The modules of a set that may declare a path. For `plugins.oil.enable`, of hundreds of plugins those are
 * the one that is called `oil`, else those that have both words, else those that have the first.
 */
export function modulesDeclaring(
  evaluator: EcosystemEvaluator,
  set: ModuleSet,
  [first, second]: Names,
): Opened {
  const core = set.open();
  if (first === undefined || core.passedOver.length === 0) return core;
  const child = (node: OptionNode | undefined, name: string): OptionNode | undefined =>
    node && childOf(evaluator, { groups: node.groups, elements: [] }, name);
  const firstIn = ({ modules }: Opened): OptionNode | undefined => child(rootOf(evaluator, modules), first);
  const mentions = (path: string, word: string): boolean =>
    path.includes(word) || !!evaluator.host.files.readText(path)?.includes(word);

  const group = firstIn(core);
  if (group?.declarations.length) return core;
  if (second !== undefined) {
    const named = set.open((path) => folderAndName(path)[1].startsWith(second));
    if (child(firstIn(named), second)) return named;
    const mentioning = set.open((path) => mentions(path, second) && mentions(path, first), true);
    if (group || firstIn(mentioning)) return mentioning;
  }
  if (!group) return set.open((path) => mentions(path, first), true);

  // Where the files that were opened declare `plugins.<their own name>`, so do the others of their folder.
  const most = set.open(undefined, true);
  const folders = new Set(
    core.files.map(folderAndName).flatMap(([folder, name]) => (child(group, name) ? folder : [])),
  );
  const names = most.passedOver
    .map(folderAndName)
    .flatMap(([folder, name]) => (folders.has(folder) ? name : []));
  return { ...most, modules: [...most.modules, declaringNames(evaluator, first, names)] };
}

function declaringNames(evaluator: EcosystemEvaluator, group: string, names: readonly string[]): Module {
  const options = record(evaluator, {
    [group]: record(evaluator, Object.fromEntries(names.map((name) => [name, UNKNOWN]))),
  });
  return {
    attrs: attrsOf(evaluator, record(evaluator, { options })),
    code: undefined,
    site: undefined,
    isRetired: false,
  };
}
