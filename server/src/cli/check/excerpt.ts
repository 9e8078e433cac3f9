import type { SyntaxFile } from "../../syntax/tree";
import type { Span } from "../../text/span";
import { withoutControls } from "../terminal";

/** The first line of a finding, fit for a terminal. */
export interface Excerpt {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

const MOST_MARKED = 60;
const MOST_AROUND = 60;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/u;

export function excerptAt({ lines }: SyntaxFile, span: Span): Excerpt {
  const { line, character: start } = lines.positionAt(span.start);
  const text = lines.lineText(line);
  const end = Math.min(start + span.end - span.start, start + MOST_MARKED);
  const from = Math.max(0, start - MOST_AROUND);
  const to = end + MOST_AROUND;
  return {
    before: (from > 0 ? "…" : "") + printable(text.slice(from, start)),
    marked: printable(text.slice(start, end)),
    after: printable(text.slice(end, to)) + (to < text.length ? "…" : ""),
  };
}

/** On one line, without halves of characters or marks that reorder the line. */
export function printable(text: string): string {
  return withoutControls(text.replace(/\r?\n|\t/g, "  "))
    .replace(/\p{Cs}/gu, "")
    .replace(/\p{Bidi_Control}/gu, "\uFFFD");
}

/** The columns that a terminal gives a text, near enough. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text)
    width += ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return width;
}
