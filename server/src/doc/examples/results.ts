import { codeLinesOf, hasCode, partOf, shapeOf } from "./code-lines";
import type { CodeLine } from "./model";
import { PROMPT } from "./prompts";
import { startsWithOperator, Statement } from "./statement";

/** What separates code from its result, by columns of its line. */
export interface Marker {
  readonly from: number;
  readonly to: number;
  /** An arrow may be Nix's implication, and a comment may be about part of an expression. */
  readonly kind: "plain" | "arrow" | "comment";
}

export interface StatedResult {
  readonly text: string;
  readonly isError: boolean;
  /** The index of its last line. */
  readonly last: number;
}

/** Lines that Nix prints on the way to a value. */
export const TRACE = /^\s*(?:stderr>(?!\s*error\b)|(?:trace|(?:evaluation )?warning): )/;
const ERROR_LINE = /^\s*(?:stderr>\s*error\b|error:(?:\s|$))/;
const ERROR =
  /^(?:stderr>\s*)?[<«([]?(?:an? )?(?:(?:eval(?:uation)?|assertion|type) )?(?:error|throws?|aborts?|fails|failed|failure|exception|raises)(?![\w'/-]|\.\w)/i;

export function markerIn(line: CodeLine): Marker | undefined {
  const { shape, text, commentStart } = line;
  if (ERROR_LINE.test(shape)) return { from: 0, to: 0, kind: "plain" };
  const plain = /(?:\/\/ *)?(?<![<=])=?=>|⇒|^\s*(?:returns|result|output):(?=\s|$)/i.exec(shape);
  if (plain) return { from: plain.index, to: plain.index + plain[0].length, kind: "plain" };
  const comment = commentStart === undefined ? null : /^#+\s*(?:=?=>|->|[⇒→])/.exec(text.slice(commentStart));
  if (comment && commentStart !== undefined)
    return { from: commentStart, to: commentStart + comment[0].length, kind: "comment" };
  const arrow = [...shape.matchAll(/(?<!\S)(?:\/\/ *)?(?:->|→)(?!\S)/g)].at(-1);
  return arrow && { from: arrow.index, to: arrow.index + arrow[0].length, kind: "arrow" };
}

/** The result that follows a marker, and each further one: the steps of `=> 1 + 1 => 2`, on one line or on several. */
export function readResults(lines: readonly CodeLine[], index: number, marker: Marker): StatedResult[] {
  const results: StatedResult[] = [];
  for (let at = index, next: Marker | undefined = marker; next;) {
    const result = readResult(lines, at, next);
    const steps = result.isError ? [result.text] : stepsIn(result.text);
    results.push(...steps.map((text) => ({ ...result, text, isError: result.isError || ERROR.test(text) })));
    const line = lines[(at = result.last + 1)];
    next = line && !PROMPT.test(line.text) && !TRACE.test(line.text) ? markerIn(line) : undefined;
    if (line && next && (next.to === 0 || hasCode(partOf(line, 0, next.from)))) break;
  }
  return results;
}

function stepsIn(result: string): string[] {
  const at = shapeOf(result).search(/\s(?:=>|⇒)\s/);
  return at < 0
    ? [result]
    : [result.slice(0, at).trim(), ...stepsIn(result.slice(at).replace(/^\s\S+\s+/, ""))];
}

/** The result that follows a marker in the line at `index`. */
export function readResult(lines: readonly CodeLine[], index: number, marker: Marker): StatedResult {
  const line = lines[index];
  if (!line) return { text: "", isError: false, last: index };
  const gutter = /^\s*(#|\/\/)/.exec(line.text.slice(marker.from))?.[1];
  const commented = gutter === undefined ? [] : commentedLines(lines, index + 1, gutter);
  const rest = line.text.slice(marker.to);
  const isInComment = commented.length > 0 || (gutter === "#" && rest.trim() !== "");
  if (!isInComment) return valueIn(lines, index, partOf(line, marker.to));

  const inner = codeLinesOf([rest, ...commented].join("\n"));
  const result = inner[0] ? valueIn(inner, 0, inner[0]) : { text: "", isError: false, last: 0 };
  // A string over several lines is one line inside, and may be one or several outside.
  let left = (inner[result.last]?.end ?? 0) - rest.length;
  let last = index;
  for (; left > 0; last++) left -= (commented[last - index]?.length ?? 0) + 1;
  return { ...result, last };
}

function commentedLines(lines: readonly CodeLine[], from: number, gutter: string): string[] {
  const texts: string[] = [];
  for (let line = lines[from]; line?.text.trimStart().startsWith(gutter); line = lines[from + texts.length]) {
    if (markerIn(line)) break;
    texts.push(line.text.trimStart().slice(gutter.length));
  }
  return texts;
}

/** `rest` is what is left of the line at `index`. */
function valueIn(lines: readonly CodeLine[], index: number, rest: CodeLine): StatedResult {
  let first = index;
  let line = rest;
  while (!hasCode(line) || TRACE.test(line.text)) {
    const next = lines[++first];
    const marker = next && !TRACE.test(next.text) ? markerIn(next) : undefined;
    const startsNextCase = marker?.kind === "plain" && next && hasCode(partOf(next, 0, marker.from));
    if (!next || PROMPT.test(next.text) || startsNextCase)
      return { text: "", isError: false, last: first - 1 };
    line = marker?.kind === "plain" ? partOf(next, marker.to) : next;
  }
  if (ERROR.test(line.text.trim())) return errorIn(lines, first, line);

  const value = new Statement();
  value.add(line);
  let last = first;
  for (let next = lines[last + 1]; next; next = lines[last + 1]) {
    if (PROMPT.test(next.text) || markerIn(next)?.kind === "plain") break;
    if (!value.isOpen && !startsWithOperator(next)) break;
    value.add(next);
    last++;
  }
  // What never closes is prose or a slip, and must not swallow the next example.
  if (value.isOpen) return { text: line.text.trim(), isError: false, last: indentedEnd(lines, first) };
  return { text: value.text.replace(/(?<!\.)[;.,]$/, "").replace(/^`([^`]+)`$/, "$1"), isError: false, last };
}

function errorIn(lines: readonly CodeLine[], first: number, line: CodeLine): StatedResult {
  const last = indentedEnd(lines, first);
  const texts = [line, ...lines.slice(first + 1, last + 1)].map(({ text }) =>
    text.replace(/^\s*stderr>/, ""),
  );
  return { text: texts.join("\n").trim(), isError: true, last };
}

/** The last of the lines that hang below the one at `first`, as the rest of a message does. */
function indentedEnd(lines: readonly CodeLine[], first: number): number {
  const margin = lines[first]?.text.search(/\S/) ?? 0;
  let last = first;
  for (let index = first + 1, line = lines[index]; line; line = lines[++index]) {
    if (line.text.trim() === "") continue;
    const hangs = line.text.search(/\S/) > margin && !line.shape.includes("=>") && !PROMPT.test(line.text);
    if (!hangs && !/^\s*stderr>/.test(line.text)) break;
    last = index;
  }
  return last;
}
