import { type Edit, replace } from "../../text/edits";
import { CommentText } from "../comment-text";
import { entriesAsMarkdown, proseAsMarkdown, TRANSCRIPT } from "../legacy/markdown";
import { linesOf, proseOf } from "../lines";
import type { Doc, Section } from "../model";
import { outlineOf } from "../outline";
import { definitionLines, type NewEntry } from "./entry-text";
import { headingMarkOf } from "./sections";
import { commentAround, type Spacing } from "./spacing";

export interface Conversion {
  readonly edits: Edit[];
  /** Whether the descriptions of the parameters are now in the doc, so that their comments can go. */
  readonly movedComments: boolean;
}

/**
 * Rewrites a legacy block or a run of `#` lines as an RFC 145 comment. The description of a parameter
 * is the `argumentText` of its comment; they become the Inputs section where every
 * parameter has one and the block has no such section. All words keep their order, but a type follows the prose.
 */
export function convertLegacy(read: Doc, parameters: readonly NewEntry[], spacing: Spacing): Conversion {
  const doc = read.asWritten ?? read;
  const isLegacy = doc.dialect === "legacy" || doc.dialect === "plain";
  if (!isLegacy || doc.defects.length > 0) return { edits: [], movedComments: false };
  const movedComments =
    parameters.length > 0 &&
    parameters.every(isDescribed) &&
    !doc.sections.some(({ kind }) => kind === "inputs");
  const prose = proseAsMarkdown(doc.description);
  const [description, transcript] = doc.sections.every(({ kind }) => kind === "type")
    ? withoutLastTranscript(prose)
    : [prose];
  const blocks = [
    description,
    movedComments &&
      [`${headingMarkOf(doc)} Inputs`, "", ...definitionLines(parameters.map(asMarkdown))].join("\n"),
    ...doc.sections.map((section) => sectionText(doc, section)),
    transcript && `# Examples\n\n${transcript}`,
  ];
  const comment = commentAround([blocks.filter(Boolean).join("\n\n")], spacing);
  return { edits: [replace({ start: 0, end: doc.source.length }, comment)], movedComments };
}

/** A transcript that ends the description is its example, unless a sentence leads into it. */
function withoutLastTranscript(prose: string): [string, string?] {
  const last = outlineOf(prose).codeBlocks.at(-1);
  if (last?.info[0] !== TRANSCRIPT || last.end < prose.length) return [prose];
  const before = prose.slice(0, last.start).trimEnd();
  return /:$|\b(?:example|instance|e\.g\.|so),?$/i.test(before) ? [prose] : [before, prose.slice(last.start)];
}

/** Every word of a comment on an argument, dedented. `column` is as for `parseDoc`. */
export function argumentText(source: string, column: number): string {
  return new CommentText(source, column).text.trim();
}

/** An entry without a text would need a placeholder. */
function isDescribed({ description, attributes = [] }: NewEntry): boolean {
  return attributes.length > 0 ? attributes.every(isDescribed) : Boolean(description?.trim());
}

function asMarkdown(parameter: NewEntry): NewEntry {
  const { description, attributes = [] } = parameter;
  return {
    ...parameter,
    description: description ? proseAsMarkdown(description) : "An attribute set.",
    attributes: attributes.map(asMarkdown),
  };
}

function sectionText(doc: Doc, section: Section): string {
  const { title, kind, body, sequel = "", isLabelled } = section;
  const written = writtenText(doc, section);
  if (!isLabelled) return written;
  const heading = `${headingMarkOf(doc)} ${title.text.charAt(0).toUpperCase()}${title.text.slice(1)}`;
  const entries = linesOf(written, { start: written.search(/\n|$/), end: written.length }, () => false);
  const content =
    kind === "inputs" ? entriesAsMarkdown(entries) : body.slice(0, body.length - sequel.length).trimEnd();
  const [label, word] = (kind === "inputs" && /^(Returns?):\s*?(?:\n| )/.exec(sequel)) || [];
  if (label) {
    const result = linesOf(sequel, { start: label.length, end: sequel.length }, () => false);
    return [heading, content, `${headingMarkOf(doc)} ${word}`, proseAsMarkdown(proseOf(result))].join("\n\n");
  }
  // A heading would take in the prose after the list, which is seldom about the arguments.
  const keepsLabel = kind === "inputs" && sequel !== "" && section === doc.sections[0];
  if (keepsLabel)
    return `${title.text}:\n\n${content.replace(/^(?=.)/gm, "  ")}\n\n${proseAsMarkdown(sequel)}`;
  return [heading, content, proseAsMarkdown(sequel)].filter(Boolean).join("\n\n");
}

/** A section as its author wrote it, without the comment's margin. */
function writtenText({ source, margin = "" }: Doc, { start, end }: Section): string {
  const [first = "", ...rest] = source.slice(start, end).split(/\r\n?|\n/);
  const bare = (line: string): string =>
    line.startsWith(margin) ? line.slice(margin.length) : line.replace(margin.trim(), "").trim();
  return [first, ...rest.map(bare)].join("\n");
}
