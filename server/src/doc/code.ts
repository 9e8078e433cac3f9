import { lastAtMost } from "../text/lines";
import { encloses, sliceOf, type Span } from "../text/span";
import type { CommentText } from "./comment-text";
import { trimmed } from "./commonmark";
import type { DocType, Example } from "./model";
import { type CodeBlock, coverage, type Outline } from "./outline";
import type { SectionSpan } from "./parts";
import { parseType } from "./type";

/** Code from a comment, which knows where each of its characters came from. */
export interface Code {
  readonly code: string;
  readonly sourceOffset: (codeOffset: number) => number;
}

/** The signature in a Type section: its first code block, else its code span, else its text. */
export function typeOf(comment: CommentText, outline: Outline, part: SectionSpan): DocType | undefined {
  const content = trimmed(comment.text, part.content);
  const block = blocksIn(outline, part)[0];
  const inline = outline.codeSpans.find((span) => encloses(content, span));
  const isQuoted = inline && /^`+ ?$/.test(comment.text.slice(content.start, inline.start));
  const pieces = block?.pieces ?? (isQuoted ? [inline] : barePieces(comment.text, part));
  const { code, sourceOffset } = codeOf(comment, pieces);
  if (!block && !isQuoted && !part.labelled && !/::|->|→|^\S+$/.test(code)) return undefined;
  return parseType(code, sourceOffset);
}

/** The code of Examples sections, and of `:::{.example}` blocks wherever they stand. */
export function examplesOf(comment: CommentText, outline: Outline, parts: readonly SectionSpan[]): Example[] {
  const sections = parts.filter((part) => part.kind === "examples");
  const bare = sections.filter((part) => isBareCode(comment.text, outline, part));
  const containers = [...sections, ...outline.blocks.filter((block) => block.kind === "example")];
  const isExample = coverage(comment.text.length, containers);
  const isBare = coverage(comment.text.length, bare);
  const sectionStarts = new Set(parts.map((part) => part.start));
  const headingStarts = outline.headings.map((heading) => heading.start);
  const blocks = outline.codeBlocks.filter(({ start }) => isExample(start) && !isBare(start));
  const examples = blocks.map((block, index): Example => {
    const heading = outline.headings[lastAtMost(headingStarts, block.start)];
    const isOwn = heading && heading.start >= (blocks[index - 1]?.end ?? 0) && isExample(heading.start);
    const title = isOwn && !sectionStarts.has(heading.start) ? comment.word(heading.title) : undefined;
    return { ...comment.locate(block), title, info: block.info, ...codeOf(comment, block.pieces) };
  });
  for (const part of bare) {
    const span = comment.locate(trimmed(comment.text, part.content));
    examples.push({
      ...span,
      title: undefined,
      info: [],
      ...codeOf(comment, barePieces(comment.text, part)),
    });
  }
  return examples.sort((a, b) => a.start - b.start);
}

/** Whether a Type or Examples section holds code that nothing marks as such. */
export function isBareCode(text: string, outline: Outline, part: SectionSpan): boolean {
  if ((part.kind !== "type" && part.kind !== "examples") || blocksIn(outline, part).length > 0) return false;
  const content = sliceOf(text, part.content).trim();
  if (content.startsWith("`") || content.includes(":::")) return false;
  return part.labelled || (part.kind === "type" ? /::|->|→/ : /=>|nix-repl>/).test(content);
}

/** After a legacy label, indentation means nothing. */
function blocksIn(outline: Outline, part: SectionSpan): CodeBlock[] {
  return outline.codeBlocks.filter(
    (block) => encloses(part.content, block) && (block.fence || !part.labelled),
  );
}

/** The lines of a part without their common indentation. The first may stand on the label's line. */
export function barePieces(text: string, part: SectionSpan): Span[] {
  const { start, end } = trimmed(text, part.content);
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const lines = text.slice(lineStart, end).split("\n");
  const indents = lines.map((line, index) => (index === 0 ? start - lineStart : line.search(/\S/)));
  const margin = indents.reduce((least, indent) => (indent < 0 ? least : Math.min(least, indent)), Infinity);
  let offset = lineStart;
  return lines.map((line, index) => {
    const cut =
      index === 0 && lineStart < part.content.start ? start - lineStart : Math.min(margin, line.length);
    const piece = { start: offset + cut, end: Math.min(end, offset + line.length + 1) };
    offset += line.length + 1;
    return piece;
  });
}

export function codeOf(comment: CommentText, pieces: readonly Span[]): Code {
  const starts: number[] = [];
  let code = "";
  for (const piece of pieces) {
    starts.push(code.length);
    code += sliceOf(comment.text, piece);
  }
  const sourceOffset = (offset: number): number => {
    const index = lastAtMost(starts, offset);
    return comment.sourceOffset((pieces[index]?.start ?? 0) + offset - (starts[index] ?? 0));
  };
  return { code: code.trimEnd(), sourceOffset };
}
