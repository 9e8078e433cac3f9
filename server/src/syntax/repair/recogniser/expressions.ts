import { atFormals, readFormals } from "./formals";
import { AttributeRecogniser, PLACEHOLDER } from "./attributes";
import { type ExpressionReader, stopsOf, type Stops, type TokenReader } from "../token-reader";
import { Token } from "../../tokens";

/** Reads a whole file by Nix's grammar. The reader is left with the patches that make it valid. */
export function recognise(reader: TokenReader): void {
  if (reader.is(Token.End)) return;
  new Recogniser(reader).expression(0);
  while (!reader.is(Token.End)) reader.skip();
}

const SEMICOLON = stopsOf(Token.Semicolon);
const THEN_OR_ELSE = stopsOf(Token.Then, Token.Else);
const ELSE = stopsOf(Token.Else);

class Recogniser implements ExpressionReader {
  private readonly attributes: AttributeRecogniser;
  private depth = 0;

  constructor(private readonly reader: TokenReader) {
    this.attributes = new AttributeRecogniser(reader, this);
  }

  /** Reads an expression that one of `stops`, or of those already waited for, will end. */
  expression(stops: Stops): void {
    const { reader } = this;
    const outerStops = reader.stops;
    reader.stops |= stops;
    this.descend();
    // A chain of `else if` opens no scopes, so it may be of any length.
    for (let scopes = 0, isIf = reader.is(Token.If); this.head(); isIf = reader.is(Token.If))
      if (!isIf) reader.limitNesting(++scopes);
    this.operations();
    this.depth--;
    reader.stops = outerStops;
  }

  /** Reads what comes before a body or an `else` branch, if such a thing starts here. */
  private head(): boolean {
    const { reader } = this;
    if (reader.atPlainValue()) return false;
    while (!this.atSimple() && !this.atHead() && !this.atPrefix() && !reader.atStop()) reader.skip();
    if (!this.atHead()) return false;
    if (reader.accept(Token.If)) {
      this.expression(THEN_OR_ELSE);
      this.expectKeyword(Token.Then, "then", ELSE);
      this.expression(ELSE);
      this.expectKeyword(Token.Else, "else", 0);
    } else if (reader.accept(Token.With) || reader.accept(Token.Assert)) {
      this.expression(SEMICOLON);
      reader.expect(Token.Semicolon, ";", "A `;` is missing after this.");
    } else if (reader.is(Token.Let)) this.attributes.letBindings();
    else this.parameters();
    return true;
  }

  private expectKeyword(kind: Token, text: string, later: Stops): void {
    const { reader } = this;
    const outerStops = reader.stops;
    reader.stops |= later;
    reader.expect(kind, text, `The \`if\` needs its \`${text}\` after this.`);
    reader.stops = outerStops;
  }

  private parameters(): void {
    const { reader } = this;
    if (reader.accept(Token.Identifier)) {
      if (reader.accept(Token.At)) {
        if (reader.is(Token.OpenBrace)) readFormals(reader, this);
        else reader.insert("{ }", "Formals such as `{ a, b }` are missing after `@`.");
      }
    } else {
      readFormals(reader, this);
      if (reader.accept(Token.At) && !reader.accept(Token.Identifier)) {
        reader.insert(PLACEHOLDER, "A name is missing after `@`.");
      }
    }
    if (!reader.accept(Token.Colon)) reader.insert(":", "A `:` is missing before the function's body.");
  }

  /** Operands and operators. Precedence is tree-sitter's business; only forbidden chains are noted. */
  private operations(): void {
    const { reader } = this;
    let comparison = false;
    let equality = false;
    let pipe: Token | undefined;
    for (;;) {
      while (this.atPrefix()) reader.advance();
      this.application();
      while (reader.accept(Token.Question)) this.attributes.selectedPath();
      const { kind } = reader;
      if (kind < Token.Minus) return;
      const isPipe = kind === Token.PipeInto || kind === Token.PipeFrom;
      const isChained = kind === Token.Comparison ? comparison : kind === Token.Equality && equality;
      if (isChained || (isPipe && (pipe ?? kind) !== kind)) {
        reader.report(
          "These operators need parentheses to say which comes first.",
          reader.spanOf(reader.index),
        );
      }
      if (kind >= Token.Comparison) comparison = kind === Token.Comparison;
      if (kind >= Token.Equality) equality = kind === Token.Equality;
      if (isPipe) pipe = kind;
      reader.advance();
    }
  }

  private application(): void {
    const { reader } = this;
    this.operand();
    while (reader.kind < Token.Question || reader.is(Token.Not)) {
      if (reader.atPlainValue()) reader.advance();
      else if (reader.atStop()) return;
      else if (this.atSimple() || this.atHead()) this.operand();
      else reader.skip();
    }
  }

  /** One item of a list or a call, with its attribute path and `or`. */
  private operand(): void {
    const { reader } = this;
    do {
      if (reader.atPlainValue()) return reader.advance();
      while (!this.atSimple() && !this.atHead() && !reader.atStop() && reader.kind < Token.Question)
        reader.skip();
      if (this.atHead()) return this.parenthesise();
      if (this.atSimple() && !reader.atNextBinding()) this.simple();
      else reader.insert(PLACEHOLDER, "A value is missing after this.");
      if (!reader.accept(Token.Dot)) return;
      this.attributes.selectedPath();
    } while (reader.accept(Token.Or));
  }

  private parenthesise(): void {
    const { reader } = this;
    const what = reader.is(Token.Identifier) || reader.is(Token.OpenBrace) ? "function" : "expression";
    reader.insert("(", `Here, this ${what} needs parentheses around it.`, reader.spanOf(reader.index));
    this.expression(0);
    reader.insertQuietly(")");
  }

  private simple(): void {
    const { reader } = this;
    switch (reader.kind) {
      case Token.OpenParen: {
        const outside = reader.enter();
        this.expression(0);
        return reader.leave(outside, ")");
      }
      case Token.OpenBracket:
        return this.list();
      case Token.Rec:
      case Token.Let:
        reader.advance();
        if (reader.is(Token.OpenBrace)) return this.attributes.set();
        return reader.insert("{ }", "A set is missing after `rec`.");
      case Token.OpenBrace:
        return this.attributes.set();
      case Token.OpenString:
        return this.attributes.string();
      case Token.Path:
        return this.path();
      default:
        return reader.advance();
    }
  }

  private list(): void {
    const { reader } = this;
    const outside = reader.enter();
    this.descend();
    while (!reader.atStop()) {
      if (this.atSimple() || this.atHead()) this.operand();
      else if (reader.is(Token.Comma)) reader.skip("Spaces separate the items of a list, not commas.");
      else if (!reader.isClosed(outside)) break;
      else if (reader.kind >= Token.Question)
        reader.skip("In a list, an operation needs parentheses around it.");
      else reader.skip();
    }
    this.depth--;
    reader.leave(outside, "]");
  }

  private path(): void {
    const { reader } = this;
    reader.advance();
    while (reader.is(Token.OpenInterpolation)) {
      this.attributes.interpolation();
      reader.accept(Token.PathTail);
    }
    const { tokens, index } = reader;
    const endsWithSlash = !tokens.isEmpty(index - 1) && tokens.text[tokens.end(index - 1) - 1] === "/";
    if (endsWithSlash) reader.append(`${PLACEHOLDER} `, "A path cannot end with `/`.");
  }

  private atHead(): boolean {
    const { reader } = this;
    switch (reader.kind) {
      case Token.If:
      case Token.With:
      case Token.Assert:
        return true;
      case Token.Let:
        return reader.tokens.kind(reader.index + 1) !== Token.OpenBrace;
      case Token.Identifier: {
        const next = reader.peek(reader.index + 1);
        return next === Token.At || next === Token.Colon;
      }
      case Token.OpenBrace:
        return atFormals(reader);
      default:
        return false;
    }
  }

  private atSimple(): boolean {
    switch (this.reader.kind) {
      case Token.Identifier:
      case Token.Or:
      case Token.Literal:
      case Token.Path:
      case Token.Rec:
      case Token.Let:
      case Token.OpenParen:
      case Token.OpenBracket:
      case Token.OpenBrace:
      case Token.OpenString:
        return true;
      default:
        return false;
    }
  }

  private atPrefix(): boolean {
    return this.reader.is(Token.Not) || this.reader.is(Token.Minus);
  }

  private descend(): void {
    // The file's own expression is inside nothing.
    this.reader.limitNesting(this.depth++);
  }
}
