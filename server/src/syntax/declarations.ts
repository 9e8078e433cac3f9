import { oncePerNode } from "./once-per";
import { formalNames } from "./lambdas";
import { descendantsOf } from "./navigate";
import type { Expr, Lambda, Name, Node, Variable } from "./tree";
import { membersOf } from "./members";
import { type Scope, scopesAround } from "./scopes";

/** The name that `text` refers to at `node`, where a `let`, a `rec` set or a function declares it. */
export function declarationOf(text: string, node: Node): Name | undefined {
  // A plain `inherit` looks past the set or `let` that it stands in.
  const skipped = isPlainInherit(node) ? node.parent?.parent : undefined;
  for (const scope of scopesAround(node)) {
    const name = scope === skipped ? undefined : declaredIn(scope, text);
    if (name) return name;
  }
  return undefined;
}

/** The names that the `let`s, `rec` sets and functions around a node declare, innermost first. */
export function namesInScope(node: Node): Set<string> {
  const namesOf = (scope: Scope): (string | undefined)[] => {
    if (scope.kind === "lambda") return [scope.name?.text, ...formalNames(scope)];
    return scope.kind === "with" ? [] : [...membersOf(scope).named.keys()];
  };
  return new Set([...scopesAround(node)].flatMap(namesOf).flatMap((name) => name || []));
}

/** The value of the binding that a variable refers to. */
export function definitionOf(expr: Expr): Expr | undefined {
  const binding = expr.kind === "variable" ? declarationOf(expr.name, expr)?.parent : undefined;
  return binding?.kind === "binding" && binding.path.length === 1 ? binding.value : undefined;
}

/** The variables, and the names in plain `inherit`s, that refer to a declared name. */
export function usesOf(declaration: Name): (Variable | Name)[] {
  const { parent, text } = declaration;
  const scope = lambdaOfParameter(declaration) ?? parent?.parent;
  if (!scope || text === undefined) return [];
  return mentionsIn(scope, text).filter((use) => declarationOf(text, use) === declaration);
}

/** Each name of a long `let` may be asked for, so a scope is walked once for them all. */
const mentionsByText = oncePerNode(allMentionsIn);

/** The places below `scope` that look `text` up. */
export function mentionsIn(scope: Node, text: string): (Variable | Name)[] {
  return [...(mentionsByText(scope).get(text) ?? [])];
}

function allMentionsIn(scope: Node): Map<string, (Variable | Name)[]> {
  const byText = new Map<string, (Variable | Name)[]>();
  const add = (text: string, node: Variable | Name): void => {
    if (!byText.get(text)?.push(node)) byText.set(text, [node]);
  };
  for (const node of descendantsOf(scope)) {
    if (node.kind === "variable") add(node.name, node);
    if (node.kind === "name" && node.text !== undefined && isPlainInherit(node)) add(node.text, node);
  }
  return byText;
}

/** Whether the name is that of a function's argument or formal. */
export function isParameter(name: Name): boolean {
  return name.parent?.kind === "lambda" || name.parent?.kind === "formal";
}

/** The function that takes an argument or formal. */
export function lambdaOfParameter({ parent }: Name): Lambda | undefined {
  const lambda = parent?.kind === "formal" ? parent.parent?.parent : parent;
  return lambda?.kind === "lambda" ? lambda : undefined;
}

/** Whether the node is a name in an `inherit` without a source. */
export function isPlainInherit(node: Node): boolean {
  return node.kind === "name" && node.parent?.kind === "inherit" && !node.parent.source;
}

function declaredIn(scope: Scope, text: string): Name | undefined {
  if (scope.kind === "lambda") {
    return scope.name?.text === text
      ? scope.name
      : scope.formals?.items.find(({ name }) => name.text === text)?.name;
  }
  return scope.kind === "with" ? undefined : membersOf(scope).named.get(text)?.[0]?.name;
}
