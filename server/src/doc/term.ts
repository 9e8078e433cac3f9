import { shift, type Span } from "../text/span";
import { trimmed } from "./commonmark";

/** The line that names an entry. Spans count from the start of that line. */
export interface Term {
  readonly names: readonly Span[];
  /** In backticks, emphasis or square brackets. */
  readonly isMarked: boolean;
  type?: string;
  presence?: Span;
  fallback?: Span;
  fallbackClause?: Span;
  annotation?: Span;
  /** Where a description on the same line starts. */
  restStart: number;
  /** Whether a colon, a dash or a gap sets that description off. */
  isSeparated: boolean;
}

export const IDENTIFIER = /^[A-Za-z_][\w'-]*$/;
/** A pattern for a code span, whose group `code` is the inside. */
export const CODE = "(?<!`)(?<ticks>`{1,8})(?!`)(?<code>.{1,500}?)(?<!`)\\k<ticks>(?!`)";
/** Values that are plainly Nix even without backticks. */
export const LITERAL = '(?<literal>true|false|null|-?\\d+(?:\\.\\d+)?|\\[ ?\\]|\\{ ?\\}|"[^"]*")';

const NAME = "[A-Za-z_][\\w'-]*(?:\\.[A-Za-z_][\\w'-]*)*";
const QUOTED = new RegExp(`([*_]{0,3})\`(?<name>${NAME})(?<inner>\\?| ?(?::|\\?)[^\`]+)?\`:?\\1`, "dy");
const EMPHASISED = new RegExp(`(\\*{1,3}|_{1,2})(?<name>${NAME}):?\\1(?![\\w'])`, "dy");
const BRACKETED = new RegExp(`\\[(?<name>${NAME})\\](?![([])`, "dy");
const BARE = new RegExp(`(?<name>${NAME})`, "dy");
const DEFAULT_PART = new RegExp(
  `^[*_]*defaults?(?: to| is| value)?[*_:= ]+(?:${CODE}|${LITERAL}|.*)[*_.]*$`,
  "di",
);
const QUESTION_MARK = new RegExp(`\\s+\\?\\s+(?:${CODE}|(?<literal>[^:\`]+$)|[^\\s:]+)`, "dy");
/** Only the start of a long line can hold a term, and the patterns above are slow on the rest. */
const MAX_TERM_LENGTH = 2000;

/** Reads the names that open a line, and what is said of their type and default. */
export function readTerm(line: string): Term | undefined {
  if (line.length > MAX_TERM_LENGTH) return readTerm(line.slice(0, MAX_TERM_LENGTH));
  const first = nameAt(line, /^\d+\\?\.\s+/.exec(line)?.[0].length ?? 0);
  if (!first) return undefined;
  const names = [first.name];
  const term: Term = { names, isMarked: first.isMarked, restStart: first.end, isSeparated: false };
  for (;;) {
    const joiner = matchAt(/,? (?:and|or|&) |, ?| ?\/ ?/y, line, term.restStart);
    const next = joiner && nameAt(line, term.restStart + joiner[0].length);
    if (!next || next.isMarked !== first.isMarked) break;
    names.push(next.name);
    term.restStart = next.end;
  }
  if (first.inner) readInner(line, first.inner, term);
  const endsInColon = /:[*_]*$/.test(line.slice(Math.max(0, term.restStart - 4), term.restStart));
  if (!endsInColon) while (readSuffix(line, term));
  const separator = matchAt(/\s*:(?:\s+|$)|\s+(?:--?|–|—)\s+|\s{2,}/y, line, term.restStart);
  term.isSeparated = endsInColon || separator !== null;
  term.restStart += (separator ?? matchAt(/\s*/y, line, term.restStart))?.[0].length ?? 0;
  return term;
}

function nameAt(
  line: string,
  at: number,
): { name: Span; inner?: Span; end: number; isMarked: boolean } | undefined {
  for (const pattern of [QUOTED, EMPHASISED, BRACKETED, BARE]) {
    const match = matchAt(pattern, line, at);
    const name = groupOf(match, "name");
    if (!match || !name) continue;
    return { name, inner: groupOf(match, "inner"), end: at + match[0].length, isMarked: pattern !== BARE };
  }
  return undefined;
}

/** `name :: Type` or `name ? default` inside the term's backticks. */
function readInner(line: string, inner: Span, term: Term): void {
  const mark = /^ ?(?:\?|::?)/.exec(line.slice(inner.start, inner.end))?.[0] ?? "";
  const value = trimmed(line, { start: inner.start + mark.length, end: inner.end });
  if (value.start === value.end) return;
  if (mark.endsWith("?")) Object.assign(term, { fallback: value, fallbackClause: inner });
  else term.type = line.slice(value.start, value.end);
}

function readSuffix(line: string, term: Term): boolean {
  const at = term.restStart;
  const opener = matchAt(/\s*([*_]?)\(/y, line, at);
  const parts = opener && partsInParentheses(line, at + opener[0].length);
  const closer = parts?.at(-1)?.end;
  if (opener && parts && closer !== undefined) {
    term.annotation = { start: at + opener[0].length - 1, end: closer + 1 };
    term.restStart = closer + (opener[1] && line[closer + 1] === opener[1] ? 2 : 1);
    readAnnotation(line, parts, term);
    return true;
  }
  const fallback = matchAt(QUESTION_MARK, line, at);
  const type = matchAt(/\s?:: *(\S.*?)(?=(?<!:): |\s[-–—?]\s|$)/y, line, at);
  term.restStart += (fallback ?? type)?.[0].length ?? 0;
  if (fallback) {
    term.fallback = valueOf(line, fallback);
    term.fallbackClause = { start: at, end: term.restStart };
  } else if (type) term.type = withoutBackticks(type[1] ?? "");
  return term.restStart > at;
}

/** Splits at commas and semicolons, up to the closing parenthesis; undefined where there is none. */
function partsInParentheses(line: string, from: number): Span[] | undefined {
  const parts: Span[] = [];
  const token = new RegExp(`${CODE}|"[^"]*"|[()[\\]{},;]`, "g");
  token.lastIndex = from;
  let start = from;
  let depth = 0;
  for (let match = token.exec(line); match; match = token.exec(line)) {
    const [text] = match;
    if (depth === 0 && "),;".includes(text)) {
      parts.push({ start, end: match.index });
      start = match.index + 1;
      if (text === ")") return parts;
    } else if ("([{".includes(text)) depth++;
    else if (")]}".includes(text)) depth--;
  }
  return undefined;
}

function readAnnotation(line: string, parts: readonly Span[], term: Term): void {
  let type = "";
  for (const whole of parts) {
    const part = trimmed(line, whole);
    const text = line.slice(part.start, part.end);
    const presence = groupOf(/^[*_]*(?<word>optional|required)[*_]*$/di.exec(text), "word");
    const fallback = DEFAULT_PART.exec(text);
    const value = fallback && valueOf(text, fallback);
    if (presence) term.presence = shift(presence, part.start);
    else if (value) Object.assign(term, { fallback: shift(value, part.start), fallbackClause: part });
    else type += line.slice(type ? whole.start - 1 : whole.start, whole.end);
  }
  if (type.trim()) term.type ??= withoutBackticks(type.trim());
}

/** The value that a pattern built from `CODE` and `LITERAL` found. */
export function valueOf(text: string, match: RegExpExecArray): Span | undefined {
  const value = groupOf(match, "code") ?? groupOf(match, "literal");
  return value && trimmed(text, value);
}

function withoutBackticks(type: string): string {
  return /^`([^`]+)`$/.exec(type)?.[1] ?? type;
}

function groupOf(match: RegExpExecArray | null, name: string): Span | undefined {
  const indices = match?.indices?.groups?.[name];
  return indices && { start: indices[0], end: indices[1] };
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
