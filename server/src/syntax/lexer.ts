import { LIMITS } from "../text/limits";
import { Char, CharClass, codeRunEnd, codesOf, isIn, kindOfWord, symbolAt } from "./characters";
import { NestedTooDeeply, PastLimit, Token, Tokens, TooManyTokens } from "./tokens";
import type { Comment } from "./tree";

export interface Lexed {
  readonly tokens: Tokens;
  readonly comments: readonly Comment[];
  readonly openComments: readonly Comment[];
}

/** By where a string, an interpolation or a block comment opens, where it must end at the latest. */
export type Cuts = ReadonlyMap<number, number>;

/** A scan that finds a name in a file is followed by a parse of that file. */
let latest: Lexed | undefined;
const LONGEST_KEPT = 2_000_000;

/** Splits a text into tokens and comments by the rules of Nix's own lexer. */
export function lex(text: string, cuts: Cuts): Lexed {
  if (cuts.size === 0 && latest?.tokens.text === text) return latest;
  const lexer = new Lexer(text, cuts);
  lexer.code(false);
  if (cuts.size === 0 && text.length <= LONGEST_KEPT) latest = lexer;
  return lexer;
}

/** The tokens of any text, with nothing repaired. There are none where it goes past a limit. */
export function tokensIn(text: string): Tokens {
  try {
    return lex(text, new Map()).tokens;
  } catch (error) {
    if (error instanceof PastLimit) return new Tokens(text);
    throw error;
  }
}

/** Where the string whose quote stands at `start` ends. Undefined where it never closes. */
export function stringEndAt(text: string, start: number): number | undefined {
  try {
    const tokens = new Lexer(text, new Map(), new Tokens(text, 8)).stringAt(start);
    return tokens.isEmpty(tokens.count - 1) ? undefined : tokens.end(tokens.count - 1);
  } catch (error) {
    if (error instanceof PastLimit) return undefined;
    throw error;
  }
}

const NUMBER = /(?:[1-9]\d*\.\d*|0?\.\d+)(?:[Ee][+-]?\d+)?|\d+/y;
const SEARCH_PATH = /<[\w.+-]+(?:\/[\w.+-]+)*>/y;
const URI = /[a-zA-Z][a-zA-Z\d+.-]*:[\w%/?:@&=+$,.!~*'-]+/y;
const BARE_PATH_ROOT = /(?:\.\.?|~)\//y;

class Lexer implements Lexed {
  readonly comments: (Comment & { nextTokenStart: number })[] = [];
  readonly openComments: Comment[] = [];
  private readonly codes: Uint16Array;
  private offset: number;
  private limit: number;
  private depth = 0;
  private commentsPlaced = 0;
  /** Where the latest run of path characters ends, so that `a.b.c` is scanned once. */
  private pathRunEnd = 0;

  constructor(
    private readonly text: string,
    private readonly cuts: Cuts,
    readonly tokens = new Tokens(text),
  ) {
    this.codes = codesOf(text);
    this.offset = text.startsWith("\uFEFF") ? 1 : 0;
    this.limit = text.length;
  }

  /** Reads up to the limit or, in an interpolation, up to the brace that closes it. */
  code(inInterpolation: boolean): void {
    const { codes } = this;
    let braces = 0;
    for (;;) {
      const start = codeRunEnd(CharClass.Space, codes, this.offset, this.limit);
      this.offset = start;
      if (start >= this.limit) return;
      const char: Char = codes[start] ?? 0;
      if (char === Char.CloseBrace && inInterpolation && braces === 0) return;
      if (char === Char.Hash) this.lineComment();
      else if (char === Char.Slash && this.at(start + 1) === Char.Star) this.blockComment();
      else if (!this.word(char)) {
        const kind = this.symbol();
        if (kind === Token.OpenBrace || kind === Token.OpenComputed) braces++;
        else if (kind === Token.CloseBrace) braces--;
        else if (kind === Token.OpenString) this.string(start, char === Char.Quote);
      }
    }
  }

  stringAt(start: number): Tokens {
    this.offset = start;
    this.symbol();
    this.string(start, this.at(start) === Char.Quote);
    return this.tokens;
  }

  /** Reads a path, URI, name or number, if one starts here. */
  private word(char: Char): boolean {
    const { codes, offset: start } = this;
    if (char === Char.Less) return this.match(SEARCH_PATH, Token.Literal);
    if (char === Char.Tilde) return this.path(start + 1);
    if (!isIn(CharClass.PathTail, char)) return false;
    if (start >= this.pathRunEnd) {
      this.pathRunEnd = codeRunEnd(CharClass.Path, codes, start, this.limit);
      this.tokens.longestWord = Math.max(this.tokens.longestWord, this.pathRunEnd - start);
    }
    if (this.path(this.pathRunEnd)) return true;
    if (!isIn(CharClass.NameStart, char)) {
      return (char === Char.Dot || isIn(CharClass.Digit, char)) && this.match(NUMBER, Token.Literal);
    }
    if (this.at(this.pathRunEnd) === Char.Colon && this.match(URI, Token.Literal)) return true;
    const end = codeRunEnd(CharClass.Name, codes, start, this.limit);
    this.emit(kindOfWord(codes, start, end), end);
    return true;
  }

  private path(slash: number): boolean {
    if (this.at(slash) !== Char.Slash) return false;
    if (!isIn(CharClass.Path, this.at(slash + 1)) && !this.opensInterpolation(slash + 1)) {
      // Nix has no token for `./`, but it is how every path looks while it is typed.
      return !isIn(CharClass.Path, this.at(this.offset - 1)) && this.match(BARE_PATH_ROOT, Token.Path);
    }
    this.emit(Token.Path, codeRunEnd(CharClass.PathTail, this.codes, slash, this.limit));
    while (this.opensInterpolation(this.offset)) {
      this.interpolation();
      const end = codeRunEnd(CharClass.PathTail, this.codes, this.offset, this.limit);
      if (end > this.offset) this.emit(Token.PathTail, end);
    }
    return true;
  }

  private symbol(): Token {
    const symbol = symbolAt(this.codes, this.offset, this.text.length);
    const kind = symbol?.kind ?? Token.Invalid;
    const length = symbol?.codes.length ?? ((this.text.codePointAt(this.offset) ?? 0) > 0xffff ? 2 : 1);
    this.emit(kind, this.offset + length);
    return kind;
  }

  private string(start: number, isQuoted: boolean): void {
    const outerLimit = this.enter(start);
    for (;;) {
      this.offset = isQuoted ? this.quotedTextEnd() : this.indentedTextEnd();
      if (!this.opensInterpolation(this.offset)) break;
      this.interpolation();
    }
    this.leave(Token.CloseString, isQuoted ? 1 : 2, outerLimit);
  }

  private quotedTextEnd(): number {
    const { codes, limit } = this;
    for (let offset = this.offset; offset < limit; offset++) {
      const char: Char = codes[offset] ?? 0;
      if (char === Char.Quote) return offset;
      if (char === Char.Backslash) offset++;
      else if (char === Char.Dollar) {
        const next = this.at(offset + 1);
        if (next === Char.OpenBrace) return offset;
        if (next === Char.Dollar) offset++;
      }
    }
    return limit;
  }

  private indentedTextEnd(): number {
    const { codes, limit } = this;
    for (let offset = this.offset; offset < limit; offset++) {
      const char: Char = codes[offset] ?? 0;
      if (char === Char.Dollar) {
        const next = this.at(offset + 1);
        if (next === Char.OpenBrace) return offset;
        if (next === Char.Dollar) offset++;
      } else if (char === Char.Apostrophe && this.at(offset + 1) === Char.Apostrophe) {
        const escaped = this.at(offset + 2);
        if (escaped === Char.Backslash) offset += 3;
        else if (escaped === Char.Dollar || escaped === Char.Apostrophe) offset += 2;
        else return offset;
      }
    }
    return limit;
  }

  private interpolation(): void {
    const outerLimit = this.enter(this.offset);
    this.emit(Token.OpenInterpolation, this.offset + 2);
    this.code(true);
    this.leave(Token.CloseInterpolation, 1, outerLimit);
  }

  private enter(opener: number): number {
    // A string and its interpolation are one level together.
    if (++this.depth > 2 * LIMITS.nesting) throw new NestedTooDeeply(opener);
    const outerLimit = this.limit;
    this.limit = this.limitOf(opener);
    return outerLimit;
  }

  private leave(closer: Token, length: number, outerLimit: number): void {
    this.emit(closer, this.offset < this.limit ? this.offset + length : this.offset);
    this.limit = outerLimit;
    this.depth--;
  }

  private limitOf(opener: number): number {
    return this.cuts.size === 0 ? this.limit : Math.min(this.limit, this.cuts.get(opener) ?? this.limit);
  }

  private lineComment(): void {
    const { codes, limit } = this;
    let end = this.offset;
    while (end < limit && codes[end] !== Char.Newline && codes[end] !== Char.Return) end++;
    this.comment("line", end);
  }

  private blockComment(): void {
    const { text, offset: start } = this;
    const limit = this.limitOf(start);
    const closer = text.indexOf("*/", start + 2);
    const isClosed = closer >= 0 && closer + 2 <= limit;
    const fourth = this.at(start + 3);
    const isDoc = this.at(start + 2) === Char.Star && fourth !== Char.Star && fourth !== Char.Slash;
    const comment = this.comment(isDoc ? "doc" : "block", isClosed ? closer + 2 : limit);
    if (!isClosed) this.openComments.push(comment);
  }

  private comment(style: Comment["style"], end: number): Comment {
    if (this.comments.length + this.tokens.count >= LIMITS.tokens) throw new TooManyTokens();
    const previousTokenEnd = this.tokens.end(this.tokens.count - 1);
    const comment = { start: this.offset, end, style, previousTokenEnd, nextTokenStart: this.text.length };
    this.comments.push(comment);
    this.offset = end;
    return comment;
  }

  private match(pattern: RegExp, kind: Token): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text) || pattern.lastIndex > this.limit) return false;
    this.emit(kind, pattern.lastIndex);
    return true;
  }

  private emit(kind: Token, end: number): void {
    while (this.commentsPlaced < this.comments.length) {
      const comment = this.comments[this.commentsPlaced++];
      if (comment) comment.nextTokenStart = this.offset;
    }
    this.tokens.push(kind, this.offset, end);
    this.offset = end;
  }

  private opensInterpolation(offset: number): boolean {
    return this.at(offset) === Char.Dollar && this.at(offset + 1) === Char.OpenBrace;
  }

  private at(offset: number): Char {
    return offset < this.limit ? (this.codes[offset] ?? 0) : Char.Newline;
  }
}
