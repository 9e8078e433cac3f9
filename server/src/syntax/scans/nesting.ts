import { tokensIn } from "../lexer";
import { Token } from "../tokens";

/** Follows brackets, `let` and strings over the lines of quoted code, among which prose may stand. */
export class Nesting {
  private readonly openers: Token[] = [];
  /** The quote of a string that goes on in the next line. */
  private quote = "";

  get isOpen(): boolean {
    return this.openers.length > 0 || this.quote !== "";
  }

  add(line: string): this {
    // A `"` that is still open at an empty line was left open by mistake.
    if (line === "" && this.quote === '"') this.quote = "";
    const tokens = tokensIn(this.quote === "" ? line : `${this.quote} ${line}`);
    this.quote = "";
    const quotes: string[] = [];
    for (let index = 0; index < tokens.count; index++) {
      const kind = tokens.kind(index);
      if (kind === Token.OpenString) quotes.push(tokens.source(index));
      else if (kind === Token.CloseString && !tokens.isEmpty(index)) quotes.pop();
      else if (OPENERS.has(kind)) this.openers.push(kind);
      else if (kind === Token.In ? this.openers.at(-1) === Token.Let : CLOSERS.has(kind)) this.close(kind);
    }
    this.quote = quotes[0] ?? "";
    return this;
  }

  /** In prose, `let` and `in` are just words, so a bracket closes past any `let`. */
  private close(closer: Token): void {
    while (closer !== Token.In && this.openers.at(-1) === Token.Let) this.openers.pop();
    this.openers.pop();
  }
}

const OPENERS = new Set([Token.OpenBrace, Token.OpenBracket, Token.OpenParen, Token.OpenComputed, Token.Let]);
const CLOSERS = new Set([Token.CloseBrace, Token.CloseBracket, Token.CloseParen]);
