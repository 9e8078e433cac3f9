import { Nesting } from "../../syntax/scans/nesting";
import { type Line, linesOf, nextFilled, proseOf } from "../lines";
import { codeBlock } from "../markdown-text";
import { coverage, outlineOf } from "../outline";
import {
  closingLine,
  isInListing,
  isLineOfCode,
  isMessage,
  isPrompt,
  isSentence,
  LIST_ITEM,
} from "./line-kinds";

/** The language of a block of calls after prompts, each with its result. */
export const TRANSCRIPT = "nix-repl";

/** Lines from some first one up to `end`, and their Markdown. */
interface Block {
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

function blockAt(lines: readonly Line[], first: number, itemIndent: number | undefined): Block | undefined {
  if (itemIndent === undefined) return indentedAt(lines, first) ?? codeAt(lines, first);
  const { text = "", indent = 0 } = lines[first] ?? {};
  const block = indent >= itemIndent && !LIST_ITEM.test(text) ? codeAt(lines, first) : undefined;
  return block && { ...block, text: block.text.replace(/^(?=.)/gm, " ".repeat(itemIndent)) };
}

/** Code that no indentation sets off: a transcript, or all from an opening bracket to its closing one. */
function codeAt(lines: readonly Line[], first: number): Block | undefined {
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

function indentedAt(lines: readonly Line[], first: number): Block | undefined {
  const [line, previous] = [lines[first], lines[first - 1]];
  if (!line || line.indent < 2) return undefined;
  const isCodeLike = CODE_LIKE.test(line.text) || isPrompt(line, lines[first + 1]);
  if (previous?.text && !previous.text.endsWith(":") && !(previous.indent === 0 && isCodeLike))
    return undefined;
  let last = first;
  for (let at = first, next = lines[at]; next && next.indent >= 2 && !next.fenced; next = lines[at]) {
    last = closingLine(lines, at) ?? at;
    at = nextFilled(lines, last + 1);
  }
  return { end: last + 1, text: indentedText(lines.slice(first, last + 1)) };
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
