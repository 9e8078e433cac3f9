import { type Edit, replace } from "../../text/edits";
import { encloses, meets, sliceOf, type Span } from "../../text/span";
import { codeSpan } from "../markdown-text";
import type { Doc, Input } from "../model";
import { IDENTIFIER } from "../term";
import { commentSafe, markedTerm } from "./layout";

/** Renames an entry, and its mentions in code spans. */
export function renameInput(doc: Doc, input: Input, name: string): Edit[] {
  const marked = markedTerm(doc, input);
  if (!IDENTIFIER.test(name)) return [replace(marked, commentSafe(codeSpan(name)))];
  // Outside backticks, a capital makes a phrase and an underscore makes emphasis.
  const fits = doc.source[input.term.start - 1] === "`" || /^[a-z].*(?<!_)$/.test(name);
  const term = fits ? replace(input.term, name) : replace(marked, codeSpan(name));
  const mentions = input.isName ? [...mentionsOf(doc, input), ...subheadingOf(doc, input)] : [];
  return [term, ...mentions.map((mention) => replace(mention, name))];
}

/** A heading such as "## Options" gives its attributes to the entry of that name. */
function subheadingOf({ source }: Doc, input: Input): Span[] {
  const listed = input.attributes.find(({ start }) => start > input.end);
  if (!listed) return [];
  const heading = new RegExp(`(?<=## +\\**)${input.term.text}\\b`, "i");
  const index = source.slice(input.end, listed.start).search(heading);
  return index < 0 ? [] : [{ start: input.end + index, end: input.end + index + input.term.text.length }];
}

function mentionsOf(doc: Doc, input: Input): Span[] {
  const all = withNested(doc.inputs);
  // An attribute of the same name would leave it open which of the two a mention means.
  const isAmbiguous = all.some(
    ({ term }) => term.text === input.term.text && term.start !== input.term.start,
  );
  const isType = (span: Span): boolean =>
    (doc.type !== undefined && encloses(doc.type, span)) ||
    all.some(
      ({ annotation, fallback }) =>
        annotation && encloses(annotation, span) && fallback?.start !== span.start,
    );
  return doc.codeSpans
    .filter((span) => !meets(span, input.term) && span.text.includes(input.term.text))
    .filter((span) => !isType(span) && (!isAmbiguous || encloses(input, span)))
    .flatMap((span) => usesIn(sliceOf(doc.source, span), input.term.text, span.start));
}

/** Uses of a variable: not selected attributes, bindings, or parts of strings, paths and flags. */
function usesIn(code: string, name: string, offset: number): Span[] {
  return [...code.matchAll(/"[^"]*"|[./$<]?[\w'-]+(?:\/| ?=(?!=))?/g)]
    .filter(([token]) => token === name)
    .map(({ index }) => ({ start: offset + index, end: offset + index + name.length }));
}

function withNested(inputs: readonly Input[]): Input[] {
  return inputs.flatMap((input) => [input, ...withNested(input.attributes)]);
}
