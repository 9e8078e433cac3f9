import { type Edit, insertAt, replace } from "../../text/edits";
import { insideOf } from "../comment-text";
import { codeBlock } from "../markdown-text";
import type { Doc, SectionKind } from "../model";
import { definitionLines, indented, type NewEntry } from "./entry-text";
import { endOfTextBefore, type Spacing, marginOf, onNewLines } from "./spacing";

/** Adds a Type section, before the examples. */
export function addTypeSection(doc: Doc, signature: string, spacing: Spacing): Edit[] {
  const lines = usesLabels(doc)
    ? labelled("Type:", signature.split("\n"))
    : [`${headingMarkOf(doc)} Type`, "", codeBlock(signature, "")];
  return addSection(doc, lines, ["examples"], spacing);
}

/** Adds an Examples section at the end. With a title, the example gets a block as in nixpkgs. */
export function addExamplesSection(doc: Doc, code: string, spacing: Spacing, title?: string): Edit[] {
  if (usesLabels(doc)) return addSection(doc, labelled("Example:", code.split("\n")), [], spacing);
  const block = codeBlock(code, "nix");
  const content = title ? [":::{.example}", `## ${title}`, "", block, "", ":::"] : ["", block];
  return addSection(doc, [`${headingMarkOf(doc)} Examples`, ...content], [], spacing);
}

export function addInputsSection(doc: Doc, parameters: readonly NewEntry[], spacing: Spacing): Edit[] {
  const entries = definitionLines(parameters);
  const lines = usesLabels(doc)
    ? labelled("Inputs:", entries)
    : [`${headingMarkOf(doc)} Inputs`, "", ...entries];
  return addSection(doc, lines, ["output", "type", "examples"], spacing);
}

/** The `#`s for a new section. Above a `### Example`, a `# Inputs` would make the example a part of itself. */
export function headingMarkOf({ sections, source }: Doc): string {
  const marks = sections
    .filter(({ kind, isLabelled }) => kind !== "other" && !isLabelled)
    .map(({ start, title }) => /#+/.exec(source.slice(start, title.start))?.[0] ?? "#");
  return marks.toSorted()[0] ?? "#";
}

function usesLabels(doc: Doc): boolean {
  const last = doc.sections.at(-1);
  return last ? last.isLabelled === true : doc.dialect !== "rfc145";
}

function labelled(label: string, lines: readonly string[]): string[] {
  return [label, ...indented(lines, 2)];
}

function addSection(
  doc: Doc,
  lines: readonly string[],
  before: readonly SectionKind[],
  spacing: Spacing,
): Edit[] {
  if (doc.dialect === "data" || doc.defects.some(({ kind }) => kind === "too-long")) return [];
  const { source } = doc;
  const margin = marginOf(doc, spacing);
  const firstLineEnd = source.search(/\n|$/);
  const next = doc.sections.find(({ kind, start }) => before.includes(kind) && start > firstLineEnd);
  const inside = doc.dialect === "plain" ? { start: 0, end: source.length } : insideOf(source);
  const at = Math.max(inside.start, endOfTextBefore(doc, next?.start ?? inside.end));
  // An open code block would swallow the section.
  if (doc.defects.some(({ kind, start }) => kind === "unclosed-fence" && start < at)) return [];
  const gapAbove = at > inside.start ? [""] : [];
  const gapBelow = next && !/\n.*\n/s.test(source.slice(at, next.start)) ? [""] : [];
  const text = onNewLines([...gapAbove, ...lines, ...gapBelow], margin, spacing);
  if (doc.dialect === "plain") return [insertAt(at, text)];
  const closerNeedsLine = !next && !source.slice(at, inside.end).includes("\n");
  const addition = closerNeedsLine
    ? replace({ start: at, end: inside.end }, text + spacing.lineEnd + spacing.indent)
    : insertAt(at, text);
  if (doc.margin !== undefined || at === inside.start) return [addition];
  const textStart = inside.start + source.slice(inside.start).search(/\S/);
  return [replace({ start: inside.start, end: textStart }, spacing.lineEnd + margin), addition];
}
