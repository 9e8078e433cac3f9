// What the tokens tell of bindings, so that a file need not be parsed to see that it has nothing of interest.
import type { Span } from "../../text/span";
import { Token, type Tokens } from "../tokens";

const BEFORE_BINDING = new Set([Token.OpenBrace, Token.Semicolon, Token.Let]);
const STARTS_BINDING = new Set([Token.Identifier, Token.Or, Token.OpenString, Token.Inherit]);

/** Whether a comment may stand before a binding, or after its `=`. */
export function adjoinsBinding(tokens: Tokens, comment: Span): boolean {
  const before = tokens.indexBefore(comment.start);
  if (before < 0) return false;
  const kind = tokens.kind(before);
  return kind === Token.Equals || (BEFORE_BINDING.has(kind) && STARTS_BINDING.has(tokens.kind(before + 1)));
}

/** For each `name = …;`, the code up to its first semicolon. Of `name = quote "…";`, the inside of the string. */
export function codeBoundTo(tokens: Tokens, name: string, quote: string): Span[] {
  const spans: Span[] = [];
  for (let equals = 1; equals < tokens.count; equals++) {
    if (tokens.kind(equals) !== Token.Equals || tokens.source(equals - 1) !== name) continue;
    let first = equals + 1;
    while (tokens.kind(first + 1) === Token.Dot) first += 2;
    const isQuoted = tokens.source(first) === quote && tokens.kind(first + 1) === Token.OpenString;
    const closer = isQuoted ? Token.CloseString : Token.Semicolon;
    let last = first;
    while (last < tokens.count && tokens.kind(last) !== closer) last++;
    spans.push({ start: tokens.end(isQuoted ? first + 1 : equals), end: tokens.start(last) });
    equals = last;
  }
  return spans;
}
