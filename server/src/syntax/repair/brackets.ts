import { LIMITS } from "../../text/limits";
import { NestedTooDeeply, Token, type Tokens } from "../tokens";

/**
 * Which closer belongs to which opener; `let` and `in` count as brackets. Indentation has a say
 * only where the two are unequal in number, so the layout of valid code never matters.
 */
export class Brackets {
  /** By opener: its closer, or the negated index of the token that it cannot reach beyond. */
  private readonly reaches: Int32Array;
  private readonly open: Opener[] = [];
  /** By kind of closer: how many more openers than closers are not yet accounted for. */
  private readonly lacking = new Int32Array(Token.CloseInterpolation + 1);
  private line = { indent: 0, first: 0 };

  constructor(private readonly tokens: Tokens) {
    this.reaches = new Int32Array(tokens.count);
    if (!this.pairIfNested()) this.pairByLayout();
  }

  /** Undefined for an opener that is never closed, and for any other token. */
  closerOf(opener: number): number | undefined {
    const reach = this.reaches[opener] ?? 0;
    return reach > 0 ? reach : undefined;
  }

  /** The first token that is not inside the opener's brackets. */
  limitOf(opener: number): number {
    return Math.abs(this.reaches[opener] ?? 0);
  }

  /** The quick way, for code in which each closer fits the last opener. It gives up at the first that does not. */
  private pairIfNested(): boolean {
    const { tokens, reaches } = this;
    const openers: number[] = [];
    for (let index = 0; index < tokens.count; index++) {
      const kind = tokens.kind(index);
      if (kind < Token.Let || kind > Token.CloseInterpolation) continue;
      if (isCloser(kind)) {
        const opener = openers.pop();
        if (opener === undefined || this.closerFor(opener) !== kind) return false;
        reaches[opener] = index;
      } else if (this.closerFor(index) !== undefined && openers.push(index) > 2 * LIMITS.nesting)
        return false;
    }
    return openers.length === 0;
  }

  private pairByLayout(): void {
    const { tokens } = this;
    this.reaches.fill(0);
    for (let index = 0; index < tokens.count; index++) {
      const closer = this.closerFor(index);
      if (closer !== undefined) this.count(closer, 1);
      else if (isCloser(tokens.kind(index))) this.count(tokens.kind(index), -1);
    }
    const isBalanced = this.lacking.every((count) => count === 0);
    for (let index = 0; index < tokens.count; index++) {
      if (!isBalanced) this.watchLayout(index);
      const closer = this.closerFor(index);
      if (closer !== undefined) this.push(index, closer);
      else if (isCloser(tokens.kind(index))) this.close(index, tokens.kind(index));
    }
    while (this.open.length > 0) this.abandon(tokens.count);
  }

  private closerFor(index: number): Token | undefined {
    switch (this.tokens.kind(index)) {
      case Token.OpenParen:
        return Token.CloseParen;
      case Token.OpenBracket:
        return Token.CloseBracket;
      case Token.OpenBrace:
      case Token.OpenComputed:
        return Token.CloseBrace;
      case Token.OpenString:
        return Token.CloseString;
      case Token.OpenInterpolation:
        return Token.CloseInterpolation;
      case Token.Let:
        return this.tokens.kind(index + 1) === Token.OpenBrace ? undefined : Token.In;
      default:
        return undefined;
    }
  }

  private push(index: number, closer: Token): void {
    if (this.open.length > 2 * LIMITS.nesting) throw new NestedTooDeeply(this.tokens.start(index));
    this.open.push({ index, closer, indent: this.line.indent, outdent: undefined, hasStatement: false });
  }

  private close(index: number, kind: Token): void {
    let depth = this.openerBelow(this.open.length, kind);
    while (depth >= 0 && this.lacks(kind) && this.isLeftOpen(depth)) {
      const outer = this.openerBelow(depth, kind);
      if (outer < 0) break;
      while (this.open.length > depth) this.abandon(index);
      depth = outer;
    }
    const opener = this.open[depth];
    if (!opener || (this.hasSurplus(kind) && this.isStray(depth))) return this.count(kind, 1);
    while (this.open.length > depth + 1) this.abandon(index);
    this.open.pop();
    this.reaches[opener.index] = index;
  }

  /** The lexer has paired the delimiters of strings, so no other bracket reaches across them. */
  private openerBelow(depth: number, closer: Token): number {
    for (let below = depth - 1; below >= 0; below--) {
      const expected = this.open[below]?.closer;
      if (expected === closer) return below;
      if (expected === Token.CloseInterpolation) break;
    }
    return -1;
  }

  /** Whether the code has stepped out of the opener, and the closer at hand does not line up with it. */
  private isLeftOpen(depth: number): boolean {
    const opener = this.open[depth];
    if (opener?.outdent === undefined) return false;
    return !(this.line.indent === opener.indent && isCloser(this.tokens.kind(this.line.first)));
  }

  /** Whether the closer at hand would cross an inner opener, or lies inside the opener's indented block. */
  private isStray(depth: number): boolean {
    const opener = this.open[depth];
    if (!opener || this.open.slice(depth + 1).some(({ closer }) => !this.lacks(closer))) return true;
    const opensBlock = this.tokens.lineBreakBefore(opener.index + 1) >= 0;
    return opensBlock && this.line.indent > opener.indent;
  }

  private abandon(index: number): void {
    const opener = this.open.pop();
    if (!opener) return;
    this.reaches[opener.index] = -(opener.outdent ?? index);
    this.count(opener.closer, -1);
  }

  private watchLayout(index: number): void {
    const kind = this.tokens.kind(index);
    const lineBreak = this.tokens.lineBreakBefore(index);
    if (lineBreak >= 0) {
      this.line = { indent: indentAfter(this.tokens.text, lineBreak), first: index };
      this.markOutdents(index, isCloser(kind) || CONTINUATIONS.has(kind));
    }
    const top = this.open.at(-1);
    if (top?.closer !== Token.CloseParen && top?.closer !== Token.CloseBracket) return;
    if (kind === Token.With || kind === Token.Assert) top.hasStatement = true;
    const endsBinding = kind === Token.Semicolon && !top.hasStatement;
    if (endsBinding && this.lacks(top.closer)) {
      this.abandon(index);
      this.watchLayout(index);
    }
  }

  private markOutdents(index: number, mayLineUp: boolean): void {
    const { indent } = this.line;
    for (let depth = this.open.length - 1; depth >= 0; depth--) {
      const opener = this.open[depth];
      if (!opener || opener.closer === Token.CloseString || opener.closer === Token.CloseInterpolation)
        return;
      // Some files do not indent their outermost block.
      const isOutside = indent < opener.indent || (indent === opener.indent && indent > 0 && !mayLineUp);
      if (isOutside) opener.outdent ??= index;
    }
  }

  private lacks(closer: Token): boolean {
    return (this.lacking[closer] ?? 0) > 0;
  }

  private hasSurplus(closer: Token): boolean {
    return (this.lacking[closer] ?? 0) < 0;
  }

  private count(closer: Token, by: number): void {
    this.lacking[closer] = (this.lacking[closer] ?? 0) + by;
  }
}

interface Opener {
  readonly index: number;
  readonly closer: Token;
  /** That of the opener's line. */
  readonly indent: number;
  /** The first later token that starts a line too far left to be inside. */
  outdent: number | undefined;
  /** Whether a `with` or `assert` explains a semicolon. */
  hasStatement: boolean;
}

/** Tokens that common styles put right below the start of the line that they continue. */
const CONTINUATIONS = new Set([Token.Comma, Token.Then, Token.Else, Token.Arithmetic, Token.Logical]);

function isCloser(kind: Token): boolean {
  switch (kind) {
    case Token.CloseParen:
    case Token.CloseBracket:
    case Token.CloseBrace:
    case Token.CloseString:
    case Token.CloseInterpolation:
    case Token.In:
      return true;
    default:
      return false;
  }
}

function indentAfter(text: string, lineBreak: number): number {
  let end = lineBreak + 1;
  while (text[end] === " " || text[end] === "\t") end++;
  return end - lineBreak - 1;
}
