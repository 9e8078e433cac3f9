import { lineStartAt } from "../../text/lines";
import type { Doc, Input } from "../model";

/** How the file around a comment is written. */
export interface Spacing {
  /** The white space that opens the comment's first line. */
  readonly indent: string;
  readonly lineEnd: string;
}

/** A whole doc comment around lines of text. It starts at `/**`, without the first line's indentation. */
export function commentAround(lines: readonly string[], spacing: Spacing): string {
  const body = onNewLines(lines, innerIndent(spacing), spacing);
  return `/**${body}${spacing.lineEnd}${spacing.indent}*/`;
}

/** Puts each line on a new line that opens with `lead`. */
export function onNewLines(lines: readonly string[], lead: string, { lineEnd }: Spacing): string {
  return lines
    .flatMap((line) => line.split(/\r\n?|\n/))
    .map((line) => lineEnd + (lead + commentSafe(line)).trimEnd())
    .join("");
}

/** Nix has no escape for the end of a comment, but Markdown drops this backslash. */
export function commentSafe(text: string): string {
  return text.replaceAll("*/", "*\\/");
}

export function innerIndent({ indent }: Spacing): string {
  return indent + (indent.includes("\t") ? "\t" : "  ");
}

/** What opens a new line of text in the comment. */
export function marginOf(doc: Doc, spacing: Spacing): string {
  return doc.margin ?? (doc.dialect === "plain" ? `${spacing.indent}# ` : innerIndent(spacing));
}

/** What stands before an offset on its line. */
export function leadAt(doc: Doc, offset: number): string {
  return doc.source.slice(lineStartAt(doc.source, offset), offset);
}

/** Whether a stretch of source holds only white space, gutters and the marks that open definitions. */
export function isBlank(doc: Doc, text: string): boolean {
  const gutter = doc.margin?.trim() ?? "";
  return text.split("\n").every((line) => ["", ":"].includes(line.replace(gutter, "").trim()));
}

/** Where the text before an offset ends, skipping blank lines. */
export function endOfTextBefore(doc: Doc, offset: number): number {
  let end = offset;
  for (let start = lineStartAt(doc.source, end); start > 0; start = lineStartAt(doc.source, end)) {
    if (!isBlank(doc, doc.source.slice(start, end))) break;
    end = start - 1;
  }
  return doc.source.slice(0, end).trimEnd().length;
}

/** The list that holds an entry, and the entry which that list is nested in. */
export function spacedList(doc: Doc, input: Input): { siblings: readonly Input[]; parent?: Input } {
  const pending: { siblings: readonly Input[]; parent?: Input }[] = [{ siblings: doc.inputs }];
  for (const list of pending) {
    if (list.siblings.some((other) => other.term.start === input.term.start)) return list;
    for (const parent of list.siblings) {
      pending.push({ siblings: parent.attributes, parent }, { siblings: parent.bullets, parent });
    }
  }
  return { siblings: [input] };
}

/** An entry's name with the backticks, emphasis or brackets around it, and the `options.` of `options.port`. */
export function markedTerm({ source }: Doc, { term, start }: Input): { start: number; end: number } {
  const opener = /[*_]{0,3}[`[]?(?:[\w'-]+\.)?$/.exec(source.slice(start, term.start))?.[0] ?? "";
  const closer = opener.includes("`") ? /^[^`\n]*`[*_]*/ : /^\]?[*_]*/;
  const length = opener ? (closer.exec(source.slice(term.end))?.[0].length ?? 0) : 0;
  return { start: term.start - opener.length, end: term.end + length };
}
