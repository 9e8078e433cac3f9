import { lastAtMost } from "../text/lines";
import type { Span } from "../text/span";
import type { Doc, Word } from "./model";

/** The text of a comment without delimiters, gutter and common indentation, with LF line ends. */
export class CommentText {
  readonly dialect: Doc["dialect"];
  readonly text: string;
  readonly margin: string | undefined;
  private readonly starts: number[] = [];
  private readonly sourceStarts: number[] = [];

  constructor(source: string, column: number) {
    this.dialect = dialectOf(source);
    const rows = this.dialect === "plain" ? plainRows(source) : blockRows(source, column);
    let length = 0;
    for (const row of rows) {
      this.starts.push(length);
      this.sourceStarts.push(row.start + row.cut);
      length += row.text.length - row.cut + 1;
    }
    this.text = rows.map((row) => row.text.slice(row.cut)).join("\n");
    const filled = rows.slice(1).filter(hasText);
    const later = filled.find((row) => row.text.slice(0, row.cut).includes("*")) ?? filled[0];
    this.margin = later?.text.slice(0, later.cut);
  }

  sourceOffset(offset: number): number {
    const row = Math.max(0, lastAtMost(this.starts, offset));
    return (this.sourceStarts[row] ?? 0) + offset - (this.starts[row] ?? 0);
  }

  locate(span: Span): Span {
    return { start: this.sourceOffset(span.start), end: this.sourceOffset(span.end) };
  }

  word(span: Span): Word {
    return {
      start: this.sourceOffset(span.start),
      end: this.sourceOffset(span.end),
      text: this.text.slice(span.start, span.end),
    };
  }
}

/** One line of the source. Its first `cut` characters are no part of the doc. */
interface Row {
  readonly start: number;
  readonly text: string;
  cut: number;
}

export function dialectOf(source: string): Doc["dialect"] {
  if (!source.startsWith("/*")) return "plain";
  return /^\/\*\*(?![*/])/.test(source) ? "rfc145" : "legacy";
}

/** What lies between the delimiters of a block comment, and the stars that decorate them. */
export function insideOf(source: string): Span {
  let end = source.length >= 4 && source.endsWith("*/") ? source.length - 2 : source.length;
  let start = Math.min(2, end);
  while (start < end && source[start] === "*") start++;
  let stars = end;
  while (stars > start && source[stars - 1] === "*") stars--;
  // Stars that touch a word close its emphasis.
  if (/\s/.test(source[stars - 1] ?? "")) end = stars;
  return { start, end };
}

function blockRows(source: string, column: number): Row[] {
  const inside = insideOf(source);
  const rows = rowsOf(source, inside);
  const [first, ...rest] = rows;
  if (!first) return rows;
  first.cut = blankLength(first);
  const lastLine = source.slice(source.lastIndexOf("\n") + 1);
  // A formatter that knows no doc comments makes `/* *` of `/**`, or moves all that follows `/*` to a new line.
  const isSplit = dialectOf(source) === "legacy" && isSplitOpening(first, rest, lastLine, column);
  if (isSplit) first.cut = /^\s*\*\s*/.exec(first.text)?.[0].length ?? 0;
  const opening =
    isSplit || hasText(first) || dialectOf(source) === "rfc145" ? undefined : rest.find(hasText);
  const isMoved =
    opening !== undefined && !hasGutter(rest, lastLine, column) && isMovedOpening(opening, rest);
  if (isMoved) {
    opening.cut = opening.text.trim() === "*" ? opening.text.length : blankLength(opening);
    rest.splice(rest.indexOf(opening), 1);
  }
  const gutter = hasGutter(rest, lastLine, column);
  const closing = (isMoved || isSplit) && !gutter ? rest.findLast(hasText) : undefined;
  // It splits a closing `**/` in the same way.
  if (closing?.text.trim() === "*") closing.cut = closing.text.length;
  if (gutter) for (const row of rest) row.cut = /^[ \t]*\*?/.exec(row.text)?.[0].length ?? 0;
  // `column` cannot be compared with indentation that holds tabs.
  const aligned = hasText(first) && !gutter && !rest.some((row) => row.text.startsWith("\t"));
  dedent(rest, aligned ? column + inside.start + first.cut : Infinity);
  return rows;
}

/** A star after `/*` is a bullet only where more bullets follow. */
function isSplitOpening({ text }: Row, rows: readonly Row[], lastLine: string, column: number): boolean {
  const isList =
    text.trim() !== "*" &&
    rows.some((row) => /^\s*\* \S/.test(row.text)) &&
    !hasGutter(rows, lastLine, column);
  return /^ \*(?:\s|$)/.test(text) && !isList;
}

function isMovedOpening(opening: Row, rows: readonly Row[]): boolean {
  const others = rows.filter((row) => row !== opening && hasText(row)).map(({ text }) => text.trim());
  return (
    opening.text.trim() === "*" || (others.includes("*") && others.every((text) => /^\*(?:\s|$)/.test(text)))
  );
}

/** Stars form a gutter, not a bullet list, where they stand under the opener's or over the closer's. */
function hasGutter(rows: readonly Row[], lastLine: string, column: number): boolean {
  const filled = rows.filter(hasText);
  if (filled.length === 0 || !filled.every((row) => /^[ \t]*\*(?:\s|$)/.test(row.text))) return false;
  const stars = new Set([column, column + 1, lastLine.search(/\S/)]);
  return filled.some((row) => row.text.trim() === "*" || stars.has(row.text.indexOf("*")));
}

function plainRows(source: string): Row[] {
  const rows = rowsOf(source, { start: 0, end: source.length });
  for (const row of rows) row.cut = /^[ \t]*#*/.exec(row.text)?.[0].length ?? 0;
  // `#@ Int -> Int` has no space after its `#`, and must not make the other lines seem indented.
  dedent(
    rows.filter((row) => !row.text.startsWith("@ ", row.cut)),
    Infinity,
  );
  return rows;
}

function rowsOf(source: string, { start, end }: Span): Row[] {
  let offset = start;
  const rows: Row[] = [];
  const parts = source.slice(start, end).split(/(\r\n?|\n)/);
  for (const [index, text] of parts.entries()) {
    if (index % 2 === 0) rows.push({ start: offset, text: text.trimEnd(), cut: 0 });
    offset += text.length;
  }
  return rows;
}

function dedent(rows: readonly Row[], atMost: number): void {
  const widths = rows.filter(hasText).map(indentWidth);
  const first = widths[0] ?? 0;
  const least = widths.reduce((a, b) => Math.min(a, b), first);
  // A few stray lines far to the left must not turn all the others into indented code.
  const strays = widths.filter((width) => width < first).length;
  const margin = Math.min(atMost, first - least >= 4 && strays * 4 < widths.length ? first : least);
  for (const row of rows) {
    const end = row.cut + blankLength(row);
    for (let width = 0; width < margin && row.cut < end; row.cut++) width = widen(width, row.text[row.cut]);
  }
}

function indentWidth(row: Row): number {
  let width = 0;
  for (const blank of row.text.slice(row.cut, row.cut + blankLength(row))) width = widen(width, blank);
  return width;
}

/** Editors that mix tabs with spaces mean eight columns. */
function widen(width: number, blank: string | undefined): number {
  return blank === "\t" ? width + 8 - (width % 8) : width + 1;
}

function blankLength(row: Row): number {
  return row.text.slice(row.cut).search(/[^ \t]|$/);
}

function hasText(row: Row): boolean {
  return row.text.length > row.cut;
}
