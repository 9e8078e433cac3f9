// Indents a line as nixfmt would, from the tokens above it. It runs in the client, so that no key waits for the server.
import { tokensIn } from "../../../server/src/syntax/lexer";
import { BRACKETS, openersOf } from "../../../server/src/syntax/scans/openers";
import { Token, type Tokens } from "../../../server/src/syntax/tokens";
import { indentAt } from "../../../server/src/text/lines";
import { indentationInScript } from "./script-indentation";

// prettier-ignore
const CLOSERS = new Set([
  Token.CloseParen, Token.CloseBracket, Token.CloseBrace, Token.CloseString, Token.CloseInterpolation,
]);
/** These stand below the start of the line that they belong to, as `in` does below `let`. */
const ALIGNED = new Set([...CLOSERS, Token.In, Token.Then, Token.Else, Token.Comma]);
// prettier-ignore
const OPERATORS = new Set([
  Token.Arithmetic, Token.Comparison, Token.Equality, Token.Logical, Token.Minus, Token.PipeInto, Token.PipeFrom,
  Token.Question,
]);
const SEPARATORS = new Set([Token.Semicolon, Token.Comma]);

/**
 * The indentation of a line that follows the text `above`, or undefined inside a comment or a `"` string.
 * `line` has no indentation, and is empty while it is not known.
 */
export function indentationOf(above: string, line: string, unit: string): string | undefined {
  // In `a # why ++ b`, a comment more often explains an operand than an argument.
  const start = /^(?:#|\/\*)/.test(line) ? "+" : line || "x";
  const tokens = tokensIn(above + start);
  const first = tokens.indexBefore(above.length) + 1;
  if (first === tokens.count) return undefined;
  const code = new CodeAbove(tokens, unit);
  const opener = code.openerOf(first);
  const closesString = tokens.kind(first) === Token.CloseString && line.startsWith("''");
  if (tokens.kind(opener) !== Token.OpenString) return code.indentationOf(first);
  if (tokens.source(opener) !== "''") return undefined;
  if (closesString && tokens.start(first) === above.length) return code.indentAt(opener);
  return indentationInScript(code.stringBefore(first), line, code.indentAt(opener) + unit, unit);
}

class CodeAbove {
  private readonly openers: Int32Array;

  constructor(
    private readonly tokens: Tokens,
    private readonly unit: string,
  ) {
    this.openers = openersOf(tokens);
  }

  openerOf(index: number): number {
    return this.openers[index] ?? -1;
  }

  /** That of the line on which a token stands. */
  indentAt(index: number): string {
    return indentAt(this.tokens.text, this.tokens.start(index));
  }

  /** The whole lines of the string that a token lies in, up to that token, with `$` for each interpolation. */
  stringBefore(index: number): string {
    const { tokens } = this;
    const parts: string[] = [];
    for (let end = index; ; end = this.openerOf(end - 1)) {
      parts.unshift(tokens.text.slice(tokens.end(end - 1), tokens.start(end)));
      if (end - 1 === this.openerOf(index)) break;
    }
    const text = parts.join("$");
    return text.slice(0, text.lastIndexOf("\n"));
  }

  indentationOf(index: number): string {
    const { tokens, unit } = this;
    const [kind, previous, opener] = [tokens.kind(index), tokens.kind(index - 1), this.openerOf(index)];
    if (ALIGNED.has(kind) && opener >= 0) return this.indentAt(opener);
    const block = this.blockOf(opener);
    const inside = block < 0 ? "" : this.indentAt(block) + unit;
    const isItem = tokens.kind(opener) === Token.OpenBracket || tokens.kind(opener) === Token.Inherit;
    if (isItem || index - 1 === opener || SEPARATORS.has(previous)) return inside;
    if (OPERATORS.has(previous))
      return previous === Token.Question || tokens.lineBreakBefore(index - 1) >= 0
        ? this.indentAt(index - 1) + unit
        : inside;
    if (OPERATORS.has(kind) || kind === Token.Dot)
      return this.hugsBracket(block) ? this.indentAt(block) : inside;
    return this.indentAt(this.calleeOf(index)) + unit;
  }

  /** The nearest opener whose contents are indented. What follows `x:`, `in` or `with a;` is not. */
  private blockOf(opener: number): number {
    const isBody = this.tokens.kind(opener) === Token.In || this.tokens.kind(opener) === Token.Semicolon;
    if (isBody) return this.blockOf(this.openerOf(this.openerOf(opener)));
    return this.tokens.kind(opener) === Token.Colon ? this.blockOf(this.openerOf(opener)) : opener;
  }

  /** After `x = [` and the line with its `]`, a `++` stands below the `x`. */
  private hugsBracket(block: number): boolean {
    const { tokens } = this;
    let last = block;
    while (last + 1 < tokens.count && tokens.lineBreakBefore(last + 1) < 0) last++;
    return tokens.kind(block) === Token.Equals && BRACKETS.has(tokens.kind(last));
  }

  /** The first token of the call that an argument belongs to. */
  private calleeOf(argument: number): number {
    const opener = this.openerOf(argument);
    let first = argument;
    while (first - 1 > opener) {
      const kind = this.tokens.kind(first - 1);
      if (OPERATORS.has(kind) || SEPARATORS.has(kind)) break;
      first = CLOSERS.has(kind) ? this.openerOf(first - 1) : first - 1;
    }
    return first;
  }
}
