import type { Name, Node } from "../../../syntax/tree";
import { aliasesOf } from "../../../describe/docs/trail-docs";
import { type Attrs, attrsOf } from "../../../evaluator/attrs";
import type { EcosystemEvaluator } from "../../host";
import { asList } from "../../../evaluator/operators";
import { selectName } from "../../../evaluator/select";
import { knownString, likeliest, optionsOf, type Value } from "../../../evaluator/values";
import { lastNameOf, spineOf } from "../../../syntax/lambdas";
import { callsMade } from "../calls-made";
import { definitionsIn, type Module, openModules, withImports } from "../open";

/** One `mkOption`. */
export interface Declaration {
  readonly fields: Attrs;
  /** Its name in the module, or the call that made it. */
  readonly place: Node | undefined;
}

/** What lies at one path of the options. Several modules may add to it. */
export interface OptionNode {
  readonly declarations: readonly Declaration[];
  /** The sets that hold the options below it. */
  readonly groups: readonly Group[];
  /** The types of its value, which may be submodules or hold them. */
  readonly types: readonly Value[];
}

interface Group {
  readonly attrs: Attrs;
  readonly site: Node | undefined;
}

/** What is inside a node, with its types taken apart. */
export interface Contents {
  readonly groups: readonly Group[];
  /** The types of the values under names of the user's choice. */
  readonly elements: readonly Value[];
}

const KEYED = /^(?:attrsOf|lazyAttrsOf|loaOf|dagOf|attrsWith)$/;
/** Lists count too: their items are set with no name between. */
const TRANSPARENT =
  /^(?:nullOr|listOf|nonEmptyListOf|uniq|unique|addCheck|either|oneOf|coercedTo|functionTo)$/;
const DEEPEST_TYPE = 8;

export function rootOf(evaluator: EcosystemEvaluator, modules: readonly Module[]): OptionNode {
  return { declarations: [], groups: groupsOf(evaluator, modules), types: [] };
}

/** An undefined name is one that is computed. Undefined where the node has no such child. */
export function childOf(
  evaluator: EcosystemEvaluator,
  node: OptionNode,
  name: string | undefined,
): OptionNode | undefined {
  const { groups, elements } = contentsOf(evaluator, node);
  const declarations: Declaration[] = [];
  const inner: Group[] = [];
  for (const { attrs, site } of groups) {
    const thunk = name === undefined ? undefined : attrs.get(name);
    const value = thunk?.force();
    if (!value) continue;
    const fields = attrsOf(evaluator, value);
    const written = aliasesOf(likeliest(value))[0];
    if (isOption(value) || isMadeByHelper(value, thunk?.name))
      declarations.push({
        fields,
        place:
          thunk?.name ?? (written?.text === name ? written : undefined) ?? site ?? callsMade(value)[0]?.site,
      });
    else inner.push({ attrs: fields, site });
  }
  if (declarations.length + inner.length === 0)
    return elements.length > 0 ? { declarations, groups: [], types: elements } : undefined;
  return {
    declarations,
    groups: inner,
    types: declarations.flatMap(({ fields }) => fields.get("type")?.force() ?? []),
  };
}

export function contentsOf(evaluator: EcosystemEvaluator, node: OptionNode): Contents {
  const groups = [...node.groups];
  const elements: Value[] = [];
  const visit = (type: Value, left: number): void => {
    if (left === 0) return;
    if (type.kind === "list") return type.items.forEach((item) => visit(item.force(), left - 1));
    if (type.kind === "alternatives") return type.options.forEach((option) => visit(option, left - 1));
    const { name, args } = constructorOf(type);
    const last = args.at(-1);
    if (TRANSPARENT.test(name)) args.forEach((argument) => visit(argument, left - 1));
    else if (KEYED.test(name) && last)
      elements.push(name === "attrsWith" ? selectName(last, "elemType") : last);
    else if (last) {
      const modules = withImports(
        evaluator,
        openModules(evaluator, [name === "submoduleWith" ? asList(selectName(last, "modules")) : last]),
      );
      groups.push(...groupsOf(evaluator, modules));
      for (const module of modules)
        definitionsIn(evaluator, module, ["freeformType"]).forEach((free) => visitFree(free, left - 1));
    }
  };
  // A free-form submodule takes any name, whether or not its type can be read.
  const visitFree = (type: Value, left: number): void => {
    const before = elements.length;
    visit(type, left);
    if (elements.length === before) elements.push({ kind: "unknown" });
  };
  for (const type of node.types) visit(type, DEEPEST_TYPE);
  return { groups, elements };
}

/** `enable = mkBoolOpt false;`, where the helper is out of reach. */
function isMadeByHelper(value: Value, name: Name | undefined): boolean {
  const code = value.kind === "unknown" && name?.parent?.kind === "binding" ? name.parent.value : undefined;
  return code?.kind === "apply" && /Opt(?:ion)?(?![a-z])/.test(lastNameOf(spineOf(code).head) ?? "");
}

export function isOption(value: Value): boolean {
  return optionsOf(value).some(
    (option) => option.kind === "set" && knownString(selectName(option, "_type")) === "option",
  );
}

/** The call that made a type; no name for one that holds no options. */
function constructorOf(type: Value): { name: string; args: Value[] } {
  for (const { names, args } of callsMade(type)) {
    const name = names.find(
      (each) => KEYED.test(each) || TRANSPARENT.test(each) || /^submodule(?:With)?$/.test(each),
    );
    if (name) return { name, args: args.map((argument) => argument.force()) };
  }
  // `type // { description = …; }` hides the call, but lib's types say what they hold.
  const name = knownString(selectName(type, "name")) ?? "";
  if (name === "submodule") return { name, args: [selectName(type, "getSubModules")] };
  const isWrapper = KEYED.test(name) || TRANSPARENT.test(name);
  return isWrapper
    ? { name, args: [selectName(selectName(type, "nestedTypes"), "elemType")] }
    : { name: "", args: [] };
}

function groupsOf(evaluator: EcosystemEvaluator, modules: readonly Module[]): Group[] {
  return modules.flatMap(({ attrs, site }) => {
    const options = attrs.get("options")?.force();
    return options ? [{ attrs: attrsOf(evaluator, options), site }] : [];
  });
}
