// Takes an option's type apart: by the calls that made it, whichever lib those came from, or else by its fields.
import { attrsOf } from "../../../evaluator/attrs";
import { asList } from "../../../evaluator/operators";
import { selectName } from "../../../evaluator/select";
import { knownString, optionsOf, type Single, type Value } from "../../../evaluator/values";
import type { EcosystemEvaluator } from "../../host";
import { callsMade } from "../calls-made";

/** One kind of value that a type allows. `inner` is what its name says. */
export interface TypePart {
  /** `elements` stand under names of the user's choice, and `tags` are the options of an `attrTag`. */
  readonly kind: "modules" | "elements" | "tags" | "choices" | "bool" | "null" | "scalar" | "unknown";
  readonly inner: Value;
  /** Whether such values are the items of a list. They are set with no name between. */
  readonly isInList: boolean;
}

const KEYED = /^(?:attrsOf|lazyAttrsOf|loaOf|dagOf|attrsWith|attrListOf)$/;
const LISTS = /^(?:listOf|nonEmptyListOf)$/;
const WRAPPERS = /^(?:nullOr|uniq|unique|addCheck|either|oneOf|coercedTo|functionTo)$/;
const OTHERS = /^(?:submodule|submoduleWith|attrTag|enum)$/;
/** The names of the types whose values have no attributes. */
const SCALARS = /^(?:\w*[sS]tr(?:ing|Matching .*)?|\w*[iI]nt(?:\d+|Between)?|float|path|package)$/s;
/** Levels such as `nullOr (listOf (either …))` that are taken apart. */
const DEEPEST_TYPE = 8;

export function partsOf(evaluator: EcosystemEvaluator, types: readonly Value[]): TypePart[] {
  const parts: TypePart[] = [];
  // A type such as that of JSON holds itself.
  const seen = new Set<unknown>();
  const visit = (type: Single, isInList: boolean, left: number): void => {
    if (type.kind === "closure" || type.kind === "native" || (type.kind === "set" && seen.has(type.attrs)))
      return;
    const { name, args } = left === 0 ? { name: "", args: [] } : constructorOf(evaluator, type);
    // `oneOf [ type ]` gives that very type.
    if (type.kind === "set" && name !== "oneOf") seen.add(type.attrs);
    if (name === "nullOr") parts.push({ kind: "null", inner: type, isInList });
    if (!WRAPPERS.test(name) && !LISTS.test(name))
      return void parts.push({ ...leaf(name, args, type), isInList });
    const given = name === "unique" ? args.slice(-1) : args;
    for (const inner of name === "oneOf" ? given.flatMap(itemsOf) : given.flatMap(optionsOf))
      visit(inner, isInList || LISTS.test(name), left - 1);
  };
  for (const type of types.flatMap(optionsOf)) visit(type, false, DEEPEST_TYPE);
  return parts;
}

function leaf(name: string, args: readonly Value[], type: Value): Omit<TypePart, "isInList"> {
  const inner = args.at(-1);
  if (!inner)
    return { kind: name === "bool" ? name : SCALARS.test(name) ? "scalar" : "unknown", inner: type };
  if (name === "attrsWith") return { kind: "elements", inner: selectName(inner, "elemType") };
  if (name === "submoduleWith") return { kind: "modules", inner: asList(selectName(inner, "modules")) };
  if (KEYED.test(name)) return { kind: "elements", inner };
  return { kind: name === "attrTag" ? "tags" : name === "enum" ? "choices" : "modules", inner };
}

function itemsOf(list: Value): Single[] {
  const { items, complete } = asList(list);
  return [
    ...items.flatMap((item) => optionsOf(item.force())),
    ...(complete ? [] : [{ kind: "unknown" } as const]),
  ];
}

function constructorOf(evaluator: EcosystemEvaluator, type: Single): { name: string; args: Value[] } {
  for (const { names, args } of callsMade(type)) {
    const name = names.find((each) => [KEYED, LISTS, WRAPPERS, OTHERS].some((family) => family.test(each)));
    if (name) return { name, args: args.map((argument) => argument.force()) };
  }
  // `type // { description = …; }` hides the call, but lib's types say what they hold.
  const name = knownString(selectName(type, "name")) ?? "";
  if (name === "submodule" || name === "deferredModule")
    return { name, args: [selectName(type, "getSubModules")] };
  if (name === "enum") {
    const payload = selectName(selectName(type, "functor"), "payload");
    return { name, args: [payload.kind === "list" ? payload : selectName(payload, "values")] };
  }
  const nested = selectName(type, "nestedTypes");
  if (name === "attrTag") return { name, args: [nested] };
  if (![KEYED, LISTS, WRAPPERS].some((family) => family.test(name))) return { name, args: [] };
  const attrs = attrsOf(evaluator, nested);
  const args = attrs.names().map((each) => selectName(nested, each));
  return { name, args: attrs.complete ? args : [...args, nested] };
}
