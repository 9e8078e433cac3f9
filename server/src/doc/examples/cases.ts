import { boundValuesIn } from "../../syntax/scans/binding-tokens";
import { calleesIn } from "../../syntax/scans/fragments";
import { sliceOf, type Span } from "../../text/span";
import type { Example } from "../model";
import { codeLinesOf, hasCode, indentOf, partOf } from "./code-lines";
import type { Case, CodeLine, ExampleBinding } from "./model";
import { isCall, PRINTED, PROMPT, withPlainPrompts } from "./prompts";
import { type Marker, markerIn, readResult, readResults, type StatedResult, TRACE } from "./results";
import { Statement } from "./statement";
import { areWholeBindings, isWholeExpression, obstacleOf } from "./whole";

type FencedCode = Pick<Example, "code" | "info">;

const NO_TEST = /^(?:no-?test|no_run|ignore)$/;
const NIX_FENCE = /^(?:nix|nix-?repl|repl)$/i;
const UNCLEAR = "it is not clear which call the result belongs to";
const PROSE = /^\s*(?:[A-Z][a-z']*,? [a-z][^=;"{}[\]]*|[A-Z][\w ]*:|:::|\$ .*)$/;

/** The cases of each block of one doc. What a block defines holds in those after it. */
export function casesOf(blocks: readonly FencedCode[]): Case[][] {
  let definitions: readonly ExampleBinding[] = [];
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
  /** The results beside bindings of the statement, by where each binding ends in its text. */
  private readonly besideBindings = new Map<number, { result: StatedResult; span: Span }>();
  /** The calls directly above the statement that have no result of their own. */
  private unanswered: Case[] = [];
  /** Once a result has no call before it, the block may have each above its call. */
  private hasStrayResult = false;

  constructor(
    private readonly lines: readonly CodeLine[],
    public definitions: readonly ExampleBinding[],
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
    if (marker && this.isBesideBinding(marker, before)) {
      const result = readResult(this.lines, index, marker);
      // Blanks in place of the result keep the offsets of what follows.
      const blanks = " ".repeat((this.lines[result.last]?.end ?? before.end) - before.end);
      this.statement.add({ ...before, text: before.text + blanks, shape: before.shape + blanks });
      const span = {
        start: before.start + indentOf(before),
        end: this.lines[result.last]?.end ?? before.end,
      };
      this.besideBindings.set(this.statement.text.length, { result, span });
      return result.last;
    }
    this.hasStrayResult ||=
      marker?.kind === "comment" && this.cases.length === 0 && this.statement.isEmpty && !hasCode(before);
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

  /** `a = f 1; # => 2`, inside a set or a `let`. */
  private isBesideBinding({ kind }: Marker, before: CodeLine): boolean {
    if (kind === "arrow" || (kind === "plain" && !hasCode(before))) return false;
    const code = this.statement.with(before);
    return code.isNested && code.shape.endsWith(";");
  }

  private marksResult({ kind }: Marker, before: CodeLine, index: number): boolean {
    if (kind === "plain") return true;
    const code = this.statement.with(before);
    if (code.isEmpty || code.isOpen) return false;
    if (kind === "comment") return hasCode(before) || !endsInCommentedCall(this.statement);
    // An arrow in a function, in a definition or before another marker is an implication.
    const next = this.lines.find((line, at) => at > index && line.text.trim() !== "");
    const marker = next && !PROMPT.test(next.text) ? markerIn(next) : undefined;
    if (next && marker && !hasCode(partOf(next, 0, marker.from))) return false;
    return !hasCode(before) || !(code.isDefinition || /^[\w'-]+ ?:/.test(code.shape));
  }

  /** Reads a result, and those that follow it with no call in between. */
  private finishAt(index: number, marker: Marker): number {
    const results = readResults(this.lines, index, marker);
    const last = results.at(-1)?.last ?? index;
    const above = this.unanswered;
    const [first, ...later] = results;
    const count = this.cases.length;
    this.finish(first);
    const call = this.cases[count];
    if (!call || this.cases.length > count + 1) return last;
    const answered = (each: Case, { text, isError, last: line }: StatedResult): Case => ({
      ...each,
      end: this.lines[line]?.end ?? each.end,
      expected: text,
      expectsError: isError,
      obstacle: obstacleOf(each.code, text, isError),
    });
    // `f 1`, `f 2`, `=> 1`, `=> 2` lists the results in order. `f 1`, `=> 1 + 1`, `=> 2` works one out.
    const isListed = later.length > 0 && later.length === above.length;
    const calls = isListed ? [...above, call] : results.map(() => call);
    const paired = calls.flatMap((each, at) => (results[at] ? answered(each, results[at]) : []));
    const isUnclear =
      this.hasStrayResult ||
      (above.length > 0 && !isListed && (later.length > 0 || isFollowedByValue(this.lines, last)));
    this.cases.splice(
      isListed ? count - above.length : count,
      Infinity,
      ...(isUnclear ? [{ ...call, obstacle: UNCLEAR }] : paired),
    );
    return last;
  }

  private finish(result: StatedResult | undefined): void {
    const { statement, definitions, unanswered } = this;
    this.statement = new Statement();
    this.isPrompted = false;
    if (statement.isEmpty) return;
    this.unanswered = [];
    const statesInside = this.addBesideBindings(statement);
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
    if (expected === undefined && (statesInside || !isWholeExpression(left))) return;
    const found = { ...span, code: left, expected, expectsError, definitions, obstacle };
    this.cases.push(found);
    if (expected === undefined) this.unanswered = [...unanswered, found];
  }

  /** Only the value of a call is stated so. Beside `port = 80;`, an arrow says something else. */
  private addBesideBindings({ text }: Statement): boolean {
    const count = this.cases.length;
    const values = this.besideBindings.size > 0 ? boundValuesIn(text) : undefined;
    for (const [end, { result, span }] of this.besideBindings) {
      const bound = values?.get(end);
      const code = bound ? sliceOf(text, bound.value) : "";
      if (!bound || calleesIn(code).length === 0) continue;
      const scopes = bound.scopes.map((scope) => sliceOf(text, scope)).filter(areWholeBindings);
      const definitions = [...this.definitions, ...scopes.map((bindings) => ({ name: undefined, bindings }))];
      const obstacle = obstacleOf(code, result.text, result.isError);
      this.cases.push({
        ...span,
        code,
        expected: result.text,
        expectsError: result.isError,
        definitions,
        obstacle,
      });
    }
    this.besideBindings.clear();
    return this.cases.length > count;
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

/** In `f 1`, `# f 2`, `# => 3`, the result is that of the call in the comment. */
function endsInCommentedCall({ lines }: Statement): boolean {
  const last = lines.findLast(({ text }) => text.trim() !== "");
  const comment = last && !hasCode(last) ? last.text.replace(/^\s*#+\s*/, "") : "";
  return isCall(comment);
}

/** In `f 1`, `f 2`, `=>`, `1`, `2`, the values may be one for each call. */
function isFollowedByValue(lines: readonly CodeLine[], last: number): boolean {
  const [next, after] = [lines[last + 1], lines[last + 2]];
  return next !== undefined && PRINTED.test(next.text) && !markerIn(next) && !(after && markerIn(after));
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
