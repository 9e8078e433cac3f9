import type { SyntaxNode } from "@lezer/common";
import { sliceOf } from "../../text/span";
import { blockLine, markdownChildrenOf, headingTitle, parseMarkdown } from "../commonmark";
import { referenceKey } from "../links";
import { codeBlockOf, coverage, outlineOf } from "../outline";
import type { Format } from "./formats";
import { type Context, renderInline } from "./inline";

/** A block that is written out already. Items of one list need no blank line between them. */
interface Chunk {
  readonly kind: "paragraph" | "item" | "other";
  readonly text: string;
}

/** Each `:::` block indents its content anew, so deeper ones are shown flat. */
const MAX_BLOCK_DEPTH = 8;

/** Writes out a whole text in a format. */
export function renderBlocks(prose: string, format: Format): string {
  const text = withTermsSetOff(prose);
  const root = parseMarkdown(text);
  const references = new Map<string, string>();
  for (const definition of root.getChildren("LinkReference").reverse()) {
    const [label, url] = [definition.getChild("LinkLabel"), definition.getChild("URL")];
    if (label && url) {
      references.set(referenceKey(text.slice(label.from + 1, label.to - 1)), text.slice(url.from, url.to));
    }
  }
  return joined(chunksOf({ text, format, references }, root));
}

/** Without a blank line before it, a term would go on with the paragraph above. */
function withTermsSetOff(text: string): string {
  const terms = /(?<=\S\n)(?=( *)[^\s:].*\n\n?\1: )/g;
  if (text.search(terms) < 0) return text;
  const isCode = coverage(text.length, outlineOf(text).codeBlocks);
  return text.replace(terms, (_found, _indent, offset: number) => (isCode(offset) ? "" : "\n"));
}

/** The blocks inside a node, with those between `:::` lines put together. */
function chunksOf(context: Context, parent: SyntaxNode): Chunk[] {
  const outer: { kind: string; before: Chunk[] }[] = [];
  let chunks: Chunk[] = [];
  const close = (): void => {
    const block = outer.pop();
    if (!block) return;
    for (const chunk of admonition(context.format, block.kind, chunks)) block.before.push(chunk);
    chunks = block.before;
  };
  for (const node of markdownChildrenOf(parent)) {
    const line = node.name === "HorizontalRule" && blockLine(context.text.slice(node.from, node.to));
    if (!line) {
      addBlock(context, node, chunks);
      continue;
    }
    if (line.opens && outer.length < MAX_BLOCK_DEPTH) {
      outer.push({ kind: line.kind, before: chunks });
      chunks = [];
    }
    const rest = line.rest.replace(/:{3,}/g, "").trim();
    if (rest) chunks.push({ kind: "other", text: renderBlocks(rest, context.format) });
    if (!line.opens || line.rest.endsWith(":::")) close();
  }
  while (outer.length > 0) close();
  return chunks.filter((chunk) => chunk.text.trim());
}

function admonition(format: Format, kind: string, chunks: Chunk[]): Chunk[] {
  if (kind === "" || kind === "example" || kind === "figure") return chunks;
  const label = format.strong(`${kind.charAt(0).toUpperCase()}${kind.slice(1)}:`);
  return [{ kind: "other", text: quoted(format, labelled(label, chunks)) }];
}

function addBlock(context: Context, node: SyntaxNode, chunks: Chunk[]): void {
  const { text, format } = context;
  const add = (kind: Chunk["kind"], written: string): void => {
    if (written.trim()) chunks.push({ kind, text: written });
  };
  if (node.name.includes("Heading")) {
    const title = renderInline(context, node, headingTitle(text, node)).replaceAll("\n", " ");
    add("other", title && format.strong(title));
  } else if (node.name === "FencedCode" || node.name === "CodeBlock") {
    const { pieces, info } = codeBlockOf(text, node);
    const code = pieces.map((piece) => sliceOf(text, piece)).join("");
    add("other", code.trim() && format.codeBlock(code.trimEnd(), info[0] ?? ""));
  } else if (node.name === "BulletList" || node.name === "OrderedList") addItems(context, node, chunks);
  else if (node.name === "Blockquote") add("other", quoted(format, joined(chunksOf(context, node))));
  else if (node.name === "HorizontalRule") add("other", "___");
  else if (node.name === "CommentBlock") {
    const source = text.slice(node.from, node.to);
    const visible = source.slice(source.includes("-->") ? source.indexOf("-->") + 3 : 0);
    add("paragraph", format.text(visible.replace(/\s+/g, " ").trim(), false));
  } else if (!/^(?:LinkReference|ListMark|QuoteMark)$/.test(node.name))
    add("paragraph", renderInline(context, node));
}

/** A term and its definitions become one item. */
function addItems(context: Context, list: SyntaxNode, chunks: Chunk[]): void {
  let definitions: Chunk[] = [];
  const flush = (): void => {
    if (definitions.length === 0) return;
    const term = chunks.at(-1)?.kind === "paragraph" ? chunks.pop()?.text : undefined;
    const label = term?.endsWith(":") ? term : term && context.format.join([term, ":"]);
    chunks.push(item("-", label ? labelled(label, definitions) : joined(definitions)));
    definitions = [];
  };
  for (const node of list.getChildren("ListItem")) {
    const mark = node.getChild("ListMark");
    const bullet = mark ? context.text.slice(mark.from, mark.to) : "-";
    const content = chunksOf(context, node);
    if (bullet === ":") for (const chunk of content) definitions.push(chunk);
    else {
      flush();
      if (content.length > 0) chunks.push(item(/\d/.test(bullet) ? bullet : "-", joined(content)));
    }
  }
  flush();
}

function labelled(label: string, chunks: readonly Chunk[]): string {
  const [first, ...rest] = chunks;
  if (first?.kind !== "paragraph" || /\n[|:-]/.test(first.text)) {
    return joined([{ kind: "paragraph", text: label }, ...chunks]);
  }
  return joined([{ kind: "paragraph", text: `${label} ${first.text}` }, ...rest]);
}

function item(bullet: string, content: string): Chunk {
  const indent = " ".repeat(bullet.length + 1);
  return { kind: "item", text: `${bullet} ${content.replace(/\n(?=.)/g, `\n${indent}`)}` };
}

function quoted(format: Format, content: string): string {
  const lines = content ? content.split("\n") : [];
  return lines.map((line) => (line ? format.quoteMark + line : format.quoteMark.trimEnd())).join("\n");
}

function joined(chunks: readonly Chunk[]): string {
  return chunks
    .map((chunk, index) => {
      const previous = chunks[index - 1];
      if (!previous) return chunk.text;
      const isTight = previous.kind === "item" && chunk.kind === "item" && !previous.text.includes("\n\n");
      return (isTight ? "\n" : "\n\n") + chunk.text;
    })
    .join("");
}
