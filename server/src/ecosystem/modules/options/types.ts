// Takes an option's type apart: by the calls that made it, whichever lib those came from, or else by its fields.
import { attrsOf } from "../../../evaluator/attrs";
import { asList } from "../../../evaluator/operators";
import { record } from "../../../evaluator/primitives/control";
import { selectName } from "../../../evaluator/select";
import { knownString, alternativesOf, type Single, type Value } from "../../../evaluator/values";
import type { EcosystemEvaluator } from "../../host";
import { callsMade } from "../calls-made";

/** One kind of value that a type allows. `inner` is what its name says. */
export interface TypePart {
  /**
   * `elements` stand under names of the user's choice, and `tags` are the options of an `attrTag`.
   * `modules` has a set such as `submoduleWith` takes, and `variants` the `nestedTypes` of a type of a project's own.
   */
  readonly kind:
    "modules" | "variants" | "elements" | "tags" | "choices" | "bool" | "null" | "scalar" | "unknown";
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
      return void parts.push({ ...leaf(evaluator, name, args, type), isInList });
    const given = name === "unique" ? args.slice(-1) : args;
    for (const inner of name === "oneOf" ? given.flatMap(itemsOf) : given.flatMap(alternativesOf))
      visit(inner, isInList || LISTS.test(name), left - 1);
  };
  for (const type of types.flatMap(alternativesOf)) visit(type, false, DEEPEST_TYPE);
  return parts;
}

function leaf(
  evaluator: EcosystemEvaluator,
  name: string,
  args: readonly Value[],
  type: Value,
): Omit<TypePart, "isInList"> {
  const inner = args.at(-1);
  if (!inner && (name === "bool" || SCALARS.test(name)))
    return { kind: name === "bool" ? name : "scalar", inner: type };
  if (!inner) {
    const nested = selectName(type, "nestedTypes");
    const hasVariants = attrsOf(evaluator, nested).names().length > 1;
    return hasVariants ? { kind: "variants", inner: nested } : { kind: "unknown", inner: type };
  }
  if (name === "attrsWith") return { kind: "elements", inner: selectName(inner, "elemType") };
  if (name === "submoduleWith") return { kind: "modules", inner };
  if (KEYED.test(name)) return { kind: "elements", inner };
  if (name === "attrTag" || name === "enum") return { kind: name === "enum" ? "choices" : "tags", inner };
  const specialArgs = evaluator.later(() => ["functor", "payload", "specialArgs"].reduce(selectName, type));
  return { kind: "modules", inner: record(evaluator, { modules: inner, specialArgs }) };
}

function itemsOf(list: Value): Single[] {
  const { items, complete } = asList(list);
  return [
    ...items.flatMap((item) => alternativesOf(item.force())),
    ...(complete ? [] : [{ kind: "unknown" } as const]),
  ];
}

function constructorOf(evaluator: EcosystemEvaluator, type: Single): { name: string; args: Value[] } {
  const calls = callsMade(type);
  for (const { names } of calls) {
    const name = names.find((each) => [KEYED, LISTS, WRAPPERS, OTHERS].some((family) => family.test(each)));
    // A project's own `submoduleWith` may wrap lib's, and add modules.
    const args = name && calls.findLast((call) => call.names.includes(name))?.args;
    if (name && args) return { name, args: args.map((argument) => argument.force()) };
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
