import { Token, type Tokens } from "../tokens";

/**
 * Valid Nix with the outer shape of a valid file, which is quick to parse and the same for many files. Formals, sets,
 * lists, strings and `let` blocks are emptied: `{ a, b }: let c = 1; in f rec { d = 2; }` gives `{} : let in f rec {}`.
 */
export function skeletonOf(tokens: Tokens): string {
  const words: string[] = [];
  for (let index = 0; index < tokens.count; index++) {
    const kind = tokens.kind(index);
    const isLet = kind === Token.Let && tokens.kind(index + 1) !== Token.OpenBrace;
    const emptied = isLet ? "let in" : EMPTIED.get(kind);
    if (emptied !== undefined) {
      index = closerOf(tokens, index);
      words.push(emptied);
    } else if (kind !== Token.PathTail) words.push(kind === Token.Path ? "./_" : tokens.source(index));
  }
  return words.join(" ");
}

/** Whether every binding's value is a literal, a name, a list or a set: no lambda, call or operator. */
export function bindsOnlyData(tokens: Tokens): boolean {
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.kind(index) !== Token.Equals) continue;
    let last = EMPTIED.has(tokens.kind(index + 1)) ? closerOf(tokens, index + 1) : index + 1;
    while (tokens.kind(last + 1) === Token.Dot && tokens.kind(last + 2) === Token.Identifier) last += 2;
    if (tokens.kind(last + 1) !== Token.Semicolon) return false;
  }
  return true;
}

const EMPTIED = new Map([
  [Token.OpenBrace, "{}"],
  [Token.OpenBracket, "[]"],
  [Token.OpenString, '""'],
  [Token.OpenComputed, "${_}"],
  [Token.OpenInterpolation, ""],
]);

function closerOf(tokens: Tokens, opener: number): number {
  let depth = 0;
  for (let index = opener; index < tokens.count; index++) {
    depth += depthChangeAt(tokens, index);
    if (depth === 0) return index;
  }
  return tokens.count;
}

function depthChangeAt(tokens: Tokens, index: number): number {
  switch (tokens.kind(index)) {
    case Token.Let:
      return tokens.kind(index + 1) === Token.OpenBrace ? 0 : 1;
    case Token.OpenBrace:
    case Token.OpenBracket:
    case Token.OpenString:
    case Token.OpenComputed:
    case Token.OpenInterpolation:
      return 1;
    case Token.In:
    case Token.CloseBrace:
    case Token.CloseBracket:
    case Token.CloseString:
    case Token.CloseInterpolation:
      return -1;
    default:
      return 0;
  }
}
