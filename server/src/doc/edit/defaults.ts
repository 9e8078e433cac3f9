import { type Edit, insertAt, replace } from "../../text/edits";
import { encloses, sliceOf, type Span } from "../../text/span";
import { codeSpan } from "../markdown-text";
import type { Doc, Input } from "../model";
import { LITERAL } from "../term";
import { isWritable } from "./entry-text";
import { isBlank, leadAt, spacedList, markedTerm } from "./spacing";
import { removeFromEntry } from "./remove";

const IS_LITERAL = new RegExp(`^${LITERAL}$`);

/** Sets the documented default. Without a value, or with one that no code span can hold, removes it. */
export function setFallback(doc: Doc, input: Input, value: string | undefined): Edit[] {
  const { fallback } = input;
  if (value === undefined || !isWritable(value)) return removeMarks(doc, input, [input.fallbackClause]);
  if (!fallback) return addToAnnotation(doc, input, `default: ${codeSpan(value)}`);
  if (encloses(markedTerm(doc, input), fallback)) {
    return value.includes("`") ? setFallback(doc, input, undefined) : [replace(fallback, value)];
  }
  const opener = /`+ ?$/.exec(doc.source.slice(Math.max(0, fallback.start - 9), fallback.start))?.[0] ?? "";
  if (!opener) return [replace(fallback, IS_LITERAL.test(value) ? value : codeSpan(value))];
  if (!value.includes("`")) return [replace(fallback, value)];
  const closer = /^ ?`+/.exec(doc.source.slice(fallback.end))?.[0] ?? "";
  return [
    replace({ start: fallback.start - opener.length, end: fallback.end + closer.length }, codeSpan(value)),
  ];
}

/** Sets the word that says whether an attribute may be left out, or removes it. */
export function setPresence(doc: Doc, input: Input, word: "optional" | "required" | undefined): Edit[] {
  const { presence } = input;
  if (!word) return removeMarks(doc, input, [presence]);
  if (!presence) return addToAnnotation(doc, input, word);
  return [
    replace(presence, /^[A-Z]/.test(presence.text) ? word.charAt(0).toUpperCase() + word.slice(1) : word),
  ];
}

/** Removes both the default and the word `optional`, whose separate edits could overlap. */
export function removeOptionality(doc: Doc, input: Input): Edit[] {
  const isOptional = input.presence?.text.toLowerCase() === "optional";
  return removeMarks(doc, input, [input.fallbackClause, isOptional ? input.presence : undefined]);
}

function addToAnnotation(doc: Doc, input: Input, part: string): Edit[] {
  if (!input.isName) return [];
  if (input.annotation) return [insertAt(input.annotation.end - 1, `; ${part}`)];
  const isOnItsLine = ({ term }: Input): boolean =>
    term.start >= input.term.start && !doc.source.slice(input.term.start, term.start).includes("\n");
  const last = spacedList(doc, input).siblings.findLast(isOnItsLine) ?? input;
  return [insertAt(markedTerm(doc, last).end, ` (${part})`)];
}

function removeMarks(doc: Doc, input: Input, wanted: readonly (Span | undefined)[]): Edit[] {
  const { annotation } = input;
  const marks = wanted.filter((mark) => mark !== undefined);
  const inside = marks.filter((mark) => annotation && encloses(annotation, mark));
  const edits = marks.filter((mark) => !inside.includes(mark)).map((mark) => removeClause(doc, input, mark));
  return annotation && inside.length > 0 ? [removeParts(doc, annotation, inside), ...edits] : edits;
}

function removeClause(doc: Doc, input: Input, clause: Span): Edit {
  if (isBlank(doc, leadAt(doc, clause.start))) return removeFromEntry(doc, input, clause);
  return replace(withSpaceBefore(doc, clause), "");
}

function removeParts(doc: Doc, annotation: Span, parts: readonly Span[]): Edit {
  let text = sliceOf(doc.source, annotation);
  for (const { start, end } of parts.toSorted((a, b) => b.start - a.start)) {
    const before = text.slice(0, start - annotation.start).replace(/[*_]+$/, "");
    const after = text.slice(end - annotation.start).replace(/^[*_]+/, "");
    text = /[,;]\s*$/.test(before)
      ? before.replace(/[,;]\s*$/, "") + after
      : before + after.replace(/^\s*[,;]\s*/, "");
  }
  if (!/^\(\s*\)$/.test(text)) return replace(annotation, text);
  const emphasis =
    /[*_]/.test(doc.source[annotation.end] ?? "") &&
    doc.source[annotation.end] === doc.source[annotation.start - 1]
      ? 1
      : 0;
  return replace(
    withSpaceBefore(doc, { start: annotation.start - emphasis, end: annotation.end + emphasis }),
    "",
  );
}

function withSpaceBefore({ source }: Doc, { start, end }: Span): Span {
  return { start: source.slice(0, start).trimEnd().length, end };
}
