import { childrenOf, descendantsOf } from "../../syntax/navigate";
import type { Inherit, Node } from "../../syntax/tree";

/**
 * A short text for each node, the same for code that differs only in layout, comments, parentheses,
 * the order of bindings and formals, or `inherit` in place of a binding.
 */
export function digestsBelow(root: Node): (node: Node) => string {
  const digests = new Map<Node, string>();
  const digestOf = (node: Node): string => digests.get(node) ?? "";
  // Children first, and without recursion: a chain of operators may be very long.
  for (const node of [...descendantsOf(root)].reverse()) digests.set(node, combine(node, digestOf));
  return digestOf;
}

function combine(node: Node, digestOf: (node: Node) => string): string {
  const inner = childrenOf(node).map(digestOf);
  switch (node.kind) {
    case "parens":
      return digestOf(node.inner);
    case "variable":
      return digest("variable", node.name);
    case "name":
      return digest("name", node.text, inner);
    case "number":
      return digest("number", node.value, node.isFloat);
    case "string":
    case "path": {
      const isIndented = node.file.text.startsWith("''", node.start);
      const parts = node.parts.map((part, index) =>
        typeof part === "string" ? withoutLayout(part, isIndented && index === 0) : [digestOf(part)],
      );
      return digest(node.kind, node.kind === "path" && node.isSearchPath, parts.filter(Boolean));
    }
    case "set":
    case "let": {
      const entries = node.bindings.flatMap((entry) =>
        entry.kind === "inherit" ? asBindings(entry, digestOf) : [digestOf(entry)],
      );
      const form = node.kind === "set" ? [node.recursive, node.isLegacyLet] : digestOf(node.body);
      return digest(node.kind, form, entries.sort());
    }
    case "select": {
      const selected = node.path.map(digestOf).reduce(selection, digestOf(node.subject));
      return node.fallback ? digest("or", selected, digestOf(node.fallback)) : selected;
    }
    case "formals":
      return digest("formals", node.ellipsis !== undefined, inner.sort());
    case "lambda":
      return digest("lambda", ...[node.name, node.formals, node.body].map((part) => part && digestOf(part)));
    case "binary":
    case "unary":
      return digest(node.operator, inner);
    default:
      return digest(node.kind, inner);
  }
}

/** Git may change line ends on checkout, and Nix does not dedent a string whose lines end in CRLF. */
function withoutLayout(text: string, startsLine: boolean): string {
  return (startsLine ? text.trimStart() : text).replace(/\r?\n\s*/g, "\n");
}

function asBindings({ source, names }: Inherit, digestOf: (node: Node) => string): string[] {
  return names.map((name) => {
    const value = source ? selection(digestOf(source), digestOf(name)) : digest("variable", name.text);
    return digest("binding", [digestOf(name), value]);
  });
}

function selection(subject: string, name: string): string {
  return digest("select", subject, name);
}

/** 64 bits from two multiplicative hashes. Nobody gains by forging a collision here. */
export function digest(...parts: readonly unknown[]): string {
  const text = JSON.stringify(parts);
  let one = 0x811c9dc5;
  let other = text.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    one = Math.imul(one ^ unit, 0x01000193);
    other = Math.imul(other + unit, 0x9e3779b1);
    other ^= other >>> 15;
  }
  return `${(one >>> 0).toString(36)}-${(other >>> 0).toString(36)}`;
}
