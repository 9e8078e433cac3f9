import { codeOfValue } from "../../describe/value-code";
import { optionAt } from "../../ecosystem/modules/options/look-up";
import { pathOfExpr } from "../../ecosystem/modules/options/paths";
import { partsOf, type TypePart } from "../../ecosystem/modules/options/types";
import { setsPriority } from "../../ecosystem/names";
import { asList } from "../../evaluator/operators";
import { isScalar } from "../../evaluator/values";
import { lastNameOf } from "../../syntax/lambdas";
import { stringValue } from "../../syntax/navigate";
import type { Expr, Node } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";
import type { Span } from "../../text/span";
import type { Subject } from "../subject";
import type { Completion, Completions } from "./item";

/** Where a value goes. */
interface ValuePlace {
  /** The value, or the list or call that it will be part of. */
  readonly expr: Expr;
  readonly span: Span;
  readonly isInList: boolean;
}

/** An enum's values, `true`, `false` and `null`, as far as the option's type allows them. */
export function optionValues(
  { evaluator, file }: Subject,
  node: Node,
  offset: number,
): Completions | undefined {
  const place = placeOf(node, offset);
  const path = place && pathOfExpr(evaluator, place.expr);
  const types = path && path.names[0] !== "options" ? optionAt(evaluator, path)?.node?.types() : undefined;
  if (!place || !types) return undefined;
  const parts = partsOf(evaluator, types).filter(({ isInList }) => isInList === place.isInList);
  const values = [...new Set(parts.flatMap(valuesOf))].sort(
    (a, b) => Number(a === "null") - Number(b === "null"),
  );
  // `null` alone would hide the names that another server offers for a string or a package.
  if (values.every((value) => value === "null")) return undefined;
  const { span } = place;
  const typed = file.text.slice(span.start, span.end);
  // Tab accepts an open suggestion, where the user means to go on.
  if (values.includes(typed) && offset === span.end) return { items: [], isPartial: true };
  const isString = typed.startsWith('"');
  const items = values
    .filter((text) => !isString || text.startsWith('"'))
    .slice(0, LIMITS.completionItems)
    .map((text): Completion => {
      const filter = text.startsWith('"') && !isString ? text.slice(1) : text;
      return { label: text, kind: "value", span, text, filter };
    });
  return { items, isPartial: true };
}

function valuesOf({ kind, inner }: TypePart): string[] {
  if (kind !== "choices") return kind === "bool" ? ["true", "false"] : kind === "null" ? ["null"] : [];
  const values = asList(inner).items.map((item) => item.force());
  return values.flatMap(
    (value) => (isScalar(value) && value.value !== undefined && codeOfValue(value)) || [],
  );
}

function placeOf(node: Node, offset: number): ValuePlace | undefined {
  const span = { start: offset, end: offset };
  if (node.kind === "list")
    return offset > node.start && offset < node.end ? { expr: node, span, isInList: true } : undefined;
  const value = node.kind === "binding" && offset > (node.path.at(-1)?.end ?? 0) ? node.value : node;
  const { parent } = value;
  const isAfterEquals = node.file.text[node.file.tokenEndBefore(offset) - 1] === "=";
  if (value.kind === "missing") return isAfterEquals ? { expr: value, span, isInList: false } : undefined;
  // `enable = lib.mkForce ‸;`
  if (value !== node && offset > value.end && offset < node.end && isPriority(value))
    return { expr: value, span, isInList: false };
  const isWord = value.kind === "variable" || (value.kind === "string" && stringValue(value) !== undefined);
  const isCallee = parent?.kind === "apply" && parent.callee === value;
  return isWord && value === node && !isCallee
    ? { expr: value, span: value, isInList: parent?.kind === "list" }
    : undefined;
}

function isPriority(value: Node): value is Expr {
  if (value.kind !== "variable" && value.kind !== "select") return false;
  return setsPriority(lastNameOf(value) ?? "");
}
