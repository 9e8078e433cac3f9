import type { SyntaxNode } from "@lezer/common";
import type * as Lezer from "@lezer/markdown";
import type { Span } from "../text/span";

/** The list markers, quote marks and indentation that open a line. */
const CONTAINERS = /^(?:[ \t>]|[-+*:](?=[ \t]|$)|\d{1,9}[.)](?=[ \t]|$))*/;
/** Both are far beyond any real doc, and keep the Markdown parser from recursing or taking quadratic time. */
const MAX_CONTAINER_WIDTH = 120;
const MAX_INLINE_MARKS = 1000;

let parser: Lezer.MarkdownParser | undefined;

/**
 * Parses nixpkgs Markdown. In the tree a definition is a list item whose mark is `:`, and a `:::`
 * line is a horizontal rule; offsets are those of `text`.
 */
export function parseMarkdown(text: string): SyntaxNode {
  // Loaded on first use, to keep it out of start-up.
  parser ??= (require("@lezer/markdown") as typeof Lezer).parser;
  return parser.parse(withinBounds(text).replace(/^.+/gm, disguiseLine)).topNode;
}

function disguiseLine(line: string): string {
  const containers = CONTAINERS.exec(line.slice(0, MAX_CONTAINER_WIDTH + 1))?.[0] ?? "";
  // The parser recurses once for each container.
  if (containers.length > MAX_CONTAINER_WIDTH) return line.replace(/\S/, "x");
  let rest = line.slice(containers.length);
  if (blockLine(rest)) rest = "_".repeat(rest.length);
  // A line that opens with `<name>` is prose, not the start of an HTML block.
  else if (/^<(?!!--|[\w.+-]+[:@][^\s<>]*>)/.test(rest)) rest = `x${rest.slice(1)}`;
  return containers.replaceAll(":", "+") + rest;
}

/** Inline parsing can take quadratic time, so marks past a bound count as text, as do vast gaps and URLs. */
function withinBounds(text: string): string {
  if (text.length <= MAX_INLINE_MARKS) return text;
  const counts = new Map<string, number>();
  return text.replace(/[[\]<*_]|[ \t]{200}|(?<=\])\((?=[^)]{2000})/g, (mark) => {
    if (mark.length > 1 || mark === "(") return "x".repeat(mark.length);
    const count = (counts.get(mark) ?? 0) + 1;
    counts.set(mark, count);
    return count > MAX_INLINE_MARKS ? "x" : mark;
  });
}

export interface BlockLine {
  readonly opens: boolean;
  /** Such as `note` or `example`; empty where the line names none. */
  readonly kind: string;
  /** Text that follows the attributes. */
  readonly rest: string;
}

/** Reads a `:::` line. */
export function blockLine(line: string): BlockLine | undefined {
  const match = /^:{3,}[ \t]*(\{[^{}]*\}|[A-Za-z]+(?!\S))?(.*)$/s.exec(line);
  if (!match) return undefined;
  const [, attributes = "", rest = ""] = match;
  const kind = /(?:^|[{\s]\.|^\{)([A-Za-z]+)/.exec(attributes)?.[1] ?? "";
  return { opens: attributes !== "", kind: kind.toLowerCase(), rest: rest.replace(/^[\s:]+/, "").trim() };
}

export function markdownChildrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export function spanOfNode(node: SyntaxNode): Span {
  return { start: node.from, end: node.to };
}

/** A heading without its marks and its anchor. */
export function headingTitle(text: string, heading: SyntaxNode): Span {
  const marks = heading.getChildren("HeaderMark");
  const opener = heading.name.startsWith("ATX") ? marks.shift() : undefined;
  const title = trimmed(text, { start: opener?.to ?? heading.from, end: marks[0]?.from ?? heading.to });
  const anchor = text.slice(title.start, title.end).search(/(?<!\])\{#[^\s{}]+\}$/);
  return anchor < 0 ? title : trimmed(text, { start: title.start, end: title.start + anchor });
}

export function trimmed(text: string, span: Span): Span {
  const whole = text.slice(span.start, span.end);
  const start = span.start + whole.length - whole.trimStart().length;
  return { start, end: start + whole.trim().length };
}
