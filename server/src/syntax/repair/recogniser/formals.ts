import { type ExpressionReader, stopsOf, type TokenReader } from "../token-reader";
import { Token } from "../../tokens";

const AFTER_FALLBACK = stopsOf(Token.Comma);

/** Whether the `{` at hand opens formals rather than a set. A lone `{ name }` is a half-typed set. */
export function atFormals(reader: TokenReader): boolean {
  const { tokens, index } = reader;
  const closer = reader.brackets.closerOf(index);
  if (closer !== undefined) {
    if (tokens.kind(closer - 1) === Token.Semicolon) return false;
    const next = reader.peek(closer + 1);
    if (next === Token.Colon || next === Token.At) return true;
  }
  if (tokens.kind(index + 1) === Token.Ellipsis) return true;
  if (tokens.kind(index + 1) !== Token.Identifier) return false;
  const second = tokens.kind(index + 2);
  return (
    second === Token.Comma || second === Token.Question || (second === Token.Colon && closer === undefined)
  );
}

/** From `{` to `}`. */
export function readFormals(reader: TokenReader, expressions: ExpressionReader): void {
  const outside = reader.enter();
  const isClosed = reader.isClosed(outside);
  const names = new Set<string>();
  let needsComma = false;
  while (!reader.is(Token.End)) {
    if (needsComma && reader.accept(Token.Comma)) needsComma = false;
    else if (!reader.is(Token.Identifier) && !reader.is(Token.Ellipsis)) {
      if (!isClosed) break;
      reader.skip(reader.is(Token.Equals) ? "Use `?` to give an attribute its default." : undefined);
    } else if (!isClosed && (needsComma || reader.atBinding())) break;
    else if (reader.is(Token.Ellipsis) && hasFormalAfter(reader)) reader.skip("`...` must come last.");
    else {
      if (needsComma) reader.insert(",", "A `,` is missing after this.");
      if (reader.accept(Token.Ellipsis)) break;
      const name = reader.tokens.source(reader.index);
      if (names.has(name))
        reader.report(`The function already takes \`${name}\`.`, reader.spanOf(reader.index));
      names.add(name);
      reader.advance();
      if (reader.accept(Token.Question)) expressions.expression(AFTER_FALLBACK);
      needsComma = true;
    }
  }
  reader.leave(outside, "}");
}

function hasFormalAfter(reader: TokenReader): boolean {
  const skipsComma = reader.peek(reader.index + 1) === Token.Comma;
  return reader.peek(reader.index + (skipsComma ? 2 : 1)) === Token.Identifier;
}
