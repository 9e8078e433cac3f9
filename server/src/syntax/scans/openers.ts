import { Token, type Tokens } from "../tokens";

/** For each token that ends a construct, the tokens that can open it. */
const ENDS = new Map<Token, readonly Token[]>([
  [Token.CloseParen, [Token.OpenParen]],
  [Token.CloseBracket, [Token.OpenBracket]],
  [Token.CloseBrace, [Token.OpenBrace, Token.OpenComputed]],
  [Token.CloseString, [Token.OpenString]],
  [Token.CloseInterpolation, [Token.OpenInterpolation]],
  [Token.Semicolon, [Token.Equals, Token.Inherit, Token.With, Token.Assert]],
  [Token.In, [Token.Let]],
  [Token.Then, [Token.If]],
  [Token.Else, [Token.Then]],
  [Token.Comma, [Token.OpenBrace]],
]);
const OPENERS = new Set([...[...ENDS.values()].flat(), Token.In, Token.Else, Token.Colon]);
// prettier-ignore
export const BRACKETS = new Set([
  Token.OpenParen, Token.OpenBracket, Token.OpenBrace, Token.OpenComputed, Token.OpenString, Token.OpenInterpolation,
]);

/**
 * How tokens nest, without a parse: for each, the index of the token that opens what it lies in or ends; -1 at the top.
 * In `{ a = with b; c; }`, `c` leads to the first `;`, that to `with`, that to `=`, and that to `{`.
 */
export function openersOf(tokens: Tokens): Int32Array {
  const openers = new Int32Array(tokens.count);
  const open: number[] = [];
  for (let index = 0; index < tokens.count; index++) {
    const kind = tokens.kind(index);
    const ended = ENDS.get(kind);
    const at = ended
      ? open.findLastIndex((each) => ended.includes(tokens.kind(each)) || BRACKETS.has(tokens.kind(each)))
      : open.length - 1;
    const opener = (openers[index] = open[at] ?? -1);
    const openerKind = tokens.kind(opener);
    if (ended?.includes(openerKind)) open.length = kind === Token.Comma ? at + 1 : at;
    const opensBody = kind === Token.Semicolon && (openerKind === Token.With || openerKind === Token.Assert);
    if (opensBody || OPENERS.has(kind)) open.push(index);
  }
  return openers;
}
