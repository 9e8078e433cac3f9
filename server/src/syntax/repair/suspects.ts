import { lineEndAt, lineStartAt } from "../../text/lines";
import type { Span } from "../../text/span";
import type { Lexed } from "../lexer";
import { Token } from "../tokens";

/** A string, interpolation or comment that may have swallowed code because its closer is not typed yet. */
export interface Suspect {
  readonly opener: number;
  /** Where its writer would have closed it. */
  readonly cut: number;
  /** True where it is never closed, or holds an outdented line that reads like Nix. */
  readonly isLikely: boolean;
}

interface Region extends Span {
  readonly isOpen: boolean;
  /** Whether lines that are indented further belong to it. */
  readonly isBlock: boolean;
  readonly inQuotedString: boolean;
}

/** Bounds the work for a text with a great many strings on one line or inside one another. */
const MOST_REGIONS = 5000;
const CODE_LINE = /[\w"$][\w.'"${}-]*[ \t]*=|[})\]]|["#]|''|\/\*|(?:inherit|in|then|else)\b/y;
const CLOSING_LINE = /[})\]]|''|\*|(?:in|then|else)\b/y;

/** In source order. */
export function suspectsIn(lexed: Lexed): Suspect[] {
  return [...stringRegions(lexed), ...commentRegions(lexed)]
    .sort((a, b) => a.start - b.start)
    .flatMap((region) => examine(lexed.tokens.text, region) ?? []);
}

function examine(text: string, region: Region): Suspect | undefined {
  const outdent = firstOutdent(text, region);
  if (outdent === undefined && !region.isOpen && region.isBlock) return undefined;
  const blockEnd = outdent === undefined ? region.end : lineStartAt(text, outdent);
  let cut = region.isBlock ? blockEnd : lineEndAt(text, region.start);
  while (cut > region.start && /\s/.test(text.charAt(cut - 1))) cut--;
  if (text[cut - 1] === ";" && text[region.start] !== "/") cut--;
  // The cursor may stand in the space after the last word.
  else if (text[region.start] !== "/") while (text[cut] === " " || text[cut] === "\t") cut++;
  if (region.inQuotedString) cut = beforeUnpairedQuote(text, region.start, cut);
  const isLikely = region.isOpen || (outdent !== undefined && matchesAt(CODE_LINE, text, outdent));
  return { opener: region.start, cut, isLikely };
}

function stringRegions({ tokens }: Lexed): Region[] {
  const { text } = tokens;
  const regions: Region[] = [];
  const openers: number[] = [];
  for (let index = 0; index < tokens.count && regions.length < MOST_REGIONS; index++) {
    const kind = tokens.kind(index);
    if (kind === Token.OpenString || kind === Token.OpenInterpolation) openers.push(tokens.start(index));
    if (kind !== Token.CloseString && kind !== Token.CloseInterpolation) continue;
    const start = openers.pop() ?? 0;
    const end = tokens.end(index);
    const isOpen = tokens.isEmpty(index);
    if (!isOpen && !text.slice(start, end).includes("\n")) continue;
    const inQuotedString = kind === Token.CloseInterpolation && text[openers.at(-1) ?? -1] === '"';
    const isBlock = opensBlock(text.slice(start, lineEndAt(text, start)), inQuotedString);
    regions.push({ start, end, isOpen, isBlock, inQuotedString });
  }
  return regions;
}

/** Judges by the rest of the opener's line. */
function opensBlock(line: string, inQuotedString: boolean): boolean {
  if (line.startsWith('"')) return line.includes("${");
  // Below an interpolation in a `''` string, deeper lines may as well be the string's own text.
  return line.startsWith("''") || inQuotedString || /(?:[{([]|'')$/.test(line.trimEnd());
}

/** A closed comment is only suspect where it holds the opener of another. */
function commentRegions({ tokens: { text }, comments, openComments }: Lexed): Region[] {
  const open = new Set(openComments);
  return comments
    .filter(
      (comment) =>
        open.has(comment) ||
        (comment.style !== "line" && /\n\s*\/\*/.test(text.slice(comment.start, comment.end))),
    )
    .slice(0, MOST_REGIONS)
    .map(({ start, end }) => {
      const isBlock = text.slice(lineStartAt(text, start), start).trim() === "";
      return { start, end, isOpen: true, isBlock, inQuotedString: false };
    });
}

/** Where the first line starts that is in the region but not indented beyond the opener's line. */
function firstOutdent(text: string, { start, end }: Span): number | undefined {
  const lines = /([ \t]*)(\S?)[^\n]*\n?/y;
  lines.lastIndex = lineStartAt(text, start);
  const base = lines.exec(text)?.[1]?.length ?? 0;
  while (lines.lastIndex < end) {
    const lineStart = lines.lastIndex;
    const [, indent = "", first = ""] = lines.exec(text) ?? [];
    const offset = lineStart + indent.length;
    if (first === "" || indent.length > base) continue;
    if (indent.length < base || !matchesAt(CLOSING_LINE, text, offset)) return offset;
  }
  return undefined;
}

/** In `"${f x"` the last quote closes the outer string. */
function beforeUnpairedQuote(text: string, start: number, end: number): number {
  const inside = text.slice(start, end);
  return inside.split('"').length % 2 === 0 ? start + inside.lastIndexOf('"') : end;
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}
