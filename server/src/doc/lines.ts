import type { Span } from "../text/span";
import { blockLine } from "./commonmark";

/** A line of a doc's text. Its span and `text` leave out the indentation. */
export interface Line extends Span {
  readonly text: string;
  readonly indent: number;
  /** In a fenced code block, fences included. */
  readonly fenced: boolean;
  /** What remains of a line after the `:` that opens a definition. */
  readonly opensDefinition?: boolean;
}

export function linesOf(text: string, span: Span, isFenced: (offset: number) => boolean): Line[] {
  let start = span.start;
  return text
    .slice(span.start, span.end)
    .split("\n")
    .map((whole) => {
      const end = start + whole.length;
      const fenced = isFenced(start + whole.search(/\S|$/));
      const line = skip({ start, end, text: whole, indent: 0, fenced }, 0);
      start = end + 1;
      return line;
    });
}

/** The line without its first characters and the blanks after them. */
export function skip(line: Line, count: number): Line {
  const { end, fenced, opensDefinition } = line;
  let indent = line.indent + count;
  let at = count;
  for (; line.text[at] === " " || line.text[at] === "\t"; at++) {
    indent += line.text[at] === "\t" ? 4 - (indent % 4) : 1;
  }
  return { start: line.start + at, end, text: line.text.slice(at), indent, fenced, opensDefinition };
}

/** The lines as Markdown, dedented as far as the first one. */
export function proseOf(lines: readonly Line[]): string {
  const margin = lines.find((line) => line.text)?.indent ?? 0;
  const result: string[] = [];
  for (const line of lines) {
    if (result.at(-1) && line.opensDefinition) result.push("");
    if (line.text) result.push(" ".repeat(Math.max(0, line.indent - margin)) + line.text);
    else if (result.at(-1) || line.fenced) result.push("");
  }
  return result.join("\n").trim();
}

/** The index of the first line with text from `index` on, or the number of lines. */
export function nextFilled(lines: readonly Line[], index: number): number {
  let at = index;
  while (lines[at]?.text === "") at++;
  return at;
}

/** 1 for a line that opens a `:::` block, -1 for one that closes it. */
export function blockDepthChange(line: Line): number {
  const block = line.fenced ? undefined : blockLine(line.text);
  if (!block || block.rest.endsWith(":::")) return 0;
  return block.opens ? 1 : -1;
}
