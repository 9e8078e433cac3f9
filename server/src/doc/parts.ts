import { lastAtMost } from "../text/lines";
import { meets, sliceOf, type Span } from "../text/span";
import type { CommentText } from "./comment-text";
import { trimmed } from "./commonmark";
import { type Line, nextFilled } from "./lines";
import type { SectionKind } from "./model";
import { coverage, type Heading, type Outline } from "./outline";
import { readTitle } from "./section-titles";

/** A section, in offsets of the comment's text. */
export interface SectionSpan extends Span {
  readonly kind: SectionKind;
  readonly title: Span;
  readonly content: Span;
  /** Opened by a legacy label such as `Example:`, not by a heading. */
  readonly labelled: boolean;
  readonly suggestion?: string;
}

const LABEL =
  /^(Type|Example usages?|Usage examples?|Examples?|Inputs|Arguments|Args|Parameters)(?: ?::(?= )|:(?!:))/i;

/** Finds the sections of a comment. What lies outside them is its description. */
export function sectionSpansOf(
  comment: CommentText,
  outline: Outline,
  lines: readonly Line[],
): SectionSpan[] {
  const headed = headedParts(comment, outline);
  const limit = headed[0]?.start ?? Infinity;
  const before = lines.filter((line) => line.start < limit);
  const labelled = labelledParts(comment.text, outline, before);
  if (comment.dialect !== "rfc145") return withBareSignature([...labelled, ...headed], before);
  if (headed.length === 0) return labelled;
  // In a doc with headings, "Example:" merely leads into a code block, but "Type: f :: …" is still its type.
  const counts = ({ kind, content }: SectionSpan): boolean =>
    !headed.some((part) => part.kind === kind) &&
    (kind === "inputs" || (kind === "type" && sliceOf(comment.text, content).includes("::")));
  return [...labelled.filter(counts), ...headed];
}

/** `take :: Int -> [a] -> [a]`, which may break at its `::`, or with a mark for the name: `#@ Int -> Int`, `# : Int -> Int`. */
const SIGNATURE = /^(?:((?:@|::?) +)|[A-Za-z_][\w.'-]*[ \n]::[ \n]?)\S/;

/** Old comments often give their type with no label. Several such lines describe arguments instead. */
function withBareSignature(parts: SectionSpan[], lines: readonly Line[]): SectionSpan[] {
  if (parts.some(({ kind }) => kind === "type")) return parts;
  const isLoose = (line: Line): boolean => !line.fenced && !parts.some((part) => meets(part, line));
  const [line, ...others] = lines.filter(
    (each, at) =>
      each.indent < 2 &&
      SIGNATURE.test(`${each.text}\n${lines[at + 1]?.text ?? ""}`) &&
      isLoose(each) &&
      !isSecondLine(each, lines[at - 1]),
  );
  if (!line || others.length > 0) return parts;
  const index = lines.indexOf(line);
  let last = line;
  for (const next of lines.slice(index + 1)) {
    const goesOn =
      next.indent > line.indent ||
      /^(?:::|->|=>|[)\]}])/.test(next.text) ||
      /(?:::|->|[([{])$/.test(last.text);
    if (!next.text || !goesOn || /^[A-Z][a-z]+ [a-z]+ [a-z]+ /.test(next.text)) break;
    last = next;
  }
  const { start } = line;
  const mark = SIGNATURE.exec(line.text)?.[1] ?? "";
  const isFirst = index === nextFilled(lines, 0);
  if (mark.startsWith(":") && !isFirst) return parts;
  const hasArrow = lines.slice(index, lines.indexOf(last) + 1).some(({ text }) => /->|→/.test(text));
  if (!mark && !isFirst && !hasArrow && !/^@\w+$/.test(lines[index - 1]?.text ?? "")) return parts;
  const content = { start: start + mark.length, end: last.end };
  const part: SectionSpan = {
    kind: "type",
    start,
    end: last.end,
    title: { start, end: start },
    content,
    labelled: true,
  };
  return [...parts, part].sort((a, b) => a.start - b.start);
}

function isSecondLine({ text }: Line, previous: Line | undefined): boolean {
  return text.startsWith("::") && /^[\w.'-]+$/.test(previous?.text ?? "");
}

function headedParts({ text, dialect }: CommentText, outline: Outline): SectionSpan[] {
  const inBlock = coverage(text.length, outline.blocks);
  const openers: Heading[] = [];
  let current: { kind: SectionKind; level: number } | undefined;
  for (const heading of outline.headings) {
    const title = sliceOf(text, heading.title);
    const { kind, suggestion, contentStart } = readTitle(title);
    if (inBlock(heading.start)) continue;
    // Outside RFC 145 a `#` is as likely to open a Nix comment in an example.
    const isPlainly = kind !== "other" && contentStart === title.length && !suggestion;
    const atMargin = heading.start === 0 || text[heading.start - 1] === "\n";
    if (dialect !== "rfc145" && !(atMargin && (isPlainly || current))) continue;
    if (current && heading.level > current.level && isSubheading(title, kind, current.kind)) continue;
    current = { kind, level: heading.level };
    openers.push(heading);
  }
  return openers.map((heading, index) => headedPart(text, heading, openers[index + 1]?.start ?? text.length));
}

function isSubheading(title: string, kind: SectionKind, within: SectionKind): boolean {
  if (kind === "other" || kind === within) return true;
  // An argument may be called `type`, and a function that is returned has inputs of its own.
  return within === "inputs" ? /^[a-z]/.test(title) : kind === "inputs" && within === "output";
}

function headedPart(text: string, heading: Heading, limit: number): SectionSpan {
  const { kind, length, contentStart, suggestion } = readTitle(sliceOf(text, heading.title));
  const { start } = heading.title;
  const { end } = trimmed(text, { start: heading.start, end: limit });
  const from = start + contentStart < heading.title.end ? start + contentStart : heading.end;
  const content = { start: Math.min(from, end), end };
  const title = { start, end: Math.min(start + length, end) };
  return { kind, start: heading.start, end, title, content, labelled: false, suggestion };
}

function labelledParts(text: string, outline: Outline, lines: readonly Line[]): SectionSpan[] {
  const parts: SectionSpan[] = [];
  const blockStarts = outline.blocks.map((block) => block.start);
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const label = line && labelOf(line);
    if (!line || !label) continue;
    if (line.start < (outline.blocks[lastAtMost(blockStarts, line.start)]?.end ?? 0)) continue;
    const { kind } = readTitle(label.title);
    const isInline = label.length < line.text.length;
    if (kind === "inputs" && isInline) continue;
    const last = lastLineOfPart(lines, index, isInline, kind);
    const { start } = line;
    const content = { start: start + label.length, end: lines[last]?.end ?? line.end };
    if (sliceOf(text, content).trim() === "") continue;
    const title = { start, end: start + label.title.length };
    parts.push({ kind, start, end: content.end, title, content, labelled: true });
    index = last;
  }
  return parts;
}

function labelOf(line: Line): { title: string; length: number } | undefined {
  const match = line.fenced || line.indent > 3 ? null : LABEL.exec(line.text);
  // In lower case, only a word alone on its line is a label: `type: …` describes an attribute.
  if (!match || (/^[a-z]/.test(line.text) && match[0] !== line.text)) return undefined;
  return { title: match[1] ?? "", length: match[0].length };
}

/** A part runs to the next label, or to where prose resumes at the label's own indentation. */
function lastLineOfPart(lines: readonly Line[], index: number, isInline: boolean, kind: SectionKind): number {
  const margin = lines[index]?.indent ?? 0;
  const first = lines[nextFilled(lines, index + 1)];
  const isSetOff = isInline || kind === "type" || (first && (first.fenced || first.indent > margin));
  let last = index;
  for (let at = nextFilled(lines, index + 1); at < lines.length; at = nextFilled(lines, at + 1)) {
    const line = lines[at];
    if (!line) break;
    if (labelOf(line) && /^[A-Z]/.test(line.text)) break;
    if (line.text.startsWith("@ ") && !line.fenced && line.indent === 0) break;
    const hasContent = isInline || last > index;
    if (hasContent && line.indent <= margin && !line.fenced) {
      const afterGap = at > last + 1 || lines[last]?.fenced;
      // `Returns:` ends a list of arguments.
      if (isSetOff && (afterGap || (kind === "inputs" && /^Returns?:/.test(line.text)))) break;
      if ((afterGap || isSetOff) && kind !== "inputs" && /^[A-Z][a-z]*,? [a-z`]/.test(line.text)) break;
    }
    last = at;
  }
  return last;
}
