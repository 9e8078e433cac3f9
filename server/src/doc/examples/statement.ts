import type { Span } from "../../text/span";
import { hasCode, indentOf } from "./code-lines";
import type { CodeLine } from "./model";

const NESTING = /[([{]|[)\]};]|(?<![\w'.-])(?:let|in|with|assert)(?![\w'-])/g;
const OPEN_END = /(?:[=:+*<&|!?@]|\s[-/>]|->|\|>|\/\/|(?<![\w'.-])(?:in|if|then|else|or|rec))$/;
const OPERATOR_START = /^\s*(?:\+|\/\/|&&|\|[|>]|<\||[=!]=|[-*/] |(?:in|then|else|or)(?![\w'-]))/;
const DEFINITION = /^\s*(?:([A-Za-z_][\w'-]*)(?:\.[\w'"-]+)*\s*=(?![=>])|inherit\s)/;

/** The lines of one expression or definition, told apart from the next by brackets and layout. */
export class Statement {
  readonly lines: CodeLine[] = [];
  /** The condition of each `assert` that stands outside all brackets, in offsets of the block's code. */
  readonly assertions: Span[] = [];
  private conditionStart = 0;
  private readonly openers: string[] = [];
  private endsOpen = false;
  private followsGap = false;

  /** Whether a bracket, a `let`, a `with` or an `assert` is still open. */
  get isNested(): boolean {
    return this.openers.length > 0;
  }

  get isOpen(): boolean {
    return this.isNested || this.endsOpen;
  }

  get isEmpty(): boolean {
    return this.lines.length === 0;
  }

  get isDefinition(): boolean {
    return DEFINITION.test(this.lines[0]?.shape ?? "");
  }

  get definedName(): string | undefined {
    return DEFINITION.exec(this.lines[0]?.shape ?? "")?.[1];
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
    if (!hasCode(line)) return;
    const shape = line.shape.trimEnd();
    this.endsOpen = OPEN_END.test(shape.slice(-6));
    for (const { 0: token, index } of shape.matchAll(NESTING)) {
      const opener = this.openers.at(-1);
      if (token === "assert" && opener === undefined) this.conditionStart = line.start + index + token.length;
      if (token === ";") {
        if (opener !== "with" && opener !== "assert") continue;
        this.openers.pop();
        if (opener === "assert" && !this.isNested)
          this.assertions.push({ start: this.conditionStart, end: line.start + index });
        this.endsOpen ||= index === shape.length - 1;
      } else if (token !== "in" && !")]}".includes(token)) this.openers.push(token);
      else if (token !== "in" || opener === "let") this.openers.pop();
    }
  }

  /** Whether the line goes on with this statement rather than start the next. */
  isContinuedBy(line: CodeLine): boolean {
    const [first] = this.lines;
    if (!first || this.isOpen || !hasCode(line) || startsWithOperator(line)) return true;
    const last = this.lines.findLast(hasCode)?.shape.trimEnd() ?? "";
    if (this.followsGap || last.endsWith(";") || DEFINITION.test(line.shape)) return false;
    const startsArgument = /^\s*[([{"\d]/.test(line.shape);
    if (first.shape.includes(" == ") && line.shape.includes(" == ")) return false;
    return indentOf(line) > indentOf(first) || (startsArgument && !this.isDefinition);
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
  return OPERATOR_START.test(line.shape);
}
