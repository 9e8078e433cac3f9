import { type Edit, replace } from "../../text/edits";
import { encloses, type Span } from "../../text/span";
import type { Doc, Input } from "../model";
import { PLACEHOLDERS } from "../placeholders";
import { endOfTextBefore, isBlank, leadAt, spacedList, markedTerm } from "./spacing";

/** Removes an entry, and its section where nothing else is in it. */
export function removeInput(doc: Doc, input: Input): Edit[] {
  const { siblings, parent } = spacedList(doc, input);
  const sharers = siblings.filter(({ start }) => start === input.start);
  if (sharers.length > 1) return [removeName(doc, input, sharers)];
  const section = doc.sections.find((candidate) => encloses(candidate, input));
  const isAll = section && section.body === "" && section.end === input.end && !parent;
  if (isAll && siblings.every((other) => other.start === input.start || !encloses(section, other))) {
    return [removeLines(doc, section)];
  }
  const next = siblings.find(({ start }) => start >= input.end);
  // The next entry moves up, and takes over any `:` that opens this one's line.
  if (next && isBlank(doc, doc.source.slice(input.end, next.start))) {
    return [replace({ start: input.start, end: next.start }, "")];
  }
  return [parent ? removeFromEntry(doc, parent, input) : removeLines(doc, input)];
}

/** Removes whole lines from an entry. A term needs a definition, so the last one leaves a placeholder. */
export function removeFromEntry(doc: Doc, entry: Input, lines: Span): Edit {
  const opensDefinition = /:\s+$/.test(leadAt(doc, lines.start));
  const isFirst = !/\n[\s#*]*:\s+\S/.test(doc.source.slice(entry.start, lines.start));
  const isNeeded = entry.form === "definition" && opensDefinition && isFirst;
  return isNeeded ? replace(lines, PLACEHOLDERS.input) : removeLines(doc, lines);
}

function removeLines(doc: Doc, { start, end }: Span): Edit {
  const from = endOfTextBefore(doc, start);
  // Something must stay between the opener and the closer, or they would make a banner.
  return replace({ start: from, end }, doc.source[end] === "*" ? " " : "");
}

function removeName(doc: Doc, input: Input, sharers: readonly Input[]): Edit {
  const own = markedTerm(doc, input);
  const next = sharers.find(({ term }) => term.start > input.term.start);
  const previous = sharers.findLast(({ term }) => term.start < input.term.start);
  if (next) return replace({ start: own.start, end: markedTerm(doc, next).start }, "");
  const isOnOwnLine = isBlank(doc, leadAt(doc, own.start));
  if (isOnOwnLine || !previous)
    return removeLines(doc, { start: own.start, end: input.annotation?.end ?? own.end });
  return replace({ start: markedTerm(doc, previous).end, end: own.end }, "");
}
