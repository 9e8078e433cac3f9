import { arityOfWrapper } from "../../ecosystem/names";
import { declarationOf, definitionOf } from "../../syntax/declarations";
import { lastNameOf, resultOf, spineOf } from "../../syntax/lambdas";
import { membersOf } from "../../syntax/members";
import type { Expr } from "../../syntax/tree";

/** A value that is written out. In `let port = "80"; in … port`, `code` is the variable and `definition` the string. */
export interface Literal {
  readonly code: Expr;
  readonly definition: Expr;
}

/** The literals that an expression may give to an option: both strings of `mkMerge [ "a" (mkIf x "b") ]`. */
export function literalsIn(expr: Expr): Literal[] {
  const code = resultOf(expr);
  if (code.kind === "if") return [code.whenTrue, code.whenFalse].flatMap(literalsIn);
  if (code.kind === "binary")
    return code.operator === "++" ? [code.left, code.right].flatMap(literalsIn) : [];
  if (code.kind !== "apply") {
    const definition = resultOf(definitionOf(code) ?? code);
    return isLiteral(definition) ? [{ code, definition }] : [];
  }
  const { head, args } = spineOf(code);
  const name = lastNameOf(head) ?? "";
  const last = resultOf(code.argument);
  if (name === "mkMerge") return last.kind === "list" ? last.items.flatMap(literalsIn) : [];
  return arityOfWrapper(name) === args.length ? literalsIn(last) : [];
}

function isLiteral(code: Expr): boolean {
  if (code.kind === "variable")
    return ["true", "false", "null"].includes(code.name) && !declarationOf(code.name, code);
  if (code.kind === "string" || code.kind === "path")
    return code.parts.every((part) => typeof part === "string");
  if (code.kind === "unary") return code.operand.kind === "number";
  // `{ _type = "if"; … }` is `mkIf` written out.
  if (code.kind === "set") return !code.isLegacyLet && !membersOf(code).named.has("_type");
  return code.kind === "number" || code.kind === "list";
}
