import { stringEndAt } from "../../syntax/lexer";
import { lineEndAt } from "../../text/lines";
import type { CodeLine } from "./model";

/** Each quote that never closes costs a scan to the end. */
const MOST_STRAY_QUOTES = 20;
/** What Nix printed, where a quote opens no string. */
const OUTPUT = /^[ \t]*(?:=>[ \t]*)?(?:stderr>|(?:trace|error|(?:evaluation )?warning): ).*/;

/** Splits example code into lines. Prose may stand among them, so a quote that never closes is plain text. */
export function codeLinesOf(code: string): CodeLine[] {
  const lines: CodeLine[] = [];
  const notable = /\n|#.*|\/\*[^]*?(?:\*\/|$)|"|(?<![\w'])''|$/g;
  let strayQuotes = 0;
  let start = 0;
  let shape = "";
  let commentStart: number | undefined;
  for (let offset = 0; offset <= code.length;) {
    if (offset === start) {
      shape = OUTPUT.exec(code.slice(start, lineEndAt(code, start)))?.[0] ?? "";
      offset += shape.length;
    }
    notable.lastIndex = offset;
    const { 0: found = "", index = code.length } = notable.exec(code) ?? {};
    shape += code.slice(offset, index);
    offset = index + Math.max(1, found.length);
    if (found === "\n" || found === "") {
      lines.push({ start, end: index, text: code.slice(start, index), shape, commentStart });
      [start, shape, commentStart] = [offset, "", undefined];
    } else if (found === '"' || found === "''") {
      const end = strayQuotes < MOST_STRAY_QUOTES ? stringEnd(code, index) : undefined;
      if (end === undefined) strayQuotes++;
      shape += end === undefined ? found : `"${"x".repeat(end - index - 2)}"`;
      offset = end ?? offset;
    } else {
      if (found.startsWith("#")) commentStart ??= index - start;
      shape += " ".repeat(found.length);
    }
  }
  return lines;
}

/** A part of a line, by columns. */
export function partOf(line: CodeLine, from: number, to = line.text.length): CodeLine {
  const { start, text, shape, commentStart = -1 } = line;
  return {
    start: start + from,
    end: start + to,
    text: text.slice(from, to),
    shape: shape.slice(from, to),
    commentStart: commentStart >= from && commentStart < to ? commentStart - from : undefined,
  };
}

export function hasCode(line: CodeLine): boolean {
  return /\S/.test(line.shape);
}

export function indentOf(line: CodeLine): number {
  return line.shape.search(/\S|$/);
}

/** A `"` that closes only after a line such as `=> "a"` was left open by mistake. */
function stringEnd(code: string, start: number): number | undefined {
  const end = stringEndAt(code, start);
  return code[start] === '"' && /\n[ \t]*=>/.test(code.slice(start, end ?? start)) ? undefined : end;
}

/** As long as the code, without the content of its strings and comments. */
export function shapeOf(code: string): string {
  return codeLinesOf(code)
    .map(({ shape }) => shape)
    .join("\n");
}
