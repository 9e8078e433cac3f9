// What an option's type surely refuses. We read the type's own `check`, so `addCheck` and people's own types need no cases.
import { apply } from "../../evaluator/apply";
import { attrsOf, UNKNOWN_ATTRS } from "../../evaluator/attrs";
import { selectName } from "../../evaluator/select";
import { knownString, setOf, truthOf, UNKNOWN, type Value } from "../../evaluator/values";
import type { EcosystemEvaluator } from "../host";

export const SOME_SET = setOf(UNKNOWN_ATTRS);

/** Levels of `nullOr (either …)` that are taken apart. `oneOf` makes one for each of its types. */
const DEEPEST_TYPE = 12;

/** Undefined where the check cannot be read. */
export function takes(evaluator: EcosystemEvaluator, type: Value, value: Value): boolean | undefined {
  return truthOf(apply(evaluator, selectName(type, "check"), evaluator.ready(value)));
}

/** Several modules may declare one option, and each may add values to its enum. */
export function allRefuse(evaluator: EcosystemEvaluator, types: readonly Value[], value: Value): boolean {
  const refuses = (type: Value): boolean =>
    takes(evaluator, type, value) === false &&
    !choicesOf(evaluator, type).some((each) => nameOf(each) === "coercedTo");
  return types.length > 0 && types.every(refuses);
}

/** The `port` of `either str (listOf port)`. None where some other choice may take the list. */
export function itemTypesOf(evaluator: EcosystemEvaluator, types: readonly Value[], list: Value): Value[] {
  const choices = types.flatMap((type) => choicesOf(evaluator, type));
  const takers = choices.filter(
    (type) => nameOf(type) === "listOf" || takes(evaluator, type, list) !== false,
  );
  return takers.every((type) => nameOf(type) === "listOf")
    ? takers.flatMap((type) => innerTypesOf(evaluator, type))
    : [];
}

/** Whether a set, or one in a list, can only be checked as the one `attrsOf` or `submodule` that we look into. */
export function checksSetsOneWay(evaluator: EcosystemEvaluator, type: Value): boolean {
  const own = choicesOf(evaluator, type);
  const lists = own.filter((each) => nameOf(each) === "listOf");
  const items = lists
    .flatMap((list) => innerTypesOf(evaluator, list))
    .flatMap((item) => choicesOf(evaluator, item));
  const kinds = [...own, ...items].flatMap((each) => {
    const name = nameOf(each) ?? "";
    // `path` and `package` take a set only where it is a derivation.
    return /^(?:listOf|path|package)$/.test(name) || takes(evaluator, each, SOME_SET) === false ? [] : name;
  });
  return new Set(kinds).size === 1 && /^(?:attrsOf|lazyAttrsOf|submodule|attrTag)$/.test(kinds[0] ?? "");
}

/** `nullOr (either a b)` is a choice of `a` and `b`. */
function choicesOf(evaluator: EcosystemEvaluator, type: Value, left = DEEPEST_TYPE): Value[] {
  if (!/^(?:nullOr|either|unique|uniq)$/.test(nameOf(type) ?? "")) return [type];
  if (left === 0) return [UNKNOWN];
  return innerTypesOf(evaluator, type).flatMap((inner) => choicesOf(evaluator, inner, left - 1));
}

function innerTypesOf(evaluator: EcosystemEvaluator, type: Value): Value[] {
  const nested = selectName(type, "nestedTypes");
  const names = attrsOf(evaluator, nested).names();
  return names.length > 0 ? names.map((name) => selectName(nested, name)) : [UNKNOWN];
}

function nameOf(type: Value): string | undefined {
  return knownString(selectName(type, "name"));
}
