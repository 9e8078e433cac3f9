import { LIMITS } from "../text/limits";

// prettier-ignore
export const enum Token {
  // Kinds that can end an enclosing construct come first: the recogniser keeps them in a bit set.
  Semicolon, Comma, Equals, Then, Else, Inherit,
  End, Invalid,
  Identifier, Or, Literal, Path, PathTail,
  If, Assert, With, Let, In, Rec,
  OpenParen, CloseParen, OpenBracket, CloseBracket, OpenBrace, CloseBrace,
  /** `${` in an attribute path, which a `CloseBrace` ends. */
  OpenComputed,
  OpenString, CloseString, OpenInterpolation, CloseInterpolation,
  Colon, Dot, Ellipsis, At, Question, Not, Minus,
  /** Binary operators, grouped as far as the rules about chaining them differ. */
  Arithmetic, Comparison, Equality, Logical, PipeInto, PipeFrom,
}

/**
 * The tokens of a text, in typed arrays. The text inside strings has no tokens. A string or an
 * interpolation that is never closed gets a closer with an empty span.
 */
export class Tokens {
  count = 0;
  /** The longest run of characters that could be part of a path, as all of `a++b.c` could. */
  longestWord = 0;
  private kinds: Uint8Array;
  private bounds: Int32Array;

  constructor(
    readonly text: string,
    capacity = Math.min(16 + (text.length >> 3), LIMITS.tokens),
  ) {
    this.kinds = new Uint8Array(capacity);
    this.bounds = new Int32Array(capacity * 2);
  }

  kind(index: number): Token {
    return index < this.count ? (this.kinds[index] ?? Token.End) : Token.End;
  }

  start(index: number): number {
    return index < this.count ? (this.bounds[index * 2] ?? 0) : this.text.length;
  }

  end(index: number): number {
    if (index < 0) return 0;
    return index < this.count ? (this.bounds[index * 2 + 1] ?? 0) : this.text.length;
  }

  source(index: number): string {
    return this.text.slice(this.start(index), this.end(index));
  }

  isEmpty(index: number): boolean {
    return this.start(index) === this.end(index);
  }

  /** The offset of the last line break between this token and the one before, or -1. */
  lineBreakBefore(index: number): number {
    const previousEnd = this.end(index - 1);
    for (let offset = this.start(index) - 1; offset >= previousEnd; offset--) {
      if (this.text.charCodeAt(offset) === 10) return offset;
    }
    return -1;
  }

  /** The end of the last written token that ends at or before `offset`; 0 where there is none. */
  endBefore(offset: number): number {
    return this.end(this.indexBefore(offset));
  }

  /** That token's index; -1 where there is none. */
  indexBefore(offset: number): number {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.end(middle) <= offset) low = middle + 1;
      else high = middle;
    }
    while (low > 0 && this.isEmpty(low - 1)) low--;
    return low - 1;
  }

  push(kind: Token, start: number, end: number): void {
    if (this.count === this.kinds.length) this.grow();
    this.kinds[this.count] = kind;
    this.bounds[this.count * 2] = start;
    this.bounds[this.count * 2 + 1] = end;
    this.count++;
  }

  private grow(): void {
    const { kinds, bounds } = this;
    if (kinds.length >= LIMITS.tokens) throw new TooManyTokens();
    this.kinds = new Uint8Array(Math.min(kinds.length * 2, LIMITS.tokens));
    this.kinds.set(kinds);
    this.bounds = new Int32Array(this.kinds.length * 2);
    this.bounds.set(bounds);
  }
}

/** Thrown where a text goes past a limit, with a message for its writer. */
export class PastLimit extends Error {
  constructor(
    readonly offset: number,
    reason: string,
  ) {
    super(`${reason}, so the file is not read.`);
  }
}

/** Thrown before anything recurses that deep. */
export class NestedTooDeeply extends PastLimit {
  constructor(offset: number) {
    super(offset, `This is nested more than ${LIMITS.nesting} levels deep`);
  }
}

export class TooManyTokens extends PastLimit {
  constructor() {
    super(0, `There are more than ${LIMITS.tokens.toLocaleString("en")} tokens and comments`);
  }
}
