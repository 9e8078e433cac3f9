import { applyEdits, type Edit, replace } from "../../text/edits";
import { shift, sliceOf, type Span } from "../../text/span";
import type { Doc, Input } from "../model";

/** Puts entries of one list into the given order, in the places that they take now. */
export function reorderInputs(doc: Doc, order: readonly Input[]): Edit[] {
  const byStart = new Map<number, Input[]>();
  for (const input of order) byStart.set(input.start, [...(byStart.get(input.start) ?? []), input]);
  const entries = [...byStart.values()].map((sharers) => movable(doc, sharers));
  const places = entries.map(({ span }) => span).sort((a, b) => a.start - b.start);
  return places
    .map((place, index) => replace(place, entries[index]?.text ?? ""))
    .filter((edit) => edit.text !== sliceOf(doc.source, edit));
}

/** An entry without its number, which stays in place, and with the names of its term in order. */
function movable(doc: Doc, sharers: readonly Input[]): { span: Span; text: string } {
  const { start, end } = sharers[0] ?? { start: 0, end: 0 };
  const termStart = Math.min(...sharers.map(({ term }) => term.start));
  const number = /^\d+\\?[.)][ \t]+/.exec(doc.source.slice(start, termStart))?.[0] ?? "";
  const span = { start: start + number.length, end };
  const names = sharers
    .toSorted((a, b) => a.term.start - b.term.start)
    .map(({ term }, index) => replace(shift(term, -span.start), sharers[index]?.term.text ?? term.text));
  return { span, text: applyEdits(sliceOf(doc.source, span), names) };
}
