import { usesOfName } from "../../syntax/scans/fragments";
import { type Edit, replace } from "../../text/edits";
import { encloses, meets, shift, sliceOf, type Span } from "../../text/span";
import { codeSpan } from "../markdown-text";
import type { Doc, Input } from "../model";
import { IDENTIFIER } from "../term";
import { commentSafe, markedTerm } from "./spacing";

/** Renames an entry, and its mentions in code spans and in the type. */
export function renameInput(doc: Doc, input: Input, name: string): Edit[] {
  const marked = markedTerm(doc, input);
  if (!IDENTIFIER.test(name)) return [replace(marked, commentSafe(codeSpan(name)))];
  // Outside backticks, a capital makes a phrase and an underscore makes emphasis.
  const fits = /[`.]/.test(doc.source.charAt(input.term.start - 1)) || /^[a-z].*(?<!_)$/.test(name);
  const term = fits ? replace(input.term, name) : replace(marked, codeSpan(name));
  const mentions = input.isName
    ? [...mentionsOf(doc, input.term.text, input), ...subheadingOf(doc, input)]
    : [];
  return [term, ...mentions.map((mention) => replace(mention, name))];
}

/** Renames an argument that has no entry. */
export function renameMentions(doc: Doc, oldName: string, name: string): Edit[] {
  return mentionsOf(doc, oldName).map((mention) => replace(mention, name));
}

/** A heading such as "## Options" gives its attributes to the entry of that name. */
function subheadingOf({ source }: Doc, input: Input): Span[] {
  const listed = input.attributes.find(({ start }) => start > input.end);
  if (!listed) return [];
  const heading = new RegExp(`(?<=## +\\**)${input.term.text}\\b`, "i");
  const index = source.slice(input.end, listed.start).search(heading);
  return index < 0 ? [] : [{ start: input.end + index, end: input.end + index + input.term.text.length }];
}

function mentionsOf(doc: Doc, name: string, input?: Input): Span[] {
  const all = withNested(doc.inputs);
  // An attribute of the same name would leave it open which of the two a mention means.
  const isAmbiguous = all.some(({ term }) => term.text === name && term.start !== input?.term.start);
  const isType = (span: Span): boolean =>
    (doc.type !== undefined && encloses(doc.type, span)) ||
    all.some(
      ({ annotation, fallback }) =>
        annotation && encloses(annotation, span) && fallback?.start !== span.start,
    );
  // The text of a link names what it leads to.
  const isLinked = (span: Span): boolean => doc.links?.some((link) => encloses(link, span)) ?? false;
  const inProse = doc.codeSpans
    .filter(
      (span) =>
        span.text.includes(name) && !(input && meets(span, input.term)) && !isType(span) && !isLinked(span),
    )
    .filter((span) => !isAmbiguous || (input && encloses(input, span)))
    .flatMap((span) => usesOfName(sliceOf(doc.source, span), name).map((use) => shift(use, span.start)));
  return isAmbiguous ? inProse : [...inProse, ...labelInType(doc, name)];
}

/** The `width` of `pad :: (width :: Int) -> String`. The result may have an attribute of that name too. */
function labelInType({ type, source }: Doc, name: string): Span[] {
  if (!type) return [];
  const labels = [...sliceOf(source, type).matchAll(/(?<![\w.'-])[\w'-]+(?= ?\?? ?[:@])/g)]
    .filter(([label]) => label === name)
    .map(({ index }) => ({ start: type.start + index, end: type.start + index + name.length }))
    .filter(({ start }) => start !== type.name?.start);
  const isOfParameter = type.parameters.some((parameter) => parameter.includes(name));
  return isOfParameter && (labels.length === 1 || type.result.includes(name)) ? labels.slice(0, 1) : [];
}

function withNested(inputs: readonly Input[]): Input[] {
  return inputs.flatMap((input) => [input, ...withNested(input.attributes)]);
}
