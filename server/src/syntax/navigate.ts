import { touches, type Span } from "../text/span";
import type { Comment, Expr, Node, SyntaxFile } from "./tree";

/**
 * The innermost node that touches `offset`; the root where none does. Where two nodes meet, a
 * variable, name or path wins, and otherwise the later one.
 */
export function nodeAt(file: SyntaxFile, offset: number): Node {
  let found: Node | undefined;
  const pending: Node[] = touches(file.root, offset) ? [file.root] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const children = childrenAround(node, offset);
    for (const child of children) pending.push(child);
    if (children.length > 0) continue;
    if (node.kind === "variable" || node.kind === "name" || node.kind === "path") return node;
    found ??= node;
  }
  return found ?? file.root;
}

function childrenAround(node: Node, offset: number): Node[] {
  const children = candidatesAt(node, offset);
  const first = firstWhere<Span>(children, (child) => child.end >= offset);
  return children.slice(
    first,
    firstWhere<Span>(children, (child) => child.start > offset),
  );
}

/** The children that may touch an offset. A long list is not copied, and no value is parsed for the sake of a name. */
function candidatesAt(node: Node, offset: number): readonly Node[] {
  if (node.kind === "set") return node.bindings;
  if (node.kind === "list") return node.items;
  const first = node.kind === "let" ? node.bindings : node.kind === "binding" ? node.path : undefined;
  return first && offset < (first.at(-1)?.end ?? 0) ? first : childrenOf(node);
}

/** In source order. */
export function childrenOf(node: Node): Node[] {
  switch (node.kind) {
    case "variable":
    case "number":
    case "missing":
      return [];
    case "string":
    case "path":
      return node.parts.filter((part) => typeof part !== "string");
    case "list":
    case "formals":
      return [...node.items];
    case "set":
      return [...node.bindings];
    case "let":
      return [...node.bindings, node.body];
    case "binding":
      return [...node.path, node.value];
    case "inherit":
      return node.source ? [node.source, ...node.names] : [...node.names];
    case "name":
      return node.computed ? [node.computed] : [];
    case "select":
      return node.fallback ? [node.subject, ...node.path, node.fallback] : [node.subject, ...node.path];
    case "has":
      return [node.subject, ...node.path];
    case "apply":
      return [node.callee, node.argument];
    case "lambda":
      return [node.name, node.formals, node.body]
        .filter((child) => child !== undefined)
        .sort((a, b) => a.start - b.start);
    case "formal":
      return node.fallback ? [node.name, node.fallback] : [node.name];
    case "with":
      return [node.scope, node.body];
    case "assert":
      return [node.condition, node.body];
    case "if":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "binary":
      return [node.left, node.right];
    case "unary":
      return [node.operand];
    case "parens":
      return [node.inner];
  }
}

/** From the parent up to the root. */
export function* ancestorsOf(node: Node): Iterable<Node> {
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) yield ancestor;
}

/** The node itself, then everything inside it in source order. */
export function* descendantsOf(node: Node): Iterable<Node> {
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    for (const child of childrenOf(next).reverse()) pending.push(child);
  }
}

export function withoutParens(expr: Expr): Expr {
  let inner = expr;
  while (inner.kind === "parens") inner = inner.inner;
  return inner;
}

/** The value of a string that has no interpolation. */
export function stringValue(expr: Expr): string | undefined {
  if (expr.kind !== "string") return undefined;
  const { parts } = expr;
  return parts.every((part) => typeof part === "string") ? parts.join("") : undefined;
}

/** The comments between the node and the code before it. */
export function commentsBefore(node: Node): Comment[] {
  // What has not been typed yet stands just before the next code, whose comments these are.
  if (node.start === node.end) return [];
  const { comments } = node.file;
  const first = firstWhere(comments, (comment) => comment.nextTokenStart >= node.start);
  let end = first;
  while (comments[end]?.nextTokenStart === node.start) end++;
  return comments.slice(first, end);
}

export function commentsIn({ comments }: SyntaxFile, span: Span): Comment[] {
  return comments.slice(
    firstWhere(comments, ({ start }) => start >= span.start),
    firstWhere(comments, ({ end }) => end > span.end),
  );
}

/** The comment that `offset` is in or touches. */
export function commentAt(file: SyntaxFile, offset: number): Comment | undefined {
  const comment = file.comments[firstWhere(file.comments, ({ start }) => start > offset) - 1];
  return comment && offset <= comment.end ? comment : undefined;
}

/** Binary search for a test that, once true, stays true. The length where it never holds. */
function firstWhere<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const item = items[middle];
    if (item !== undefined && holds(item)) high = middle;
    else low = middle + 1;
  }
  return low;
}
