import { resolve } from "node:path";
import type { Binary, Expr, Unary } from "../syntax/tree";
import { LIMITS } from "../text/limits";
import { evaluateApply } from "./apply";
import { updated } from "./attrs";
import type { Env } from "./env";
import { equals } from "./equality";
import type { Evaluator } from "./evaluator";
import { selectName } from "./select";
import {
  boolOf,
  DATA,
  knownNumber,
  knownString,
  listOf,
  type ListValue,
  mapAlternatives,
  numberOf,
  alternativesOf,
  pathOf,
  readableString,
  stringOf,
  truthOf,
  type Value,
} from "./values";

export function evaluateBinary(evaluator: Evaluator, node: Binary, env: Env): Value {
  const value = (expr: Expr): Value => evaluator.evaluate(expr, env);
  const { operator, left, right } = node;
  switch (operator) {
    case "|>":
      return evaluateApply(evaluator, node, right, left, env);
    case "<|":
      return evaluateApply(evaluator, node, left, right, env);
    case "//":
      return updated(evaluator, operandsOf(node).map(value));
    case "++":
      return joinLists(evaluator, operandsOf(node).map(value));
    case "&&":
    case "||":
    case "->": {
      const truth = truthOf(value(left));
      // What the whole is once either side settles it: `a && false` is false whatever `a` is.
      const settled = operator !== "&&";
      if (truth === (operator === "||")) return boolOf(settled);
      const other = truthOf(value(right));
      return boolOf(truth !== undefined || other === settled ? other : undefined);
    }
    case "==":
      return boolOf(equals(value(left), value(right)));
    case "!=":
      return boolOf(not(equals(value(left), value(right))));
    case "<":
      return boolOf(isLess(value(left), value(right)));
    case ">":
      return boolOf(isLess(value(right), value(left)));
    case "<=":
      return boolOf(not(isLess(value(right), value(left))));
    case ">=":
      return boolOf(not(isLess(value(left), value(right))));
    case "+":
      return add(value(left), value(right));
    default:
      return calculate(operator, value(left), value(right));
  }
}

export function evaluateUnary(evaluator: Evaluator, node: Unary, env: Env): Value {
  const operand = evaluator.evaluate(node.operand, env);
  return node.operator === "!" ? boolOf(not(truthOf(operand))) : calculate("-", numberOf(0), operand);
}

export function calculate(operator: "+" | "-" | "*" | "/", left: Value, right: Value): Value {
  const [a, b] = [knownNumber(left), knownNumber(right)];
  const isFloat = [left, right].some((side) => side.kind === "number" && side.isFloat);
  if (a === undefined || b === undefined || isFloat) return numberOf(undefined);
  const result = { "+": a + b, "-": a - b, "*": a * b, "/": Math.trunc(a / b) }[operator];
  return numberOf(Number.isSafeInteger(result) ? result : undefined);
}

export function isLess(left: Value, right: Value): boolean | undefined {
  const [a, b] = [knownNumber(left) ?? knownString(left), knownNumber(right) ?? knownString(right)];
  return a === undefined || b === undefined ? undefined : a < b;
}

/** What interpolation makes of a value. */
export function textOf(value: Value): string | undefined {
  const inner = value.kind === "set" ? selectName(value, "outPath") : value;
  if (inner.kind === "unknown") return inner.selection?.from.textOf?.(inner.selection.path);
  return inner.kind === "string" || inner.kind === "path" ? inner.value : undefined;
}

export function concatenate(parts: readonly Value[]): Value {
  const texts = parts.map(textOf);
  const pieces = parts.map((part, index) => texts[index] ?? readableString(part) ?? "…");
  if (pieces.reduce((sum, piece) => sum + piece.length, 0) > LIMITS.valueLength) return stringOf(undefined);
  return texts.includes(undefined) ? { kind: "string", sketch: pieces.join("") } : stringOf(pieces.join(""));
}

export function words(...parts: (string | Value)[]): Value {
  return concatenate(parts.map((part) => (typeof part === "string" ? stringOf(part) : part)));
}

/** Any value seen as a list: what is not one has unknown items. */
export function asList(value: Value): ListValue {
  if (value.kind === "list") return value;
  const items = alternativesOf(value).flatMap((alternative) =>
    alternative.kind === "list" ? alternative.items : [],
  );
  return listOf([...new Set(items)], false);
}

export function joinLists(evaluator: Evaluator, values: readonly Value[]): Value {
  const lists = values.map(asList);
  const length = lists.reduce((sum, list) => sum + list.items.length, 0);
  if (length > LIMITS.valueLength) return listOf([], false);
  if (!evaluator.budget.take(length >> 4)) return evaluator.budget.cutShort();
  return listOf(
    lists.flatMap((list) => list.items),
    lists.every((list) => list.complete),
  );
}

function add(left: Value, right: Value): Value {
  return mapAlternatives(left, (first) => {
    if (first.kind === "number") return calculate("+", first, right);
    if (first.kind !== "path") {
      return first.kind === "string" || first.kind === "set" || right.kind === "string"
        ? concatenate([first, right])
        : DATA;
    }
    const text = knownString(concatenate([first, right]));
    return pathOf(text === undefined ? undefined : resolve(text));
  });
}

/** The terms of a chain of one operator, found without recursion: such chains get very long. */
function operandsOf(node: Binary): Expr[] {
  const operands: Expr[] = [];
  const pending: Expr[] = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "binary" && next.operator === node.operator) pending.push(next.right, next.left);
    else operands.push(next);
  }
  return operands;
}

function not(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}
