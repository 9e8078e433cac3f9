import { codeOfValue } from "../../describe/value-code";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { optionDocOf } from "../../ecosystem/modules/options/doc";
import { optionAt } from "../../ecosystem/modules/options/look-up";
import { pathOfExpr } from "../../ecosystem/modules/options/paths";
import type { Declaration } from "../../ecosystem/modules/options/tree";
import { partsOf, type TypePart } from "../../ecosystem/modules/options/types";
import { arityOfWrapper } from "../../ecosystem/names";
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
interface ValueSlot {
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
  const slot = slotAt(node, offset);
  const path = slot && pathOfExpr(evaluator, slot.expr);
  const option = path && path.names[0] !== "options" ? optionAt(evaluator, path)?.node : undefined;
  if (!slot || !option) return undefined;
  const parts = partsOf(evaluator, option.types()).filter(({ isInList }) => isInList === slot.isInList);
  const values = likeliestValues([...new Set(parts.flatMap(valuesOf))], option.declarations);
  // `null` alone would hide the names that another server offers for a string or a package.
  if (values.every((value) => value === "null")) return undefined;
  const { span } = slot;
  const typed = file.text.slice(span.start, span.end);
  // After a whole value such as `true` there is no list, or Tab and Enter would accept an item.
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

/** Whether an option is a switch or an enum. */
export function hasValues(evaluator: EcosystemEvaluator, declarations: readonly Declaration[]): boolean {
  const types = declarations.flatMap(({ fields }) => fields.get("type")?.force() ?? []);
  const parts = partsOf(evaluator, types).filter(({ kind }) => kind !== "null");
  return parts.length > 0 && parts.every((part) => !part.isInList && valuesOf(part).length > 0);
}

/** An option is set to change it, so its example comes first and its default last. Of versions, the newest is first. */
function likeliestValues(values: readonly string[], declarations: readonly Declaration[]): string[] {
  const { example, fallback } = optionDocOf(declarations);
  const rankOf = (value: string): number =>
    value === "null" ? 3 : value === fallback?.text ? 2 : Number(value !== example?.text);
  const areVersions = values.every((value) => /\d\.\d|^null$/.test(value));
  return values.toSorted(
    (a, b) => rankOf(a) - rankOf(b) || (areVersions ? b.localeCompare(a, "en", { numeric: true }) : 0),
  );
}

function valuesOf({ kind, inner }: TypePart): string[] {
  if (kind !== "choices") return kind === "bool" ? ["true", "false"] : kind === "null" ? ["null"] : [];
  const values = asList(inner).items.map((item) => item.force());
  return values.flatMap(
    (value) => (isScalar(value) && value.value !== undefined && codeOfValue(value)) || [],
  );
}

function slotAt(node: Node, offset: number): ValueSlot | undefined {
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
  return arityOfWrapper(lastNameOf(value) ?? "") === 1;
}
