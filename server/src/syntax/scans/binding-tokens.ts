// What the tokens tell of bindings, so that a file need not be parsed to see that it has nothing of interest.
import type { Span } from "../../text/span";
import { tokensIn } from "../lexer";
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

/** The value of a binding in some code, and the bindings of each `let` and `rec` set that it sees, outermost first. */
export interface BoundValue {
  readonly value: Span;
  readonly scopes: readonly Span[];
}

interface Frame {
  /** What lies between its brackets, or between `let` and `in`. */
  readonly inside: { start: number; end: number };
  readonly isScope: boolean;
  readonly isArgument: boolean;
  /** The `let`s before the present token, in the same value. */
  lets: Span[];
  /** Each `with x;` and `assert x;` has a semicolon that ends no binding. */
  clauses: number;
  valueStart?: number | undefined;
}

// prettier-ignore
const OPENERS = new Set([Token.OpenBrace, Token.OpenComputed, Token.OpenBracket, Token.OpenParen, Token.OpenInterpolation, Token.Let]);
const CLOSERS = new Set([
  Token.CloseBrace,
  Token.CloseBracket,
  Token.CloseParen,
  Token.CloseInterpolation,
  Token.In,
]);
// prettier-ignore
const ENDS_OPERAND = new Set([Token.Identifier, Token.Literal, Token.Path, Token.CloseString, Token.CloseBrace, Token.CloseBracket, Token.CloseParen]);

/** The bindings of some code by where their `;` ends, but for those in the argument of a call. */
export function boundValuesIn(code: string): Map<number, BoundValue> {
  const tokens = tokensIn(code);
  const values = new Map<number, BoundValue>();
  const frames: Frame[] = [
    { inside: { start: 0, end: 0 }, isScope: false, isArgument: false, lets: [], clauses: 0 },
  ];
  for (let index = 0, frame = frames[0]; frame && index < tokens.count; index++, frame = frames.at(-1)) {
    const kind = tokens.kind(index);
    if (OPENERS.has(kind)) {
      const isRec = index > 0 && tokens.kind(index - 1) === Token.Rec;
      const before = index - (isRec ? 2 : 1);
      const isArgument = frame.isArgument || (before >= 0 && ENDS_OPERAND.has(tokens.kind(before)));
      const inside = { start: tokens.end(index), end: code.length };
      frames.push({ inside, isScope: isRec || kind === Token.Let, isArgument, lets: [], clauses: 0 });
    } else if (CLOSERS.has(kind)) {
      frames.pop();
      frame.inside.end = tokens.start(index);
      if (kind === Token.In) frames.at(-1)?.lets.push(frame.inside);
    } else if (kind === Token.With || kind === Token.Assert) frame.clauses++;
    else if (kind === Token.Equals) frame.valueStart = tokens.start(index + 1);
    else if (kind === Token.Semicolon && frame.clauses > 0) frame.clauses--;
    else if (kind === Token.Semicolon) {
      const start = frame.valueStart;
      Object.assign(frame, { lets: [], valueStart: undefined });
      const scopes = frames.flatMap(({ inside, isScope, lets }) => [...(isScope ? [inside] : []), ...lets]);
      if (start !== undefined && !frame.isArgument)
        values.set(tokens.end(index), { value: { start, end: tokens.end(index - 1) }, scopes });
    }
  }
  return values;
}
