import { type Line, linesOf, nextFilled, proseOf } from "../lines";
import { codeBlock } from "../markdown-text";
import { coverage, outlineOf } from "../outline";

const LIST_ITEM = /^(?:[-*+:]|\d{1,3}[.)])\s/;
/** Tells code from prose with a hanging indent. */
const CODE_LIKE = /^[{[#]|[;{]$| = |=>/;

/**
 * Makes plain text mean the same as Markdown, which would run a slightly indented table or piece
 * of code into one paragraph, and read a Nix comment as a heading.
 */
export function legacyProseAsMarkdown(text: string): string {
  const { codeBlocks, blocks } = outlineOf(text);
  const unclosed = new Set(blocks.filter((block) => !block.closed).map(({ start }) => start));
  const closed = codeBlocks.filter((block) => block.fence && block.closed);
  const lines = linesOf(text, { start: 0, end: text.length }, coverage(text.length, closed)).map((line) =>
    unclosed.has(line.start) ? { ...line, text: `\\${line.text}` } : line,
  );
  const result: string[] = [];
  let inList = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (!line) break;
    const previous = lines[index - 1];
    const opensBlock =
      !previous?.text || previous.text.endsWith(":") || (previous.indent === 0 && CODE_LIKE.test(line.text));
    if (LIST_ITEM.test(line.text) && !line.fenced && (inList || line.indent < 4)) inList = true;
    else if (line.text && line.indent === 0 && !previous?.text) inList = false;
    if (inList || line.fenced || !line.text || line.indent < 2 || !opensBlock) {
      result.push(
        line.text && " ".repeat(line.indent) + (line.fenced ? line.text : escaped(line, lines, index)),
      );
      continue;
    }
    const run = lines.slice(index, endOfIndentedRun(lines, index));
    index += run.length - 1;
    result.push(
      ...(previous?.text ? [""] : []),
      indentedRunText(run),
      ...(lines[index + 1]?.text ? [""] : []),
    );
  }
  return result.join("\n");
}

function endOfIndentedRun(lines: readonly Line[], first: number): number {
  let last = first;
  for (let at = nextFilled(lines, first + 1); ; at = nextFilled(lines, at + 1)) {
    const line = lines[at];
    if (!line || line.indent < 2 || line.fenced) return last + 1;
    last = at;
  }
}

function indentedRunText(run: readonly Line[]): string {
  const filled = run.filter((line) => line.text);
  const isList = LIST_ITEM.test(run[0]?.text ?? "");
  const isProse =
    /^[A-Z][a-z]*,?(?: \S+){3}/.test(run[0]?.text ?? "") &&
    filled.every((line) => line.indent === run[0]?.indent && !/=>|[;{}]$| {3}/.test(line.text));
  if (isList || isProse)
    return proseOf(run.map((line, index) => ({ ...line, text: escaped(line, run, index) })));
  const margin = filled.reduce((least, line) => Math.min(least, line.indent), Infinity);
  return codeBlock(
    run.map((line) => line.text && " ".repeat(line.indent - margin) + line.text).join("\n"),
    "",
  );
}

/** Keeps a line from opening a heading or a block that its author did not mean. */
function escaped(line: Line, lines: readonly Line[], index: number): string {
  const standsAlone = line.indent === 0 && !lines[index - 1]?.text && !lines[index + 1]?.text;
  const isStrayHeading = /^#{1,6}(?:\s|$)/.test(line.text) && !(standsAlone && /^#+ [A-Z]/.test(line.text));
  const isStrayFence = /^(?:`{3,}[^`]*$|~~~)/.test(line.text);
  return isStrayHeading || isStrayFence ? `\\${line.text}` : line.text;
}
