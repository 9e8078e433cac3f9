import { type Edit, insertAt } from "../../text/edits";
import type { Doc, Input } from "../model";
import { definitionLines, entryLines, type EntryStyle, NIXPKGS_STYLE, type NewEntry } from "./entry-text";
import {
  commentSafe,
  isBlank,
  type Spacing,
  leadAt,
  spacedList,
  marginOf,
  markedTerm,
  onNewLines,
} from "./spacing";
import { addInputsSection } from "./sections";

/** Beside an entry, or else at the end of the attributes of `parent`, or else at the end of the inputs. */
export interface InsertionPoint {
  readonly before?: Input;
  readonly after?: Input;
  readonly parent?: Input;
  /** False for an argument of its own, which takes no `options.` from a neighbour `options.port`. */
  readonly isSibling?: boolean;
}

/** Adds entries in the style of their neighbours. Where there is no Inputs section, it adds one. */
export function addInputs(
  doc: Doc,
  parameters: readonly NewEntry[],
  place: InsertionPoint,
  spacing: Spacing,
): Edit[] {
  if (parameters.length === 0 || doc.dialect === "data") return [];
  const neighbour = place.after ?? place.before ?? (place.parent?.attributes ?? doc.inputs).at(-1);
  if (neighbour) return [addBeside(doc, parameters, neighbour, place, spacing)];
  if (place.parent) {
    const lead = contentLead(doc, place.parent, spacing);
    return [
      insertAt(place.parent.end, onNewLines(["", ...definitionLines(parameters, true)], lead, spacing)),
    ];
  }
  const section = doc.sections.find(({ kind }) => kind === "inputs");
  if (!section) return addInputsSection(doc, parameters, spacing);
  return [
    insertAt(section.end, onNewLines(["", ...definitionLines(parameters)], marginOf(doc, spacing), spacing)),
  ];
}

function addBeside(
  doc: Doc,
  parameters: readonly NewEntry[],
  neighbour: Input,
  { before, isSibling = true }: InsertionPoint,
  spacing: Spacing,
): Edit {
  const isBefore = neighbour === before;
  const lead = leadOf(doc, neighbour, spacing);
  const innerLead = lead.replace(":", " ");
  const style = styleOf(doc, neighbour);
  const gap = isSpacedOut(doc, neighbour) ? onNewLines([""], innerLead, spacing) : "";
  const entries = parameters.map((parameter, index) => {
    const marker = style.marker.replace(/\d+/, (number) =>
      String(Number(number) + index + (isBefore ? 0 : 1)),
    );
    const [first = "", ...rest] = entryLines(parameter, {
      ...style,
      marker,
      owner: isSibling ? style.owner : undefined,
    });
    return commentSafe(first) + onNewLines(rest, innerLead, spacing);
  });
  const between = gap + spacing.lineEnd + lead;
  const text = entries.join(between);
  return isBefore ? insertAt(neighbour.start, text + between) : insertAt(neighbour.end, between + text);
}

/** What stands before an entry on its line, unless that is a heading. */
function leadOf(doc: Doc, input: Input, spacing: Spacing): string {
  const lead = leadAt(doc, input.start);
  return isBlank(doc, lead) ? lead : marginOf(doc, spacing);
}

/** What opens a line that is nested in an entry. */
function contentLead(doc: Doc, parent: Input, spacing: Spacing): string {
  const lead = leadOf(doc, parent, spacing).replace(":", " ");
  const { marker, definitionMark } = styleOf(doc, parent);
  if (parent.form === "heading") return lead;
  if (parent.form === "item") return lead + " ".repeat(Math.max(2, marker.length));
  return lead + definitionMark.replace(":", " ");
}

function styleOf(doc: Doc, input: Input): EntryStyle {
  const text = doc.source.slice(input.start, input.end);
  const marker = /^(?:[-*+:]|\d+[.)]|#+)[ \t]+/.exec(text)?.[0] ?? "";
  const named = input.isName ? input : spacedList(doc, input).siblings.find(({ isName }) => isName);
  const marks = named ? marksOf(doc, named) : NIXPKGS_STYLE;
  const style = { ...NIXPKGS_STYLE, opener: marks.opener, closer: marks.closer, owner: marks.owner, marker };
  const lines = text.split("\n").slice(1);
  const isLoose = isBlank(doc, lines[0] ?? "");
  if (input.form === "heading") return { ...style, definitionMark: "", isLoose };
  if (input.form === "item") {
    const after = doc.source.slice(input.annotation?.end ?? markedTerm(doc, input).end, input.end);
    const spaceSuffices = marker !== "" && style.opener !== "" && input.isName && /^ [^\s:?]/.test(after);
    return { ...style, separator: /^ (?:--?|–|—) /.exec(after)?.[0] ?? (spaceSuffices ? " " : ": ") };
  }
  const definition = lines.find((line) => /^[\s#*]*:\s/.test(line)) ?? ": ";
  const extraIndent = Math.max(0, definition.indexOf(":") - leadAt(doc, input.start).length);
  const definitionMark = " ".repeat(extraIndent) + (/:[ \t]{1,3}/.exec(definition)?.[0] ?? ": ");
  return { ...style, marker: "", definitionMark, isLoose };
}

function marksOf(doc: Doc, input: Input): Pick<EntryStyle, "opener" | "closer" | "owner"> {
  const opener = doc.source.slice(markedTerm(doc, input).start, input.term.start);
  const marks = /^[*_]*[`[]?/.exec(opener)?.[0] ?? "";
  const closer = marks.split("").reverse().join("").replace("[", "]");
  return { opener: marks, closer, owner: opener.slice(marks.length) };
}

/** Whether blank lines set the entries of a list apart. */
function isSpacedOut(doc: Doc, input: Input): boolean {
  const { siblings } = spacedList(doc, input);
  const other =
    siblings.find(({ start }) => start > input.start) ??
    siblings.findLast(({ start }) => start < input.start);
  if (!other) return input.form !== "item";
  const between = doc.source.slice(Math.min(input.end, other.end), Math.max(input.start, other.start));
  return between.split("\n").length > 2;
}
