// Old comments mark neither their code nor their prose, so each line is judged by its looks.
import { Nesting } from "../../syntax/scans/nesting";
import { startsTranscript } from "../examples/prompts";
import type { Line } from "../lines";
import { isLinkDefinition } from "../links";

export const LIST_ITEM = /^(?:[-*+:]|\d{1,3}[.)])\s/;

/** Words that sentences are full of, and that are no names or keywords in Nix. */
const SMALL_WORD = /(?:^| )(?:the|an|is|are|to|of|into|will|would|this|that|which|it|be|as|can)(?:[ ,:]|$)/;
const WORDS = /^(?:[\p{L}'’,.:()/-]+(?: +|$))+$/u;

export function isSentence(line: Line): boolean {
  if (isLinkDefinition(line)) return true;
  // What stands in backticks or quotes may be any code.
  const text = line.text.replace(/`[^`]*`|"[^"]*"/g, "x");
  if (/[;{[]$|=>| = /.test(text)) return false;
  const opening = text.split(" ", 6).join(" ");
  if (/^[A-Z][a-z]*[,:]? [\p{L}'(]/u.test(text) || /^[A-Z][a-z]+:$/.test(text)) return true;
  return WORDS.test(opening) && !/^\S*[a-z][A-Z.]/.test(text) && SMALL_WORD.test(opening);
}

/** What Nix prints beside a value. */
export function isMessage({ text }: Line): boolean {
  return /^(?:=> *)?(?:error|trace|warning|stderr)\b/.test(text);
}

/** A line of a folder's listing, as `tree` prints it. */
export function isInListing(line: Line | undefined): boolean {
  return /^(?:[| ]*[|`]-- |[├└│])/.test(line?.text ?? "");
}

/** `nix-repl> f 1`, or `> f 1` where that is no quotation. */
export function isPrompt({ text }: Line, next: Line | undefined): boolean {
  if (text.startsWith("nix-repl>")) return true;
  const result = next?.text ?? "";
  if (!text.startsWith("> ")) return false;
  return (
    startsTranscript(text.slice(2), result) ||
    /^> \(*(?:[a-z_][\w'-]*\.[a-z]|[a-z]+[A-Z]|[\w'-]+ = )/.test(text)
  );
}

/** A whole line such as `{ a = 1; }`, `f 1 => 2`, `lib.f [ 1 ]` or `a = 1;`. */
export function isLineOfCode(line: Line): boolean {
  const { text } = line;
  if (text.includes("`") || isSentence(line) || isLinkDefinition(line)) return false;
  if (/^[a-z_][\w']*[A-Z.][\w.']+ [({["].*[^.,:]$/.test(text) && !SMALL_WORD.test(text)) return true;
  return /^(?:\{ .*\}|\[ .*\]);?$|^[\w.'"-]+ = .*;$|^(?:[a-z_][\w.'-]* .*)?=> /.test(text);
}

/** `name: text`, `name (int): text`, `name - text` or `name :: Type`. */
export function isField({ text, fenced }: Line): boolean {
  return (
    !fenced &&
    /^`?[A-Za-z_][\w.'-]*`?(?: \([^()]*\))?(?::| +(?:::?|--?)) +\S/.test(text) &&
    !/[;{[]$|=>/.test(text)
  );
}

/** Lines whose layout is their meaning, such as `<name> -> { path }` or a tree of folders, and no wrapped sentence. */
export function isShape(run: readonly Line[]): boolean {
  const filled = run.filter(({ text }) => text);
  const isLaidOut = filled.some(
    ({ text, indent }) => indent !== filled[0]?.indent || /^\S*\/\S*$| (?:->|::) |[{[]/.test(text),
  );
  return (
    isLaidOut &&
    !filled.some((line) => isSentence(line) || LIST_ITEM.test(line.text) || /`|:\/\/|[^.]\.$/.test(line.text))
  );
}

/** An example is seldom longer, and each bracket that never closes costs a search this long. */
const LONGEST_CODE = 200;

/** Where a line opens a bracket or a `let` that a later one closes, the index of that later line. */
export function closingLine(lines: readonly Line[], first: number): number | undefined {
  const opener = lines[first];
  if (!opener || !/^(?:\{|\[ |let\b.*[=;]|let$)|(?:[{[(]|'')(?: *#.*)?$/.test(opener.text)) return undefined;
  const nesting = new Nesting().add(opener.text);
  for (let index = first + 1; nesting.isOpen && index < first + LONGEST_CODE; index++) {
    const line = lines[index];
    if (!line || line.fenced) return undefined;
    if (!nesting.add(line.text).isOpen)
      return /^in$|\sin$/.test(line.text) && lines[index + 1]?.text ? index + 1 : index;
  }
  return undefined;
}
