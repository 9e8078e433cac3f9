// Our imitation of `evalModules`. The real one merges every option of every module, which takes millions of steps.
import { apply } from "../../../evaluator/apply";
import { attrsOf, layered, lazyAttrs } from "../../../evaluator/attrs";
import type { Evaluator } from "../../../evaluator/evaluator";
import { joinLists } from "../../../evaluator/operators";
import { record } from "../../../evaluator/primitives/control";
import { selectName } from "../../../evaluator/select";
import type { Thunk } from "../../../evaluator/thunk";
import {
  isScalar,
  listOf,
  nativeOf,
  oneOf,
  setOf,
  stringOf,
  UNKNOWN,
  type Value,
} from "../../../evaluator/values";
import { STEPS_FOR } from "../../../text/limits";
import type { EcosystemEvaluator } from "../../host";
import { isDerivation } from "../../packages/derivations";
import { sketchOf } from "../kinds";
import { ModuleSet } from "../module-set";
import { definitionsIn, discharged } from "../open";
import { fieldOf } from "./doc";
import { childOf, type OptionNode, rootOf } from "./tree";
import { pathsSet } from "../sketched";

/** What `evalModules { modules, specialArgs }` gives. */
export function evaluatedModules(evaluator: EcosystemEvaluator, settings: Value): Value {
  const extendModules = extenderOf(evaluator, settings);
  const config: Thunk = evaluator.later(() => configOf(evaluator, modulesOf(evaluator, settings, config)));
  const type = evaluator.later(() => submoduleType(evaluator, settings));
  return record(evaluator, { _type: stringOf("configuration"), config, type, extendModules }, false);
}

/** `submoduleWith settings`. A type is taken apart by the call that made it, so it needs little else. */
export function submoduleType(evaluator: Evaluator, settings: Value): Value {
  const words = record(evaluator, { name: stringOf("submodule"), description: stringOf("submodule") }, false);
  const submoduleWith = { ...nativeOf("submoduleWith", ["settings"], () => words), marksResult: true };
  return apply(evaluator, submoduleWith, evaluator.ready(settings));
}

/** The modules in the argument of `evalModules` or `submoduleWith`. Without `config`, theirs is only a path of options. */
export function modulesOf(evaluator: EcosystemEvaluator, settings: Value, config?: Thunk): ModuleSet {
  const own = record(evaluator, {
    extendModules: extenderOf(evaluator, settings),
    specialArgs: evaluator.later(() => selectName(settings, "specialArgs")),
    ...(config && { config }),
  });
  const special = evaluator.later(() => layered(evaluator, [own, selectName(settings, "specialArgs")]));
  return new ModuleSet(
    evaluator,
    () => selectName(settings, "modules"),
    () => special.force(),
  );
}

function extenderOf(evaluator: EcosystemEvaluator, settings: Value): Value {
  return nativeOf("extendModules", ["settings"], (_, more) => {
    const both = (name: string): Value[] =>
      [settings, more.force()].flatMap((each) => attrsOf(evaluator, each).get(name)?.force() ?? []);
    const modules = evaluator.later(() => joinLists(evaluator, [listOf([]), ...both("modules")]));
    const specialArgs = evaluator.later(() => layered(evaluator, both("specialArgs")));
    return evaluatedModules(evaluator, record(evaluator, { modules, specialArgs }));
  });
}

/** What modules set under a first name, such as `flake`. Only files that spell that name are asked. */
export function definitionsOf(
  evaluator: EcosystemEvaluator,
  set: ModuleSet,
  name: string,
): [Value[], OptionNode] {
  const setsName = (path: string): boolean => {
    const file = evaluator.host.files.readText(path)?.includes(name) && evaluator.host.syntaxOf(path);
    return !!file && pathsSet(sketchOf(file)).some(([first]) => first === name);
  };
  const modules = set.open(setsName).modules.filter(({ code }) => code?.file.text.includes(name) ?? true);
  return [modules.flatMap((module) => definitionsIn(evaluator, module, [name])), rootOf(evaluator, modules)];
}

export function configOf(evaluator: EcosystemEvaluator, set: ModuleSet): Value {
  const make = (name: string): Thunk | undefined => {
    // Nearly every module adds to these two, and they only decide whether evaluation goes on.
    if (name.startsWith("__") || name === "assertions" || name === "warnings") return undefined;
    return evaluator.later(() => {
      // Each module is opened with steps of its own, which a quick look at a value must not set off.
      if (!evaluator.budget.take(STEPS_FOR.exportedValue)) return evaluator.budget.cutShort();
      const [definitions, root] = definitionsOf(evaluator, set, name);
      return merged(evaluator, definitions, childOf(evaluator, { ...root, elements: [] }, name));
    });
  };
  return setOf({ ...lazyAttrs(make, () => [], false), isDoubtful: () => true });
}

/** An option's value. Conditions and priorities are not weighed, so a plain value is only one that it may have. */
function merged(
  evaluator: EcosystemEvaluator,
  definitions: readonly Value[],
  node: OptionNode | undefined,
): Value {
  const fallback = definitions.length > 0 ? undefined : fieldOf(node?.declarations ?? [], "default");
  const values = (fallback ? [fallback.force()] : definitions).flatMap((each) => discharged(each));
  const sets = values.filter((value) => value.kind === "set");
  if (values.some(({ kind }) => kind === "list")) return joinLists(evaluator, [...values, UNKNOWN]);
  if (values.some(isScalar)) return oneOf([...values, UNKNOWN]);
  // An option, a type or a package is one thing, whose attributes are not merged.
  const isOneThing = sets.some((set) => set.attrs.get("_type") || isDerivation(set));
  if (isOneThing || (sets.length === 0 && !node?.groups.length)) return oneOf(values);

  const groups = node?.groups ?? [];
  const make = (name: string): Thunk | undefined => {
    const thunks = sets.flatMap(({ attrs }) => attrs.get(name) ?? []);
    if (thunks.length === 0 && !groups.some(({ attrs }) => attrs.get(name))) return undefined;
    const inner = (): Value[] => thunks.map((thunk) => thunk.force());
    return evaluator.later(() =>
      merged(evaluator, inner(), childOf(evaluator, { groups, elements: [] }, name)),
    );
  };
  const names = (): string[] => [...new Set([...sets, ...groups].flatMap(({ attrs }) => attrs.names()))];
  return { ...(sets.length === 1 && sets[0]), ...setOf(lazyAttrs(make, names, false)) };
}
