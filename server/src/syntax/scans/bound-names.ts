import { tokensIn } from "../lexer";
import { Token, type Tokens } from "../tokens";

/** Whether a text has `name = …` at any depth, found without a parse. */
export function bindsName(text: string, name: string): boolean {
  if (!text.includes(name)) return false;
  const tokens = tokensIn(text);
  for (let index = 1; index < tokens.count; index++) {
    if (tokens.kind(index) === Token.Equals && tokens.source(index - 1) === name) return true;
  }
  return false;
}

/** The names that the outermost sets of a text bind, found without a parse. */
export function outermostNames(text: string): Set<string> {
  const tokens = tokensIn(text);
  const names = new Set<string>();
  let depth = 0;
  let isInSet = false;
  let place: "key" | "inherit" | "value" = "value";
  // `with x;` and `assert x;` have a semicolon that ends no binding.
  let clauses = 0;
  for (let index = 0; index < tokens.count; index++) {
    const kind = tokens.kind(index);
    // `mapAliases ({ … })`: the closing parenthesis then finds nothing to close.
    if (depth === 0 && kind === Token.OpenParen) continue;
    if (depth === 0) {
      isInSet = kind === Token.OpenBrace;
      place = "key";
      clauses = 0;
    } else if (depth === 1 && isInSet) {
      const name = place === "value" ? undefined : nameAt(tokens, index);
      if (name && (place === "inherit" || startsBinding(tokens, index))) names.add(name);
      if (kind === Token.With || kind === Token.Assert) clauses++;
      else if (kind === Token.Semicolon && clauses > 0) clauses--;
      else if (kind === Token.Semicolon) place = "key";
      else if (place === "key") place = kind === Token.Inherit ? "inherit" : "value";
    }
    const change = DEPTH_CHANGES[kind] ?? 0;
    if (change > 0 || depth > 0) depth += change;
  }
  return names;
}

function startsBinding(tokens: Tokens, name: number): boolean {
  const next = tokens.kind(name + (tokens.kind(name) === Token.OpenString ? 2 : 1));
  return next === Token.Equals || next === Token.Dot;
}

function nameAt(tokens: Tokens, index: number): string | undefined {
  if (tokens.kind(index) === Token.Identifier) return tokens.source(index);
  const isQuoted = tokens.kind(index) === Token.OpenString && tokens.kind(index + 1) === Token.CloseString;
  return isQuoted ? tokens.text.slice(tokens.end(index), tokens.start(index + 1)) : undefined;
}

/** By kind of token. */
const DEPTH_CHANGES = new Int8Array(Token.PipeFrom + 1);
// prettier-ignore
for (const [opener, closer] of [
  [Token.OpenBrace, Token.CloseBrace], [Token.OpenComputed, Token.CloseBrace], [Token.OpenBracket, Token.CloseBracket],
  [Token.OpenParen, Token.CloseParen], [Token.OpenInterpolation, Token.CloseInterpolation], [Token.Let, Token.In],
] as const) {
  DEPTH_CHANGES[opener] = 1;
  DEPTH_CHANGES[closer] = -1;
}
