import { insertAt, type Edit } from "../../text/edits";
import type { Span } from "../../text/span";
import { LIMITS } from "../../text/limits";
import { BindingRuns } from "./binding-runs";
import { Brackets } from "./brackets";
import { CharClass, isIn, runEnd } from "../characters";
import { NestedTooDeeply, Token, type Tokens } from "../tokens";
import type { SyntaxProblem } from "../tree";

/** A set of the kinds up to `Token.Inherit`. `Token.Equals` stands for the start of a binding. */
export type Stops = number;

export function stopsOf(...kinds: Token[]): Stops {
  return kinds.reduce<Stops>((stops, kind) => stops | (1 << kind), 0);
}

/** The part of the recogniser that the others call back. */
export interface ExpressionReader {
  expression(stops: Stops): void;
}

/** What surrounded a pair of brackets, kept while the reader is inside them. */
export interface Outside {
  readonly opener: number;
  readonly limit: number;
  readonly stops: Stops;
}

/** A repair this few tokens after the last one follows from the same mistake. */
const CASCADE_DISTANCE = 1;
const LONGEST_WORD = 200;

/** A cursor over tokens that can insert what is missing and blank what is stray. */
export class TokenReader {
  readonly patches: Edit[] = [];
  readonly problems: SyntaxProblem[] = [];
  readonly brackets: Brackets;
  readonly runs = new BindingRuns();
  index = 0;
  /** `Token.End` at the limit of the enclosing brackets. */
  kind: Token;
  /** What enclosing constructs wait for, and so must not be blanked. */
  stops: Stops = 0;
  /** In the repaired text, where the last token or insertion ends. */
  reached = 0;
  private inserted = 0;
  private limit: number;
  private lastRepair = -Infinity;

  constructor(readonly tokens: Tokens) {
    this.brackets = new Brackets(tokens);
    this.limit = tokens.count;
    this.kind = tokens.kind(0);
  }

  /** In the repaired text, where the current token starts. */
  get offset(): number {
    return this.tokens.start(this.index) + this.inserted;
  }

  moveTo(index: number): void {
    this.index = index;
    this.kind = index < this.limit ? this.tokens.kind(index) : Token.End;
  }

  advance(): void {
    this.reached = this.tokens.end(this.index) + this.inserted;
    this.moveTo(this.index + 1);
    if (this.tokens.longestWord > LONGEST_WORD) this.breakLongWord();
  }

  is(kind: Token): boolean {
    return this.kind === kind;
  }

  limitNesting(depth: number): void {
    if (depth > LIMITS.nesting) throw new NestedTooDeeply(this.tokens.start(this.index - 1));
  }

  accept(kind: Token): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  peek(index: number): Token {
    return index < this.limit ? this.tokens.kind(index) : Token.End;
  }

  /** Blanks what lies before the next token of this kind or, where something else is due first, inserts it. */
  expect(kind: Token, text: string, message: string): void {
    while (!this.accept(kind)) {
      if (this.atStop()) return this.insert(text, message);
      this.skip();
    }
  }

  /** Steps into brackets. Those that are closed hide all that their surroundings wait for. */
  enter(): Outside {
    const outside = { opener: this.index, limit: this.limit, stops: this.stops };
    const reach = this.brackets.limitOf(this.index);
    if (this.isClosed(outside)) this.stops = 0;
    this.limit = this.isClosed(outside) ? reach : Math.min(this.limit, reach);
    this.advance();
    return outside;
  }

  isClosed({ opener }: Outside): boolean {
    return this.brackets.closerOf(opener) !== undefined;
  }

  /** Steps out of brackets, and closes them if the text does not. */
  leave(outside: Outside, closer: string): void {
    const isClosed = this.isClosed(outside);
    if (isClosed) while (this.kind !== Token.End) this.skip();
    if (!isClosed || this.tokens.isEmpty(this.index)) {
      const opener = this.tokens.source(outside.opener);
      this.insert(closer, `This \`${opener}\` has no matching \`${closer}\`.`, this.spanOf(outside.opener));
    }
    this.limit = outside.limit;
    this.stops = outside.stops;
    this.moveTo(isClosed ? this.index + 1 : this.index);
  }

  atStop(): boolean {
    return (
      this.kind === Token.End ||
      (this.kind !== Token.Equals && this.awaits(this.kind)) ||
      this.atNextBinding()
    );
  }

  awaits(kind: Token): boolean {
    return kind <= Token.Inherit && (this.stops & (1 << kind)) !== 0;
  }

  /** Whether a binding starts here although the one before has not ended. */
  atNextBinding(): boolean {
    if (!this.awaits(Token.Equals) || !this.atBinding()) return false;
    // On the line of a condition, `a = b` is a mistyped comparison.
    return !this.awaits(Token.Then) || this.startsLine();
  }

  /** Whether an attribute path and `=` follow. */
  atBinding(): boolean {
    for (let index = this.index; ; index += 2) {
      const kind = this.peek(index);
      if (kind === Token.OpenString || kind === Token.OpenComputed) {
        index = this.brackets.closerOf(index) ?? this.limit;
      } else if (kind !== Token.Identifier && kind !== Token.Or) return false;
      const next = this.peek(index + 1);
      if (next !== Token.Dot) return next === Token.Equals;
      // A dot with space after it is dangling, and the path that follows is another one.
      if (this.tokens.end(index + 1) < this.tokens.start(index + 2)) return false;
    }
  }

  /** Whether a name or a literal stands here that can only be a whole value, as each one does in `f a 1`. Most tokens are such. */
  atPlainValue(): boolean {
    if (this.kind !== Token.Identifier && this.kind !== Token.Literal) return false;
    const next = this.tokens.kind(this.index + 1);
    return next !== Token.Dot && next !== Token.Equals && next !== Token.Colon && next !== Token.At;
  }

  startsLine(): boolean {
    return this.tokens.lineBreakBefore(this.index) >= 0;
  }

  /** Inserts before the current token, so that what it completes reaches over the white space. */
  insert(text: string, message: string, span = this.previousSpan()): void {
    this.report(message, span);
    this.insertQuietly(text);
  }

  insertQuietly(text: string): void {
    // The line break ends a line comment; the space keeps the next token apart.
    this.insertAt(this.tokens.start(this.index), `\n${text} `);
    this.reached = this.offset - 1;
  }

  /** Inserts directly after the previous token. */
  append(text: string, message: string): void {
    this.report(message, this.previousSpan());
    this.insertAt(this.tokens.end(this.index - 1), text);
  }

  /** Blanks the current token and, if it opens brackets that are closed, all of them. */
  skip(message = this.strayMessage()): void {
    let last = this.brackets.closerOf(this.index) ?? this.index;
    // An `or` that was left would join a selection before the gap.
    while (this.peek(last + 1) === Token.Or) last++;
    this.report(message, this.spanOf(this.index));
    this.blank({ start: this.tokens.start(this.index), end: this.tokens.end(last) });
    this.moveTo(last + 1);
    this.lastRepair = this.index;
  }

  report(message: string, span: Span): void {
    if (this.index - this.lastRepair > CASCADE_DISTANCE) this.problems.push({ ...span, message });
    this.lastRepair = this.index;
  }

  spanOf(index: number): Span {
    return { start: this.tokens.start(index), end: this.tokens.end(index) };
  }

  /** In `a++b++c…`, tree-sitter would look to the far end from every name, to see whether it is a path. */
  private breakLongWord(): void {
    const { text } = this.tokens;
    const start = this.tokens.start(this.index);
    const far = start + LONGEST_WORD;
    if (far >= text.length || this.kind === Token.PathTail || !isIn(CharClass.Path, text.charCodeAt(far)))
      return;
    if (runEnd(CharClass.Path, text, start, far) === far) this.insertAt(start, " ");
  }

  private insertAt(offset: number, text: string): void {
    this.patches.push(insertAt(offset, text));
    this.inserted += text.length;
  }

  private blank({ start, end }: Span): void {
    this.patches.push({ start, end, text: " ".repeat(end - start) });
  }

  private previousSpan(): Span {
    let index = this.index - 1;
    while (index > 0 && this.tokens.isEmpty(index)) index--;
    return this.spanOf(Math.max(0, index));
  }

  private strayMessage(): string {
    const source = this.tokens.source(this.index);
    if (this.kind === Token.Equals && this.awaits(Token.Then)) return "Use `==` to compare.";
    if (source === "'") return "A string needs `\"` or `''` around it.";
    if (this.kind === Token.Invalid && !/^[!-_a-~]$/.test(source)) {
      const code = (source.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
      return `The character U+${code} can only be in a string or a comment.`;
    }
    return `Unexpected \`${source.length > 30 ? `${source.slice(0, 30)}…` : source}\`.`;
  }
}
