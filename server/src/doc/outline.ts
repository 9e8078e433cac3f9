import type { SyntaxNode } from "@lezer/common";
import type { Span } from "../text/span";
import {
  blockLine,
  markdownChildrenOf,
  headingTitle,
  parseMarkdown,
  spanOfNode,
  trimmed,
} from "./commonmark";

/** The Markdown facts of a text, each list in order of appearance. */
export interface Outline {
  readonly headings: Heading[];
  readonly codeBlocks: CodeBlock[];
  /** The insides of code spans. */
  readonly codeSpans: Span[];
  /** Links with their texts, and link definitions. */
  readonly links: Span[];
  readonly blocks: ColonBlock[];
}

export interface Heading extends Span {
  readonly level: number;
  readonly title: Span;
}

export interface CodeBlock extends Span {
  /** The opening fence; undefined for indented code. */
  readonly fence: Span | undefined;
  readonly closed: boolean;
  readonly info: readonly string[];
  /** The code, in the stretches that indentation leaves of it. */
  readonly pieces: readonly Span[];
}

/** A `:::` block. One that is never closed spans only its first line. */
export interface ColonBlock {
  readonly start: number;
  end: number;
  readonly kind: string;
  closed: boolean;
}

export function outlineOf(text: string): Outline {
  const outline: Outline = { headings: [], codeBlocks: [], codeSpans: [], links: [], blocks: [] };
  if (!/[`#\t]|~~~|:::|^ {4}|^(?:--|==)/m.test(text)) return outline;
  const open: ColonBlock[] = [];
  const visit = (node: SyntaxNode, topLevel: boolean): void => {
    if (node.name === "InlineCode") outline.codeSpans.push(codeSpanInside(text, node));
    else if (node.name === "FencedCode" || node.name === "CodeBlock") {
      outline.codeBlocks.push(codeBlockOf(text, node));
    } else if (node.name === "HorizontalRule") readBlockLine(text, node, open, outline.blocks);
    else {
      if (node.name === "Link" || node.name === "LinkReference") outline.links.push(spanOfNode(node));
      if (topLevel && node.name.includes("Heading")) {
        const level = Number(node.name.at(-1));
        outline.headings.push({ ...spanOfNode(node), level, title: headingTitle(text, node) });
      }
      for (const child of markdownChildrenOf(node)) visit(child, false);
    }
  };
  for (const node of markdownChildrenOf(parseMarkdown(text))) visit(node, true);
  return outline;
}

function codeSpanInside(text: string, node: SyntaxNode): Span {
  return trimmed(text, { start: node.firstChild?.to ?? node.from, end: node.lastChild?.from ?? node.to });
}

export function codeBlockOf(text: string, node: SyntaxNode): CodeBlock {
  const [opener, closer] = node.getChildren("CodeMark");
  const info = node.getChild("CodeInfo");
  // An unclosed fence swallows the `:::` after it, which is no code.
  const swallowed = opener && !closer ? text.slice(node.from, node.to).search(/\n[ \t]*:::+\s*$/) : -1;
  const codeEnd = swallowed < 0 ? node.to : node.from + swallowed;
  return {
    ...trimmed(text, spanOfNode(node)),
    fence: opener && spanOfNode(opener),
    closed: !opener || closer !== undefined,
    info: (info && text.slice(info.from, info.to).match(/[^\s,{}.][^\s,{}]*/g)) ?? [],
    pieces: node
      .getChildren("CodeText")
      .filter(({ from }) => from < codeEnd)
      .map(({ from, to }) => ({ start: from, end: Math.min(to, codeEnd) })),
  };
}

function readBlockLine(text: string, node: SyntaxNode, open: ColonBlock[], blocks: ColonBlock[]): void {
  const line = blockLine(text.slice(node.from, node.to));
  if (!line) return;
  if (line.opens) {
    const block = { ...spanOfNode(node), kind: line.kind, closed: line.rest.endsWith(":::") };
    blocks.push(block);
    if (!block.closed) open.push(block);
    return;
  }
  const block = open.pop();
  if (block) Object.assign(block, { end: node.to, closed: true });
}

/** Tests whether an offset lies in any of the spans, in constant time. */
export function coverage(length: number, spans: readonly Span[]): (offset: number) => boolean {
  if (spans.length === 0) return () => false;
  const covered = new Uint8Array(length + 1);
  for (const { start, end } of spans) covered.fill(1, start, end);
  return (offset) => covered[offset] === 1;
}
