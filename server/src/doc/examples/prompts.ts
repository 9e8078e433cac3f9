import { isWholeExpression } from "./whole";

/** What opens the code in a transcript, whose result follows without a marker. */
export const PROMPT = /^\s*(?:nix-repl> ?|> )(?::p(?:rint)? )?/;

/** A name such as `parse` or `pep440.parse`, and then an argument or the end. */
const CALL = /^\(*[a-z_][\w'.-]*(?:\s|$)/;
/** What Nix prints starts like this, and a sentence does not. */
export const PRINTED = /^\s*(?:[-\d"[{«/]|''|(?:true|false|null)\s*$|error:)/;
const COMMENT = /^([ \t]*)# (.*)$/;

/** Whether `> first` with `next` below it is a call and its result, and not a quotation. */
export function startsTranscript(first: string, next: string): boolean {
  return CALL.test(first) && (hasLiteral(first) || PRINTED.test(next));
}

/**
 * Some libraries write their prompt as `#`:
 *
 *     # parse "1.0"
 *     { major = 1; }
 *
 * Gives code of the same length, with `>` in place of each `#` that is no comment.
 */
export function withPlainPrompts(code: string): string {
  // A block that marks its results has no need of prompts.
  if (!COMMENT.test(code.trimStart().split("\n", 1)[0] ?? "") || /(?:^|\s)(?:=>|⇒)\s/.test(code)) return code;
  const lines = code.split("\n");
  for (let first = 0, end = 1; first < lines.length; first = end++) {
    if (!COMMENT.test(lines[first] ?? "")) continue;
    while (COMMENT.test(lines[end] ?? "")) end++;
    const comments = lines.slice(first, end);
    const call = comments.map((line) => line.replace(COMMENT, "$2")).join("\n");
    if (!isCall(call) || !PRINTED.test(lines[end] ?? "")) continue;
    lines.splice(first, end - first, ...comments.map((line, at) => line.replace("#", at === 0 ? ">" : " ")));
  }
  return lines.join("\n");
}

/** `# the default settings` and `# flake.nix` are Nix too, so a call must look like nothing else. */
export function isCall(text: string): boolean {
  const isTelling = hasLiteral(text) || /^[\w.]*[a-z][A-Z]\w*\s/.test(text);
  return CALL.test(text) && isTelling && isWholeExpression(text);
}

function hasLiteral(text: string): boolean {
  return /^\S+\s+(?:[\w'.-]+\s+){0,2}(?:["[{(\d]|\.{0,2}\/|'')/.test(text);
}
