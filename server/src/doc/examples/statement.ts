import { LineTokens, Unfinished } from "../../syntax/scans/line-tokens";
import { oncePer } from "../../text/once-per";
import type { Span } from "../../text/span";
import { hasCode, indentOf } from "./code-lines";
import type { CodeLine } from "./model";

/** The lines of one expression or definition, told apart from the next by brackets and layout. */
export class Statement {
  readonly lines: CodeLine[] = [];
  private readonly unfinished = new Unfinished();
  private followsGap = false;

  /** The condition of each `assert` that stands outside all brackets, in offsets of the block's code. */
  get assertions(): readonly Span[] {
    return this.unfinished.assertions;
  }

  /** Whether a bracket, a `let`, a `with` or an `assert` is still open. */
  get isNested(): boolean {
    return this.unfinished.isNested;
  }

  get isOpen(): boolean {
    return this.isNested || this.unfinished.awaitsOperand;
  }

  get isEmpty(): boolean {
    return this.lines.length === 0;
  }

  get isDefinition(): boolean {
    return this.lines[0] !== undefined && tokensOf(this.lines[0]).isDefinition;
  }

  get definedName(): string | undefined {
    return this.lines[0] && tokensOf(this.lines[0]).definedName;
  }

  /** From the first code to the last. */
  get span(): Span {
    const [first] = this.lines;
    const last = this.lines.findLast(hasCode);
    if (!first || !last) return { start: 0, end: 0 };
    return { start: first.start + indentOf(first), end: last.start + last.shape.trimEnd().length };
  }

  /** As long as `text`, without the content of strings and comments. */
  get shape(): string {
    return this.joined(({ shape }) => shape);
  }

  get text(): string {
    return this.joined(({ text }) => text);
  }

  add(line: CodeLine): void {
    this.followsGap = !hasCode(line) && (this.followsGap || line.text.trim() === "");
    if (hasCode(line) || !this.isEmpty) this.lines.push(line);
    if (hasCode(line)) this.unfinished.add(tokensOf(line), line.start);
  }

  /** A copy with one more line. */
  with(line: CodeLine): Statement {
    const longer = new Statement();
    for (const each of [...this.lines, line]) longer.add(each);
    return longer;
  }

  /** Whether the line goes on with this statement rather than start the next. */
  isContinuedBy(line: CodeLine): boolean {
    const [first] = this.lines;
    if (!first || this.isOpen || !hasCode(line) || startsWithOperator(line)) return true;
    const last = this.lines.findLast(hasCode)?.shape.trimEnd() ?? "";
    const tokens = tokensOf(line);
    if (this.followsGap || last.endsWith(";") || tokens.isDefinition) return false;
    if (tokens.hasEquation && tokensOf(first).hasEquation) return false;
    return indentOf(line) > indentOf(first) || (tokens.startsWithData && !this.isDefinition);
  }

  private joined(textOf: (line: CodeLine) => string): string {
    const [first] = this.lines;
    const last = this.lines.findLastIndex(hasCode);
    return this.lines
      .slice(0, last + 1)
      .map((line, index) => textOf(line).slice(0, index === last ? line.shape.trimEnd().length : undefined))
      .join("\n")
      .slice(first ? indentOf(first) : 0);
  }
}

export function startsWithOperator(line: CodeLine): boolean {
  return tokensOf(line).startsWithOperator;
}

const tokensOf = oncePer((line: CodeLine) => new LineTokens(line.shape));
