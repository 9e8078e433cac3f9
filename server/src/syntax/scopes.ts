import type { AttrSet, Lambda, Let, Node, With } from "./tree";

export type Scope = Lambda | Let | AttrSet | With;

/** A chain such as `a ++ b ++ …` is as deep as it is long, so a long climb is remembered. */
const LONG_CLIMB = 64;
const climbed = new WeakMap<Node, Scope | undefined>();

/** What brings names to a node, innermost first. */
export function* scopesAround(node: Node): Iterable<Scope> {
  for (let scope = scopeAround(node); scope; scope = scopeAround(scope)) yield scope;
}

function scopeAround(node: Node): Scope | undefined {
  const passed: Node[] = [];
  let child = node;
  for (; child.parent && !opensScope(child.parent, child) && !climbed.has(child); child = child.parent)
    passed.push(child);
  const scope = child.parent && opensScope(child.parent, child) ? child.parent : climbed.get(child);
  if (passed.length > LONG_CLIMB) for (const each of passed) climbed.set(each, scope);
  return scope;
}

function opensScope(node: Node, child: Node): node is Scope {
  if (node.kind === "with") return child === node.body;
  if (node.kind === "set") return node.recursive || node.isLegacyLet;
  return node.kind === "let" || node.kind === "lambda";
}
