// What the tokens of one line of quoted code say about where its expression starts and ends.
import type { Span } from "../../text/span";
import { tokensIn } from "../lexer";
import { Token, type Tokens } from "../tokens";

export class LineTokens {
  readonly tokens: Tokens;

  constructor(line: string) {
    this.tokens = tokensPastStrayQuotes(line);
  }

  /** `a +`, `x:` or `if a then`, but not the placeholder `<a list>`. */
  get endsUnfinished(): boolean {
    const { tokens } = this;
    const last = tokens.count - 1;
    if (last < 0 || !NEEDS_MORE.has(this.kind(last))) return false;
    return !["-", "/", ">"].includes(tokens.source(last)) || tokens.start(last) > tokens.end(last - 1);
  }

  /** `++ b` or `else b`. A `-1` is an argument, and `->` and `>` more often open a result or a prompt. */
  get startsWithOperator(): boolean {
    const { tokens } = this;
    const first = tokens.source(0);
    if (["-", "*", "/"].includes(first)) return tokens.text[tokens.end(0)] === " ";
    return first !== "->" && JOINS_TWO.has(tokens.kind(0));
  }

  /** A bracket, a string or a number. A name would as well start the next call. */
  get startsWithData(): boolean {
    return OPENS_DATA.has(this.tokens.kind(0)) || !Number.isNaN(Number.parseInt(this.tokens.source(0), 10));
  }

  get hasEquation(): boolean {
    const { tokens } = this;
    for (let index = 1; index < tokens.count - 1; index++) if (tokens.source(index) === "==") return true;
    return false;
  }

  get isDefinition(): boolean {
    return this.definedName !== undefined || (this.tokens.kind(0) === Token.Inherit && this.tokens.count > 1);
  }

  /** The `a` of `a = …` or of `a.b."c" = …`, but not of `a => …`. */
  get definedName(): string | undefined {
    const { tokens } = this;
    if (tokens.kind(0) !== Token.Identifier) return undefined;
    let next = 1;
    while (tokens.kind(next) === Token.Dot) next += tokens.kind(next + 1) === Token.OpenString ? 3 : 2;
    const isBound = tokens.kind(next) === Token.Equals && tokens.text[tokens.end(next)] !== ">";
    return isBound ? tokens.source(0) : undefined;
  }

  /** A keyword right after a dot, as in `lib.or`, is a name. */
  kind(index: number): Token {
    const { tokens } = this;
    const kind = tokens.kind(index);
    const followsDot = tokens.kind(index - 1) === Token.Dot && tokens.end(index - 1) === tokens.start(index);
    return index > 0 && followsDot && KEYWORDS.has(kind) ? Token.Identifier : kind;
  }
}

/** Follows an expression over its lines, to tell whether more must come. */
export class Unfinished {
  /** The condition of each `assert` that stands outside all brackets. */
  readonly assertions: Span[] = [];
  /** Whether the last line ends with an operator, or with the `;` of a `with` or an `assert`. */
  awaitsOperand = false;
  private conditionStart = 0;
  private readonly openers: Token[] = [];

  /** Whether a bracket, a `let`, a `with` or an `assert` is still open. */
  get isNested(): boolean {
    return this.openers.length > 0;
  }

  /** The spans of `assertions` count from where `lineStart` does. */
  add(line: LineTokens, lineStart: number): void {
    const { tokens } = line;
    this.awaitsOperand = line.endsUnfinished;
    for (let index = 0; index < tokens.count; index++) {
      const [kind, opener] = [line.kind(index), this.openers.at(-1)];
      if (kind === Token.Assert && !this.isNested) this.conditionStart = lineStart + tokens.end(index);
      if (OPENERS.has(kind)) this.openers.push(kind);
      else if (CLOSERS.has(kind) || (kind === Token.In && opener === Token.Let)) this.openers.pop();
      else if (kind === Token.Semicolon && (opener === Token.With || opener === Token.Assert)) {
        this.openers.pop();
        if (opener === Token.Assert && !this.isNested)
          this.assertions.push({ start: this.conditionStart, end: lineStart + tokens.start(index) });
        this.awaitsOperand ||= index === tokens.count - 1;
      }
    }
  }
}

/** In `f [ "a ]` the quote is a slip or prose, and the bracket after it still closes. */
function tokensPastStrayQuotes(line: string): Tokens {
  const tokens = tokensIn(line);
  const last = tokens.count - 1;
  if (last < 0 || tokens.kind(last) !== Token.CloseString || !tokens.isEmpty(last)) return tokens;
  let opener = last;
  for (let depth = 1; depth > 0 && opener > 0;) {
    const kind = tokens.kind(--opener);
    if (kind === Token.CloseString) depth++;
    if (kind === Token.OpenString) depth--;
  }
  const [start, end] = [tokens.start(opener), tokens.end(opener)];
  return tokensIn(line.slice(0, start) + "0".repeat(end - start) + line.slice(end));
}

// prettier-ignore
const KEYWORDS = new Set([
  Token.If, Token.Then, Token.Else, Token.Assert, Token.With, Token.Let, Token.In, Token.Rec, Token.Or,
]);
// prettier-ignore
const JOINS_TWO = new Set([
  Token.Arithmetic, Token.Logical, Token.Equality, Token.PipeInto, Token.PipeFrom,
  Token.In, Token.Then, Token.Else, Token.Or,
]);
// prettier-ignore
const NEEDS_MORE = new Set([
  ...JOINS_TWO, Token.Comparison, Token.Minus, Token.Not, Token.Equals, Token.Colon, Token.Question, Token.At,
  Token.If, Token.Rec,
]);
const OPENS_DATA = new Set([Token.OpenParen, Token.OpenBracket, Token.OpenBrace, Token.OpenString]);
// prettier-ignore
const OPENERS = new Set([
  Token.OpenParen, Token.OpenBracket, Token.OpenBrace, Token.OpenComputed, Token.Let, Token.With, Token.Assert,
]);
const CLOSERS = new Set([Token.CloseParen, Token.CloseBracket, Token.CloseBrace]);
