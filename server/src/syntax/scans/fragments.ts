// Code that a doc quotes is seldom one whole expression, so it has tokens but no tree.
import type { Span } from "../../text/span";
import { tokensIn } from "../lexer";
import { Token, type Tokens } from "../tokens";

/** The `lib.take` of `lib.take 2 list`, where a call opens a line, a binding's value or parentheses. */
export function calleesIn(code: string): Span[] {
  const tokens = tokensIn(code);
  const callees: Span[] = [];
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.kind(index) !== Token.Identifier) continue;
    const opens =
      index === 0 || BEFORE_CALL.has(tokens.kind(index - 1)) || tokens.lineBreakBefore(index) >= 0;
    const last = pathEnd(tokens, index);
    if (opens && isArgument(tokens, last + 1))
      callees.push({ start: tokens.start(index), end: tokens.end(last) });
    index = last;
  }
  return callees;
}

/** The names that the code binds, inherits or takes as arguments. */
export function namesDeclaredIn(code: string): string[] {
  const tokens = tokensIn(code);
  const names: string[] = [];
  let isInherited = false;
  for (let index = 0; index < tokens.count; index++) {
    const kind = tokens.kind(index);
    if (kind === Token.Inherit || kind === Token.Semicolon) isInherited = kind === Token.Inherit;
    if (kind === Token.Identifier && (isInherited || AFTER_DECLARATION.has(tokens.kind(index + 1))))
      names.push(tokens.source(index));
  }
  return names;
}

/** The uses of a variable: no selected attribute, no binding, and no part of a `<name>`, a `$name` or a `--name`. */
export function usesOfName(code: string, name: string): Span[] {
  const tokens = tokensIn(code);
  const uses: Span[] = [];
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.source(index) !== name || tokens.kind(index + 1) === Token.Equals) continue;
    const [start, end] = [tokens.start(index), tokens.end(index)];
    if (!/[.$<-]/.test(code.charAt(start - 1)) && code[end] !== "/") uses.push({ start, end });
  }
  return uses;
}

/** The code without spacing and comments. A string, an `a.b.c` and a `-1` are one word each. */
export function wordsOfCode(code: string): string[] {
  const tokens = tokensIn(code);
  const words: string[] = [];
  for (let index = 0; index < tokens.count; index++) {
    const start = tokens.start(index);
    index = wordEnd(tokens, index);
    words.push(code.slice(start, tokens.end(index)));
  }
  return words;
}

const BEFORE_CALL = new Set([Token.Equals, Token.Equality, Token.OpenParen]);
// prettier-ignore
const AFTER_DECLARATION = new Set([Token.Equals, Token.Colon, Token.Comma, Token.Question, Token.CloseBrace]);
// prettier-ignore
const STARTS_ARGUMENT = new Set([
  Token.Identifier, Token.Literal, Token.Path, Token.Rec, Token.Ellipsis,
  Token.OpenString, Token.OpenParen, Token.OpenBracket, Token.OpenBrace,
]);

/** On the next line, only what is indented is an argument, and not the next expression. */
function isArgument(tokens: Tokens, index: number): boolean {
  const start = tokens.start(index);
  const isApart = start > tokens.end(index - 1) && tokens.lineBreakBefore(index) !== start - 1;
  return isApart && (STARTS_ARGUMENT.has(tokens.kind(index)) || isNegativeNumber(tokens, index));
}

function wordEnd(tokens: Tokens, first: number): number {
  if (tokens.kind(first) === Token.Identifier) return pathEnd(tokens, first);
  if (isNegativeNumber(tokens, first)) return first + 1;
  let depth = 0;
  for (let index = first; index < tokens.count; index++) {
    if (tokens.kind(index) === Token.OpenString) depth++;
    if (tokens.kind(index) === Token.CloseString) depth--;
    if (depth <= 0) return index;
  }
  return tokens.count - 1;
}

function pathEnd(tokens: Tokens, first: number): number {
  let last = first;
  const goesOn = (): boolean =>
    tokens.kind(last + 1) === Token.Dot &&
    tokens.kind(last + 2) === Token.Identifier &&
    tokens.start(last + 2) === tokens.end(last) + 1;
  while (goesOn()) last += 2;
  return last;
}

function isNegativeNumber(tokens: Tokens, index: number): boolean {
  const isJoined = tokens.end(index) === tokens.start(index + 1);
  return tokens.kind(index) === Token.Minus && tokens.kind(index + 1) === Token.Literal && isJoined;
}

/** Each `a.b.c` that the code reads with no fallback: not `a.b = 1;`, `x ? a.b` or `a.b or 1`. */
export function selectionSpansIn(code: string): Span[] {
  const tokens = tokensIn(code);
  return dottedPathSpansIn(tokens).filter(({ start, end }) => {
    const [before, after] = [tokens.indexBefore(start), tokens.indexBefore(end) + 1].map((at) =>
      tokens.kind(at),
    );
    return before !== Token.Dot && before !== Token.Question && after !== Token.Equals && after !== Token.Or;
  });
}

/** Each variable with the names that are selected from it, also inside an interpolation. */
export function namePathsIn(code: string): string[][] {
  return dottedPathSpansIn(tokensIn(code), 1).map(({ start, end }) => code.slice(start, end).split("."));
}

function dottedPathSpansIn(tokens: Tokens, leastNames = 2): Span[] {
  const paths: Span[] = [];
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.kind(index) !== Token.Identifier) continue;
    const last = pathEnd(tokens, index);
    if (last - index >= 2 * (leastNames - 1))
      paths.push({ start: tokens.start(index), end: tokens.end(last) });
    index = last;
  }
  return paths;
}
