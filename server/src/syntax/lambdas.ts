import type { Expr, Lambda, Node } from "./tree";

/** What an expression gives, past parentheses, `let`, `with` and `assert`. */
export function resultOf(expr: Expr): Expr {
  let result = expr;
  for (let inner = innerOf(result); inner; inner = innerOf(result)) result = inner;
  return result;
}

/** The outermost expression whose result is `expr`. */
export function wrapperOf(expr: Expr): Expr {
  let outer = expr;
  while (outer.parent && isWrapper(outer.parent) && innerOf(outer.parent) === outer) outer = outer.parent;
  return outer;
}

/** The curried lambdas that an expression shows: `a: let … in b: …` has two. */
export function lambdasOf(expr: Expr): Lambda[] {
  const lambdas: Lambda[] = [];
  for (let next = resultOf(expr); next.kind === "lambda"; next = resultOf(next.body)) lambdas.push(next);
  return lambdas;
}

/** What an expression gives once it has all its curried arguments. */
export function bodyOf(expr: Expr): Expr {
  return resultOf(lambdasOf(expr).at(-1)?.body ?? expr);
}

/** The first lambda of the curried chain that `lambda` is part of. */
export function outermostLambda(lambda: Lambda): Lambda {
  let outer = lambda;
  for (let { parent } = wrapperOf(outer); parent?.kind === "lambda"; { parent } = wrapperOf(outer))
    outer = parent;
  return outer;
}

/** Whether the lambda takes one of the file's own arguments. */
export function isFileArgument(lambda: Lambda): boolean {
  return wrapperOf(outermostLambda(lambda)).parent === undefined;
}

/** `f a b` as its head `f` and its arguments. */
export function spineOf(expr: Expr): { head: Expr; args: Expr[] } {
  const args: Expr[] = [];
  let head = expr;
  for (
    ;
    head.kind === "apply" || head.kind === "parens";
    head = head.kind === "apply" ? head.callee : head.inner
  ) {
    if (head.kind === "apply") args.push(head.argument);
  }
  return { head, args: args.toReversed() };
}

/** The `c` of `a.b.c`, or a variable's name. */
export function lastNameOf(expr: Expr): string | undefined {
  if (expr.kind === "variable") return expr.name;
  return expr.kind === "select" ? expr.path.at(-1)?.text : undefined;
}

export function formalNames(lambda: Lambda): string[] {
  return lambda.formals?.items.map((formal) => formal.name.text ?? "") ?? [];
}

type Wrapper = Extract<Expr, { kind: "parens" | "let" | "with" | "assert" }>;

function isWrapper(node: Node): node is Wrapper {
  return node.kind === "parens" || node.kind === "let" || node.kind === "with" || node.kind === "assert";
}

function innerOf(node: Node): Expr | undefined {
  if (!isWrapper(node)) return undefined;
  return node.kind === "parens" ? node.inner : node.body;
}
