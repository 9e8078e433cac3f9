import { spineOf } from "../../syntax/lambdas";
import { childrenOf, nodeAt } from "../../syntax/navigate";
import type { Binary, Expr, Node, SyntaxFile } from "../../syntax/tree";

/** A call around the cursor. */
export interface CallSite {
  readonly head: Expr;
  /** With the piped argument last. */
  readonly args: readonly Expr[];
  /** The place of the argument at the cursor. */
  readonly index: number;
  /** That argument; none where the cursor stands in the space for a new one. */
  readonly argument: Expr | undefined;
  /** How many arguments a pipe supplies after the cursor's. */
  readonly pipedAfter: number;
}

/** The calls that the cursor may be writing an argument of, innermost first. */
export function* callSitesAt(file: SyntaxFile, offset: number): Generator<CallSite> {
  const previousEnd = file.tokenEndBefore(offset);
  const touched = nodeAt(file, offset);
  // `"${f ‸}"`
  const isInterpolating =
    touched.kind === "string" && childrenOf(touched).some(({ end }) => end === previousEnd);
  const isOnCode =
    previousEnd === offset ||
    (touched.start <= offset && offset < touched.end && isAtom(touched) && !isInterpolating);
  const before = isOnCode ? undefined : operandEndingAt(file, previousEnd);
  const next = before && spaceAfter(before, offset);
  if (next) yield next;

  const start = isOnCode || previousEnd === 0 ? touched : (before ?? nodeAt(file, previousEnd - 1));
  for (let node: Node | undefined = start; node; node = node.parent) {
    const site = siteWithin(node, offset);
    if (site) yield site;
  }
}

/** The call that an expression is an argument of. */
export function siteOfArgument(argument: Expr): CallSite | undefined {
  const { parent } = argument;
  if (parent?.kind === "apply" && parent.argument === argument) return siteAfter(parent.callee, argument);
  return parent && isPipe(parent) && pipeSides(parent).argument === argument
    ? siteAfter(pipeSides(parent).callee, argument)
    : undefined;
}

function siteWithin(node: Node, offset: number): CallSite | undefined {
  if (node.kind === "apply") {
    return node.argument.start <= offset && offset <= node.argument.end
      ? siteOfArgument(node.argument)
      : undefined;
  }
  if (!isPipe(node)) return undefined;
  const isInArgument = node.operator === "<|" ? offset > node.left.end + 1 : offset <= node.left.end;
  return isInArgument ? siteOfArgument(pipeSides(node).argument) : undefined;
}

/** The cursor stands after `operand`, with space between. */
function spaceAfter(operand: Expr, offset: number): CallSite | undefined {
  const { parent } = operand;
  if (parent?.kind === "list" || parent?.kind === "has") return undefined;
  const applied = parent?.kind === "apply" && parent.argument === operand ? parent : operand;
  const following =
    applied.parent?.kind === "apply" && applied.parent.callee === applied
      ? applied.parent.argument
      : undefined;
  return siteAfter(applied, following?.start === offset ? following : undefined);
}

/** The place after `callee`, which may be a call with some arguments already. */
function siteAfter(callee: Expr, argument: Expr | undefined): CallSite {
  let whole = callee;
  while (whole.parent?.kind === "apply" && whole.parent.callee === whole) whole = whole.parent;
  const pipe = whole.parent && isPipe(whole.parent) && pipeSides(whole.parent);
  const piped = pipe && pipe.callee === whole ? [pipe.argument] : [];
  const { head, args } = spineOf(whole);
  const pipedAfter = piped.filter((each) => each !== argument).length;
  return { head, args: [...args, ...piped], index: spineOf(callee).args.length, argument, pipedAfter };
}

/** The largest expression that ends there and could stand in a list. */
function operandEndingAt(file: SyntaxFile, end: number): Expr | undefined {
  let operand: Expr | undefined;
  const last = end > 0 ? nodeAt(file, end) : undefined;
  for (
    let node = last?.end === end ? last : end > 0 ? nodeAt(file, end - 1) : undefined;
    node?.end === end;
    node = node.parent
  ) {
    if (isOperand(node)) operand = node;
    else if (node.kind !== "name") break;
  }
  return operand;
}

function isOperand(node: Node): node is Expr {
  return ["variable", "number", "string", "path", "list", "set", "select", "parens"].includes(node.kind);
}

function isAtom(node: Node): boolean {
  return ["variable", "number", "string", "path", "name"].includes(node.kind);
}

function isPipe(node: Node): node is Binary {
  return node.kind === "binary" && (node.operator === "|>" || node.operator === "<|");
}

function pipeSides({ operator, left, right }: Binary): { callee: Expr; argument: Expr } {
  return operator === "|>" ? { callee: right, argument: left } : { callee: left, argument: right };
}
