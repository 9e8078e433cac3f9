import { type ExpressionReader, stopsOf, type Outside, type TokenReader } from "../token-reader";
import { Token } from "../../tokens";

/** Inserted for a name or a value. As its span is empty, it becomes an empty name or a `missing`. */
export const PLACEHOLDER = "_";

const BINDING_END = stopsOf(Token.Semicolon, Token.Equals, Token.Inherit);

/** The part of the recogniser for bindings, attribute paths and the strings that can be names. */
export class AttributeRecogniser {
  constructor(
    private readonly reader: TokenReader,
    private readonly expressions: ExpressionReader,
  ) {}

  set(): void {
    const outside = this.reader.enter();
    this.bindings(outside, true);
    this.reader.leave(outside, "}");
  }

  /** From `let` to `in`. Where `in` is missing, a bare name is taken for the body. */
  letBindings(): void {
    const outside = this.reader.enter();
    this.bindings(outside, this.reader.isClosed(outside));
    this.reader.leave(outside, "in");
  }

  /** The path after the `.` of a selection or after `?`. */
  selectedPath(): void {
    const { reader } = this;
    let names = 0;
    do {
      reader.limitNesting(++names);
      if (this.atName() && !this.atDetachedBinding()) this.name();
      else return reader.append(` ${PLACEHOLDER} `, "An attribute name is missing after this.");
    } while (reader.accept(Token.Dot));
  }

  string(): void {
    const { reader } = this;
    const quote = reader.tokens.source(reader.index);
    const outside = reader.enter();
    while (reader.is(Token.OpenInterpolation)) this.interpolation();
    reader.leave(outside, quote);
  }

  interpolation(): void {
    const outside = this.reader.enter();
    this.expressions.expression(0);
    this.reader.leave(outside, "}");
  }

  private bindings(outside: Outside, takesBareNames: boolean): void {
    const { reader } = this;
    const isClosed = reader.isClosed(outside);
    const mark = reader.runs.begin();
    while (!reader.is(Token.End)) {
      if (reader.is(Token.Inherit)) this.inherit();
      else if (this.atName() && (takesBareNames || reader.atBinding())) this.binding();
      else if (!isClosed && (!takesBareNames || reader.atStop() || reader.kind >= Token.Question)) break;
      else if (reader.is(Token.Comma)) reader.skip("A binding ends with `;`, not with a comma.");
      else reader.skip();
    }
    reader.runs.close(mark);
  }

  private binding(): void {
    const { reader } = this;
    const { stops: outerStops, offset } = reader;
    reader.stops |= BINDING_END;
    const start = reader.tokens.start(reader.index);
    this.name();
    for (let names = 2; reader.accept(Token.Dot); names++) {
      reader.limitNesting(names);
      if (this.atName()) this.name();
      else reader.append(` ${PLACEHOLDER} `, "An attribute name is missing after this.");
    }
    if (reader.accept(Token.Equals)) this.value();
    else this.bindingWithoutEquals(start);
    reader.stops = outerStops;
    reader.runs.add(offset, reader.reached, "binding");
  }

  private value(): void {
    this.expressions.expression(0);
    this.reader.expect(Token.Semicolon, ";", "A `;` is missing after this.");
  }

  private bindingWithoutEquals(start: number): void {
    const { reader } = this;
    const span = { start, end: reader.tokens.end(reader.index - 1) };
    if (reader.is(Token.Colon)) reader.skip("Use `=` to give an attribute its value.");
    if (reader.atStop() || reader.is(Token.Comma) || reader.startsLine()) {
      reader.insert(`= ${PLACEHOLDER}`, "This attribute needs `=` and a value.", span);
      // What follows on a later line is another binding, even if it is half-typed too.
      if (!reader.accept(Token.Semicolon)) reader.insertQuietly(";");
    } else {
      reader.insert("=", "An `=` is missing after this name.", span);
      this.value();
    }
  }

  private inherit(): void {
    const { reader } = this;
    const { stops: outerStops, offset } = reader;
    reader.advance();
    reader.stops |= BINDING_END;
    const hasSource = reader.is(Token.OpenParen);
    if (hasSource) {
      const outside = reader.enter();
      this.expressions.expression(0);
      reader.leave(outside, ")");
    }
    while (!reader.atStop()) {
      if (this.atName()) this.name();
      else reader.skip();
    }
    reader.expect(Token.Semicolon, ";", "A `;` is missing after this.");
    reader.stops = outerStops;
    reader.runs.add(offset, reader.reached, hasSource ? "inherit_from" : "inherit");
  }

  private name(): void {
    if (this.reader.is(Token.OpenString)) this.string();
    else if (this.reader.is(Token.OpenComputed)) this.interpolation();
    else this.reader.advance();
  }

  private atName(): boolean {
    const { kind, tokens, index } = this.reader;
    if (kind === Token.OpenString) return tokens.text[tokens.start(index)] === '"';
    return kind === Token.Identifier || kind === Token.Or || kind === Token.OpenComputed;
  }

  private atDetachedBinding(): boolean {
    const { tokens, index } = this.reader;
    return tokens.end(index - 1) < tokens.start(index) && this.reader.atNextBinding();
  }
}
