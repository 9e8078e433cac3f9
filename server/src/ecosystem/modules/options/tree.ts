import { aliasesOf } from "../../../describe/docs/trail-docs";
import { type Attrs, attrsOf } from "../../../evaluator/attrs";
import { selectName } from "../../../evaluator/select";
import { knownString, likeliest, alternativesOf, UNKNOWN, type Value } from "../../../evaluator/values";
import { lastNameOf, spineOf } from "../../../syntax/lambdas";
import type { Name, Node } from "../../../syntax/tree";
import type { EcosystemEvaluator } from "../../host";
import { callsMade } from "../calls-made";
import { modulesOf } from "./evaluated";
import type { Names } from "../model";
import type { ModuleSet } from "../module-set";
import { freeformTypesOf, type Module } from "../open";
import { modulesDeclaring } from "./declaring";
import { partsOf } from "./types";

/** One `mkOption`. */
export interface Declaration {
  readonly fields: Attrs;
  /** Its name in the module, or the call that made it. */
  readonly place: Node | undefined;
  /** How many names lead to it from the top of its module or submodule. */
  readonly depth: number;
}

/** What lies at one path of the options. Several modules may add to it. */
export interface OptionNode {
  readonly declarations: readonly Declaration[];
  /** The sets that hold the options below it. */
  readonly groups: readonly Group[];
  /** The types of its value, which may be submodules or hold them. */
  types(): readonly Value[];
}

/** A set of options, with what is known of the module that declares it. */
interface Group extends Pick<Module, "site" | "isRetired"> {
  readonly attrs: Attrs;
  /** How many names lead to the set; none for a module's `options` itself. */
  readonly depth?: number;
  /** Whether they are the options of each item of a list. */
  readonly isInList?: boolean;
}

/** What is inside a node, with its types taken apart. */
export interface Contents {
  readonly groups: readonly Group[];
  /** The modules of its submodules. */
  readonly sets: readonly ModuleSet[];
  /** The types of the values under names of the user's choice. */
  readonly elements: readonly Value[];
  /** Whether the sets that hold those names are the items of a list. */
  readonly isInList: boolean;
  /** Whether all of it could be read, so that there are no other groups or elements. */
  readonly isWhole: boolean;
}

export function rootOf(evaluator: EcosystemEvaluator, modules: readonly Module[]): OptionNode {
  return { declarations: [], groups: groupsOf(evaluator, modules), types: () => [] };
}

/** An undefined name is one that is computed. Undefined where there is no such child. */
export function childOf(
  evaluator: EcosystemEvaluator,
  { groups, elements }: Pick<Contents, "groups" | "elements">,
  name: string | undefined,
): OptionNode | undefined {
  const declarations: Declaration[] = [];
  const inner: Group[] = [];
  for (const group of groups) {
    const thunk = name === undefined ? undefined : group.attrs.get(name);
    const value = thunk?.force();
    if (!value) continue;
    const fields = attrsOf(evaluator, value);
    const depth = (group.depth ?? 0) + 1;
    if (isOption(value) || isMadeByHelper(value, thunk?.name))
      declarations.push({ fields, depth, place: thunk?.name ?? placeOf(value, name, group) });
    else inner.push({ ...group, attrs: fields, depth, isInList: false });
  }
  if (declarations.length + inner.length === 0)
    return elements.length > 0 ? { declarations, groups: [], types: () => elements } : undefined;
  return {
    declarations,
    groups: inner,
    // A type is worked out only for a question about what is inside.
    types: () =>
      declarations.flatMap(({ fields }) => fields.get("type")?.force() ?? (fields.complete ? [] : UNKNOWN)),
  };
}

/** What a question is after, inside an option. */
export interface Sought {
  readonly names: Names;
  /** The `type = "gpt";` that is written there. It picks one of a type's variants. */
  readonly variant?: string | undefined;
}

/** Without `sought`, as a manual lists it: with every module, and no variants. */
export function contentsOf(evaluator: EcosystemEvaluator, node: OptionNode, sought?: Sought): Contents {
  const groups = [...node.groups];
  const elements: Value[] = [];
  const sets: ModuleSet[] = [];
  const types = node.types();
  let [isWhole, isInList] = [types.length > 0 || node.declarations.length === 0, false];
  const parts = partsOf(evaluator, types);
  for (const { kind, inner } of sought ? [...parts] : [])
    if (kind === "variants") parts.push(...partsOf(evaluator, variantsIn(evaluator, inner, sought?.variant)));
  for (const part of parts) {
    const { kind, inner } = part;
    isWhole &&= kind !== "unknown" && kind !== "variants";
    isInList ||= part.isInList && kind === "elements";
    if (kind === "elements") elements.push(inner);
    if (kind === "tags")
      groups.push({
        attrs: attrsOf(evaluator, inner),
        site: undefined,
        isRetired: false,
        isInList: part.isInList,
      });
    if (kind !== "modules") continue;
    const key = attrsOf(evaluator, inner).get("modules")?.force();
    const set = evaluator.remember(contentsOf, key, () => modulesOf(evaluator, inner));
    const { modules, hasGaps } = sought ? modulesDeclaring(evaluator, set, sought.names) : set.all();
    sets.push(set);
    isWhole &&= !hasGaps;
    groups.push(...groupsOf(evaluator, modules).map((group) => ({ ...group, isInList: part.isInList })));
    elements.push(...modules.flatMap((module) => freeformElementsOf(evaluator, module)));
  }
  return {
    groups,
    sets,
    elements,
    isInList,
    isWhole: isWhole && groups.every(({ attrs }) => attrs.complete),
  };
}

function variantsIn(evaluator: EcosystemEvaluator, nestedTypes: Value, chosen: string | undefined): Value[] {
  const names = attrsOf(evaluator, nestedTypes).names();
  return (chosen && names.includes(chosen) ? [chosen] : names).map((name) => selectName(nestedTypes, name));
}

/** A free-form submodule takes any name, whether or not its type can be read. */
function freeformElementsOf(evaluator: EcosystemEvaluator, module: Module): Value[] {
  return freeformTypesOf(evaluator, module).flatMap((type) => {
    const parts = partsOf(evaluator, [type]).filter(({ kind }) => kind === "elements");
    return parts.length > 0 ? parts.map(({ inner }) => inner) : [UNKNOWN];
  });
}

function placeOf(value: Value, name: string | undefined, { site }: Group): Node | undefined {
  const written = aliasesOf(likeliest(value))[0];
  return (written?.text === name ? written : undefined) ?? site ?? callsMade(value)[0]?.site;
}

/** `enable = mkBoolOpt false;`, where the helper is out of reach. */
function isMadeByHelper(value: Value, name: Name | undefined): boolean {
  const code = value.kind === "unknown" && name?.parent?.kind === "binding" ? name.parent.value : undefined;
  return code?.kind === "apply" && /Opt(?:ion)?(?![a-z])/.test(lastNameOf(spineOf(code).head) ?? "");
}

export function isOption(value: Value): boolean {
  return alternativesOf(value).some(
    (each) => each.kind === "set" && knownString(selectName(each, "_type")) === "option",
  );
}

function groupsOf(evaluator: EcosystemEvaluator, modules: readonly Module[]): Group[] {
  return modules.flatMap(({ attrs, site, isRetired }) => {
    const options = attrs.get("options")?.force();
    return options ? [{ attrs: attrsOf(evaluator, options), site, isRetired }] : [];
  });
}
