import { type Edit, replace } from "../../text/edits";
import { CommentText } from "../comment-text";
import { linesOf, proseOf } from "../lines";
import type { Doc, Section } from "../model";
import { definitionLines, type Parameter } from "./entry-text";
import { commentAround, isLabelled, type Layout } from "./layout";
import { legacyProseAsMarkdown } from "./legacy-prose";

export interface Conversion {
  readonly edits: Edit[];
  /** Whether the descriptions of the parameters are now in the doc, so that their comments can go. */
  readonly movedComments: boolean;
}

/**
 * Rewrites a legacy block or a run of `#` lines as an RFC 145 comment. The description of a parameter
 * is the `argumentText` of its comment; they become the Inputs section, unless the block has one.
 */
export function convertLegacy(doc: Doc, parameters: readonly Parameter[], layout: Layout): Conversion {
  const isLegacy = doc.dialect === "legacy" || doc.dialect === "plain";
  if (!isLegacy || doc.defects.length > 0) return { edits: [], movedComments: false };
  const movedComments = parameters.some(isDescribed) && !doc.sections.some(({ kind }) => kind === "inputs");
  const sections = doc.sections.every((section) => isLabelled(doc, section))
    ? doc.sections.toSorted((a, b) => rank(a) - rank(b))
    : doc.sections;
  const blocks = [
    legacyProseAsMarkdown(doc.description),
    movedComments ? ["# Inputs", "", ...definitionLines(parameters.map(asMarkdown))].join("\n") : "",
    ...sections.map((section) => sectionText(doc, section)),
  ];
  const comment = commentAround([blocks.filter(Boolean).join("\n\n")], layout);
  return { edits: [replace({ start: 0, end: doc.source.length }, comment)], movedComments };
}

/** Every word of a comment on an argument, dedented. `column` is as for `parseDoc`. */
export function argumentText(source: string, column: number): string {
  return new CommentText(source, column).text.trim();
}

function isDescribed({ description, attributes = [] }: Parameter): boolean {
  return Boolean(description?.trim()) || attributes.some(isDescribed);
}

function asMarkdown(parameter: Parameter): Parameter {
  const { description, attributes = [] } = parameter;
  const standIn = attributes.length > 0 ? "An attribute set." : undefined;
  return {
    ...parameter,
    description: description ? legacyProseAsMarkdown(description) : standIn,
    attributes: attributes.map(asMarkdown),
  };
}

function rank({ kind }: Section): number {
  return ["inputs", "type", "examples"].indexOf(kind);
}

function sectionText(doc: Doc, section: Section): string {
  const { title, kind, body } = section;
  const heading = `# ${title.text.charAt(0).toUpperCase()}${title.text.slice(1)}`;
  if (isLabelled(doc, section) && kind !== "inputs") return `${heading}\n\n${body}`;
  const written = writtenText(doc, section);
  if (!isLabelled(doc, section)) return written;
  const entries = linesOf(written, { start: written.search(/\n|$/), end: written.length }, () => false);
  return `${heading}\n\n${proseOf(entries)}`;
}

/** A section as its author wrote it, without the comment's margin. */
function writtenText({ source, margin = "" }: Doc, { start, end }: Section): string {
  const [first = "", ...rest] = source.slice(start, end).split(/\r\n?|\n/);
  const bare = (line: string): string =>
    line.startsWith(margin) ? line.slice(margin.length) : line.replace(margin.trim(), "").trim();
  return [first, ...rest.map(bare)].join("\n");
}
