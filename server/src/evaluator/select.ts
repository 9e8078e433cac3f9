import type { HasAttr, Name, Select } from "../syntax/tree";
import { hasAttr } from "./attrs";
import { evaluateName } from "./bindings";
import type { Env } from "./env";
import type { Evaluator } from "./evaluator";
import { agreed, boolOf, mapAlternatives, oneOf, alternativesOf, UNKNOWN, type Value } from "./values";

export function evaluateSelect(evaluator: Evaluator, node: Select, env: Env): Value {
  const subject = evaluator.evaluate(node.subject, env);
  const { fallback } = node;
  if (!fallback) {
    const value = selectPath(evaluator, subject, node.path, env);
    return (value.kind === "unknown" && evaluator.conventions.unknownSelection(node)) || value;
  }

  // `or` catches a missing attribute, and no `throw`.
  if (subject.kind === "failure") return subject;
  const present = hasPath(evaluator, subject, node.path, env);
  if (present === false) return evaluator.evaluate(fallback, env);
  const selected = selectPath(evaluator, subject, node.path, env);
  return present ? selected : oneOf([selected, evaluator.inDoubt(() => evaluator.evaluate(fallback, env))]);
}

export function evaluateHasAttr(evaluator: Evaluator, node: HasAttr, env: Env): Value {
  return boolOf(hasPath(evaluator, evaluator.evaluate(node.subject, env), node.path, env));
}

export function selectPath(evaluator: Evaluator, subject: Value, path: readonly Name[], env: Env): Value {
  return path.reduce((value, name) => {
    const text = evaluateName(evaluator, name, env) ?? undefined;
    return (
      (text === undefined && evaluator.conventions.computedMember(value, name)) || selectName(value, text)
    );
  }, subject);
}

/** `value.name`, where an undefined name is one that is not known. */
export function selectName(value: Value, name: string | undefined): Value {
  return mapAlternatives(value, (alternative) => {
    if (alternative.kind === "set") {
      const thunk = name === undefined ? alternative.attrs.anyAttribute : alternative.attrs.get(name);
      return thunk?.force() ?? UNKNOWN;
    }
    if (alternative.kind !== "unknown" || !alternative.selection) return UNKNOWN;
    const { from, path } = alternative.selection;
    const selection = { ...alternative.selection, path: [...path, name] };
    return from.memberAt?.(selection.path) ?? { kind: "unknown", selection };
  });
}

export function hasName(value: Value, name: string): boolean | undefined {
  return agreed(value, (alternative) => {
    if (alternative.kind === "set") return hasAttr(alternative.attrs, name);
    return ["unknown", "data", "failure"].includes(alternative.kind) ? undefined : false;
  });
}

function hasPath(evaluator: Evaluator, subject: Value, path: readonly Name[], env: Env): boolean | undefined {
  let value = subject;
  let certain = true;
  for (const [index, name] of path.entries()) {
    const text = evaluateName(evaluator, name, env);
    if (typeof text !== "string") return undefined;
    const present = hasName(value, text);
    if (present === false) return false;
    certain &&= present === true;
    if (index < path.length - 1) value = selectName(value, text);
    if (alternativesOf(value).every(({ kind }) => kind === "unknown")) return undefined;
  }
  return certain || undefined;
}
