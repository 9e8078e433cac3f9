import { Nesting } from "../../syntax/scans/nesting";
import { type Line, linesOf, nextFilled, proseOf } from "../lines";
import { codeBlock } from "../markdown-text";
import { coverage, outlineOf } from "../outline";
import {
  closingLine,
  isField,
  isInListing,
  isLineOfCode,
  isMessage,
  isPrompt,
  isSentence,
  isShape,
  LIST_ITEM,
} from "./line-kinds";

/** The language of a block of calls after prompts, each with its result. */
export const TRANSCRIPT = "nix-repl";

/** Lines from some first one up to `end`, and their Markdown. */
interface Converted {
  readonly end: number;
  readonly text: string;
}

/**
 * Makes plain text mean the same as Markdown, which would run a slightly indented table or piece
 * of code into one paragraph, read a Nix comment as a heading, and a prompt as a quotation.
 */
export function proseAsMarkdown(text: string): string {
  const lines = markdownLines(text);
  const result: string[] = [];
  // Where the text of the current list item starts.
  let itemIndent: number | undefined;
  for (let index = 0, line = lines[0]; line; line = lines[++index]) {
    const previous = lines[index - 1];
    const bullet = line.fenced ? undefined : LIST_ITEM.exec(line.text)?.[0];
    if (bullet && (itemIndent !== undefined || line.indent < 4)) itemIndent = line.indent + bullet.length;
    else if (line.text && line.indent === 0 && !previous?.text) itemIndent = undefined;
    const block = line.fenced || !line.text ? undefined : blockAt(lines, index, itemIndent);
    if (!block) {
      result.push(
        line.text && " ".repeat(line.indent) + (line.fenced ? line.text : escaped(line, lines, index)),
      );
      continue;
    }
    result.push(...(result.at(-1) ? [""] : []), block.text, ...(lines[block.end]?.text ? [""] : []));
    index = block.end - 1;
  }
  return result.join("\n");
}

/** What follows an `Example:` label is code, but for the sentences that explain it. */
export function exampleAsMarkdown(text: string): string {
  const lines = linesOf(text, { start: 0, end: text.length }, () => false);
  const blocks: string[] = [];
  for (let first = nextFilled(lines, 0); first < lines.length;) {
    const isProse = opensProse(lines, first);
    const end = isProse ? endOfProse(lines, first) : endOfCode(lines, first);
    const run = lines.slice(first, end);
    blocks.push(
      isProse
        ? proseAsMarkdown(proseOf(run))
        : fenced(run, run[0] && isPrompt(run[0], run[1]) ? TRANSCRIPT : "nix"),
    );
    first = nextFilled(lines, end);
  }
  return blocks.join("\n\n");
}

function opensProse(lines: readonly Line[], index: number): boolean {
  const [line, previous] = [lines[index], lines[index - 1]];
  if (!line || !isSentence(line) || isMessage(line)) return false;
  // Below an arrow, a prompt or the start of a message, words are what Nix printed.
  return (
    !previous?.text ||
    (line.indent === 0 && !/=>$|^(?:nix-repl)?> /.test(previous.text) && !isMessage(previous))
  );
}

function endOfProse(lines: readonly Line[], first: number): number {
  let end = first + 1;
  for (let line = lines[end]; line?.text; line = lines[++end]) {
    const isAnnounced = lines[end - 1]?.text.endsWith(":") && !LIST_ITEM.test(line.text);
    const isCode =
      line.text.startsWith("#") ||
      /[;{[]$|=>/.test(line.text) ||
      isLineOfCode(line) ||
      isPrompt(line, lines[end + 1]);
    if (!isSentence(line) && (isAnnounced || isCode || /^[a-z]+[A-Z.]\S* [[{("\d]/.test(line.text))) break;
  }
  return end;
}

function endOfCode(lines: readonly Line[], first: number): number {
  const nesting = new Nesting();
  let end = first;
  for (
    let line = lines[end];
    line && (nesting.isOpen || end === first || !opensProse(lines, end));
    line = lines[++end]
  )
    nesting.add(line.text);
  return end;
}

function markdownLines(text: string): Line[] {
  const { codeBlocks, blocks } = outlineOf(text);
  const unclosed = new Set(blocks.filter((block) => !block.closed).map(({ start }) => start));
  const closed = codeBlocks.filter((block) => block.fence && block.closed);
  return linesOf(text, { start: 0, end: text.length }, coverage(text.length, closed)).map((line) =>
    unclosed.has(line.start) ? { ...line, text: `\\${line.text}` } : line,
  );
}

function blockAt(
  lines: readonly Line[],
  first: number,
  itemIndent: number | undefined,
): Converted | undefined {
  if (itemIndent === undefined)
    return (
      fieldsAt(lines, first) ?? withResult(lines, first, indentedAt(lines, first) ?? codeAt(lines, first))
    );
  const { text = "", indent = 0 } = lines[first] ?? {};
  const block = indent >= itemIndent && !LIST_ITEM.test(text) ? codeAt(lines, first) : undefined;
  return block && { ...block, text: block.text.replace(/^(?=.)/gm, " ".repeat(itemIndent)) };
}

/** Makes a list item of each `name: text` line under Inputs, which Markdown would run into one paragraph. */
export function entriesAsMarkdown(lines: readonly Line[]): string {
  const margin = lines.find(({ text }) => text)?.indent;
  let isInField = false;
  const listed = lines.map((line) => {
    if (line.indent !== margin || !line.text)
      return isInField ? { ...line, indent: Math.max(line.indent, (margin ?? 0) + 2) } : line;
    isInField = isField(line);
    return isInField ? { ...line, text: `- ${line.text}` } : line;
  });
  return proseOf(listed);
}

/** Two or more `name: text` lines, each with the lines that hang below it. */
function fieldsAt(lines: readonly Line[], first: number): Converted | undefined {
  const margin = lines[first]?.indent ?? 0;
  const belongs = (line: Line | undefined, at: number): boolean =>
    !!line?.text &&
    !line.fenced &&
    (line.indent === margin ? isField(line) : line.indent > margin && at > first);
  let end = first;
  while (belongs(lines[end], end)) end++;
  const run = lines.slice(first, end);
  // An indented table, or a part of one, stays a block.
  const isTable =
    margin > 1 && (run.some(isTableRow) || (!!lines[end]?.text && lines[end]?.indent === margin));
  const isList = !isTable && run.filter(({ indent }) => indent === margin).length > 1;
  return isList ? { end, text: entriesAsMarkdown(run) } : undefined;
}

/** Keeps a call, its `=>` and its result in one block, though they stand on lines or at indentations of their own. */
function withResult(
  lines: readonly Line[],
  first: number,
  block: Converted | undefined,
): Converted | undefined {
  const isCode = block ? /^`+\n/.test(block.text) : mayBeCall(lines[first]);
  if (!isCode) return block;
  const callEnd = block?.end ?? (closingLine(lines, first) ?? first) + 1;
  let end = callEnd;
  for (
    let at = nextFilled(lines, end), next = lines[at];
    next && !next.fenced;
    next = lines[(at = nextFilled(lines, end))]
  ) {
    const isNextCall = end > callEnd && mayBeCall(next) && lines[at + 1]?.text.startsWith("=>");
    if (!next.text.startsWith("=>") && !lines[end - 1]?.text.endsWith("=>") && !isNextCall) break;
    end = (closingLine(lines, at) ?? at) + 1;
  }
  return end > callEnd ? { end, text: fenced(lines.slice(first, end), "") } : block;
}

function mayBeCall(line: Line | undefined): boolean {
  return (
    line !== undefined && /^[a-z_(].*[^.,:]$/.test(line.text) && !line.text.includes("`") && !isSentence(line)
  );
}

/** Code that no indentation sets off: a transcript, or all from an opening bracket to its closing one. */
function codeAt(lines: readonly Line[], first: number): Converted | undefined {
  const line = lines[first];
  if (!line) return undefined;
  if (isPrompt(line, lines[first + 1])) {
    let end = first;
    for (let next = lines[end]; next?.text && !next.fenced; next = lines[end]) {
      if (end > first + 1 && /^[A-Z]/.test(next.text) && isSentence(next)) break;
      end = (closingLine(lines, end) ?? end) + 1;
      const after = nextFilled(lines, end);
      if (lines[after] && isPrompt(lines[after], lines[after + 1])) end = after;
    }
    return { end, text: fenced(lines.slice(first, end), TRANSCRIPT) };
  }
  const below = /^\S+\/$/.test(line.text) ? indentedRun(lines, first + 1, line.indent + 1) : [];
  if (below.length > 0) return { end: first + 1 + below.length, text: fenced([line, ...below], "text") };
  // The inside of a bracket that never closes.
  if (/[{[(]$/.test(lines[first - 1]?.text ?? "")) return undefined;
  let start = first;
  while (lines[start]?.text.startsWith("# ") && start < first + MOST_REMARKS) start++;
  let end = start;
  let last = lastLineOfCode(lines, start);
  for (; last !== undefined; last = lastLineOfCode(lines, nextFilled(lines, end))) end = last + 1;
  // A sentence may run over a line that holds only a set.
  const isInSentence = end === first + 1 && /[a-z,]$/.test(lines[first - 1]?.text ?? "") && lines[end]?.text;
  return end === start || isInSentence ? undefined : { end, text: fenced(lines.slice(first, end), "") };
}

/** So many `#` lines above code are its comments. */
const MOST_REMARKS = 10;

function lastLineOfCode(lines: readonly Line[], index: number): number | undefined {
  const line = lines[index];
  if (!line?.text || line.fenced || /^[A-Z][a-z]* [a-z]+ [a-z]/.test(line.text)) return undefined;
  // The result below a call: `-> 2` or `> 2`.
  if (/^-?> /.test(line.text) && isLineOfCode(lines[index - 1] ?? line)) return index;
  return (
    closingLine(lines, index) ??
    (isLineOfCode(line) || isInListing(line) || isInListing(lines[index + 1]) ? index : undefined)
  );
}

/** Tells code from prose with a hanging indent. */
const CODE_LIKE = /^[{[#]|[;{]$| = |=>/;

function indentedAt(lines: readonly Line[], first: number): Converted | undefined {
  const [line, previous] = [lines[first], lines[first - 1]];
  if (!line || line.indent < 2) return undefined;
  const follows = previous?.text && !previous.text.endsWith(":");
  if (follows && previous.indent > 0) return undefined;
  const run = indentedRun(lines, first, 2);
  if (follows && !CODE_LIKE.test(line.text) && !isPrompt(line, lines[first + 1]) && !isShape(run))
    return undefined;
  return { end: first + run.length, text: indentedText(run) };
}

/** The lines from `first` on that are indented this far, with the rest of any bracket that they open. */
function indentedRun(lines: readonly Line[], first: number, indent: number): Line[] {
  let end = first;
  for (
    let at = first, next = lines[at];
    next?.text && next.indent >= indent && !next.fenced;
    next = lines[at]
  ) {
    end = (closingLine(lines, at) ?? at) + 1;
    at = nextFilled(lines, end);
  }
  return lines.slice(first, end);
}

function indentedText(run: readonly Line[]): string {
  const [first, second] = run;
  if (!first) return "";
  if (isPrompt(first, second)) return fenced(run, TRANSCRIPT);
  const isProse = isSentence(first) && first.text.split(" ").length > 3 && !run.some(isTableRow);
  if (LIST_ITEM.test(first.text))
    return proseOf(run.map((line, at) => ({ ...line, text: escaped(line, run, at) })));
  return isProse ? proseAsMarkdown(proseOf(run)) : fenced(run, "");
}

function isTableRow({ text }: Line): boolean {
  return text.includes("   ");
}

function fenced(run: readonly Line[], language: string): string {
  const margin = run.reduce((least, line) => (line.text ? Math.min(least, line.indent) : least), Infinity);
  const code = run.map((line) => line.text && " ".repeat(line.indent - margin) + line.text).join("\n");
  const isOther = run.some(isInListing) || /^\$ (?!nix repl)/.test(code);
  return codeBlock(code.trimEnd(), isOther ? "text" : language);
}

/** Keeps a line from opening a heading or a block that its author did not mean. */
function escaped(line: Line, lines: readonly Line[], index: number): string {
  const standsAlone = line.indent === 0 && !lines[index - 1]?.text && !lines[index + 1]?.text;
  const isStrayHeading = /^#{1,6}(?:\s|$)/.test(line.text) && !(standsAlone && /^#+ [A-Z]/.test(line.text));
  const isStrayFence = /^(?:`{3,}[^`]*$|~~~)/.test(line.text);
  return isStrayHeading || isStrayFence ? `\\${line.text}` : line.text;
}
