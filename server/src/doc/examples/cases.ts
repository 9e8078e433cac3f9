import type { Span } from "../../text/span";
import type { Example } from "../model";
import { codeLinesOf, hasCode, partOf } from "./code-lines";
import type { Case, CodeLine, Definition } from "./model";
import { PROMPT, withPlainPrompts } from "./prompts";
import { type Marker, markerIn, readResult, type Result, TRACE } from "./results";
import { Statement } from "./statement";
import { areWholeBindings, isWholeExpression, obstacleOf } from "./whole";

type Block = Pick<Example, "code" | "info">;

const NO_TEST = /^(?:no-?test|no_run|ignore)$/;
const NIX_FENCE = /^(?:nix|nix-?repl|repl)$/i;
const PROSE = /^\s*(?:[A-Z][a-z']*,? [a-z][^=;"{}[\]]*|[A-Z][\w ]*:|:::|\$ .*)$/;

/** The cases of each block of one doc. What a block defines holds in those after it. */
export function casesOf(blocks: readonly Block[]): Case[][] {
  let definitions: readonly Definition[] = [];
  return blocks.map(({ code, info }, index) => {
    const words = info.flatMap((word) => word.split(/[,{}.]/)).filter(Boolean);
    const isExcluded = words.some((word) => NO_TEST.test(word));
    const isNix = isExcluded || NIX_FENCE.test(words[0] ?? "nix") || code.includes("nix-repl>");
    if (!isNix) return [];
    const splitter = new Splitter(codeLinesOf(withPlainPrompts(code)), definitions);
    const found = splitter.split();
    const preparesNextBlock = splitter.definitions !== definitions && index < blocks.length - 1;
    ({ definitions } = splitter);
    const isIllustration = found.every(({ expected }) => expected === undefined);
    const cases = !isIllustration
      ? found
      : preparesNextBlock || code.trim() === ""
        ? []
        : [illustration(code)];
    return isExcluded ? cases.map((each) => ({ ...each, obstacle: "its fence is marked no-test" })) : cases;
  });
}

/** A block that states no result counts once, however many expressions it shows. */
function illustration(code: string): Case {
  const obstacle = obstacleOf(code, undefined, false);
  return {
    start: 0,
    end: code.length,
    code,
    expected: undefined,
    expectsError: false,
    definitions: [],
    obstacle,
  };
}

class Splitter {
  private readonly cases: Case[] = [];
  private statement = new Statement();
  /** After a prompt or a line that Nix printed, the result needs no marker. */
  private isPrompted = false;

  constructor(
    private readonly lines: readonly CodeLine[],
    public definitions: readonly Definition[],
  ) {}

  split(): Case[] {
    for (let index = 0; index < this.lines.length; index++) index = this.read(index);
    this.finish(undefined);
    return this.cases;
  }

  /** Gives the index of the last line that it has used. */
  private read(index: number): number {
    let line = this.lines[index];
    if (!line) return index;
    if (TRACE.test(line.text) && !this.statement.isNested) {
      this.isPrompted ||= !this.statement.isEmpty && /^\s*stderr>/.test(line.text);
      return index;
    }
    const prompt = this.promptOf(line);
    if (prompt !== undefined) this.finish(undefined);
    const promptLength = prompt?.length ?? 0;
    this.isPrompted ||= prompt !== undefined;

    const marker = markerIn(line);
    const before = partOf(line, promptLength, Math.max(promptLength, marker?.from ?? line.text.length));
    if (prompt === undefined && this.isAnswer(before))
      return this.finishAt(index, { from: 0, to: 0, kind: "plain" });
    if (!this.statement.isContinuedBy(before)) this.finish(undefined);
    if (marker && this.marksResult(marker, before, index)) {
      this.statement.add(before);
      return this.finishAt(index, marker);
    }
    line = partOf(line, promptLength);
    if (!this.statement.isEmpty || !PROSE.test(line.shape)) this.statement.add(line);
    return index;
  }

  /** A `>` compares inside brackets, and marks output in a block that opens without one. */
  private promptOf({ text }: CodeLine): string | undefined {
    const prompt = PROMPT.exec(text)?.[0];
    if (!prompt?.trimStart().startsWith(">")) return prompt;
    const isTranscript = PROMPT.test(this.lines.find(hasCode)?.text ?? "");
    return isTranscript && !this.statement.isNested ? prompt : undefined;
  }

  private isAnswer(line: CodeLine): boolean {
    const { statement } = this;
    if (!this.isPrompted || !hasCode(line) || statement.isEmpty) return false;
    return !statement.isOpen && !statement.isDefinition;
  }

  private marksResult({ kind }: Marker, before: CodeLine, index: number): boolean {
    if (kind === "plain") return true;
    const code = new Statement();
    for (const line of [...this.statement.lines, before]) code.add(line);
    if (code.isEmpty || code.isOpen) return false;
    if (kind === "comment") return true;
    // An arrow in a function, in a definition or before another marker is an implication.
    const next = this.lines.find((line, at) => at > index && line.text.trim() !== "");
    const marker = next && !PROMPT.test(next.text) ? markerIn(next) : undefined;
    if (next && marker && !hasCode(partOf(next, 0, marker.from))) return false;
    return !hasCode(before) || !(code.isDefinition || /^[\w'-]+ ?:/.test(code.shape));
  }

  private finishAt(index: number, marker: Marker): number {
    const result = readResult(this.lines, index, marker);
    this.finish(result, this.lines[result.last]?.end);
    return result.last;
  }

  private finish(result: Result | undefined, resultEnd = 0): void {
    const { statement, definitions } = this;
    this.statement = new Statement();
    this.isPrompted = false;
    if (statement.isEmpty) return;
    const { shape, span, isDefinition } = statement;
    let code = statement.text.replace(/;$/, "");
    if (isDefinition) this.define(statement.definedName, `${code}\n;`);
    if (isDefinition && !result) return;
    if (isDefinition) code = code.slice(shape.indexOf("=") + 1).trimStart();

    // A `let … in` that stands apart serves all the examples below it.
    const sharedLet = /^let\s([^]*\s)in[ \t]*\n(?:[ \t]*\n|(?=.*$))/.exec(shape)?.[1];
    const isInline = this.lines.some(({ start, end }) => start <= span.end && span.end < end);
    if (sharedLet !== undefined && isInline) this.define(undefined, code.slice(4, 4 + sharedLet.length));

    if (!result && this.addAssertions(statement)) return;
    const [left = code, right] = result ? [] : equationIn(code, shape);
    const expected = result?.text ?? right;
    const expectsError = result?.isError ?? false;
    const obstacle = obstacleOf(left, expected, expectsError);
    if (expected === undefined && !isWholeExpression(left)) return;
    const end = Math.max(span.end, resultEnd);
    this.cases.push({ start: span.start, end, code: left, expected, expectsError, definitions, obstacle });
  }

  /** Each `assert a == b;` is a case, and `assert a;` expects `true`. A `let` or `with` may stand before them. */
  private addAssertions({ assertions, span, text, shape }: Statement): boolean {
    const part = (whole: string, { start, end }: Span): string =>
      whole.slice(start - span.start, end - span.start);
    const opening = text.slice(0, (assertions[0]?.start ?? 0) - span.start - "assert".length);
    if (assertions.length === 0 || !/^(?:$|(?:let|with)\s)/.test(opening)) return false;
    for (const condition of assertions) {
      const code = part(text, condition);
      const [left = code, right = "true"] = equationIn(code, part(shape, condition));
      const sides = {
        code: opening + left.trim(),
        expected: (right === "true" ? "" : opening) + right.trim(),
      };
      const obstacle = obstacleOf(sides.code, sides.expected, false);
      this.cases.push({
        ...condition,
        ...sides,
        expectsError: false,
        definitions: this.definitions,
        obstacle,
      });
    }
    return true;
  }

  private define(name: string | undefined, text: string): void {
    const previous = this.definitions.at(-1);
    // `a.b = 1` and `a.c = 2` make one set.
    const addsToSet =
      name !== undefined && [previous?.bindings, text].every((each) => each?.startsWith(`${name}.`));
    const bindings = addsToSet ? `${previous?.bindings}\n${text}` : text;
    this.definitions = [
      ...this.definitions.slice(0, addsToSet ? -1 : undefined),
      { name, bindings: areWholeBindings(bindings) ? bindings : undefined },
    ];
  }
}

/** The sides of `call == value`, which states a result too. */
function equationIn(code: string, shape: string): [string, string] | [] {
  const at = shape.search(/\s==\s/);
  if (at < 0) return [];
  const sides: [string, string] = [code.slice(0, at).trimEnd(), code.slice(at + 3).trimStart()];
  // In these, `==` is not the outermost operator.
  const isInner = /&&|\|\||->|^(?:[\w'-]+|\{[^]*\})\s*[:@]|^(?:let|with|assert|if|!)/.test(shape.trimStart());
  return !isInner && sides.every(isWholeExpression) ? sides : [];
}
