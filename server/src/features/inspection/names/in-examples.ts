// The names that the examples of a doc use. Spans count in the doc's source.
import { shapeOf } from "../../../doc/examples/code-lines";
import { type ShownCode, blocksInDoc, casesInDoc } from "../../../doc/examples/find";
import type { Doc, Example, Word } from "../../../doc/model";
import { calleesIn, namesDeclaredIn, selectionSpansIn } from "../../../syntax/scans/fragments";
import { lineStartAt } from "../../../text/lines";
import { isIdentifier } from "../../../text/nix-names";
import { oncePer } from "../../../text/once-per";
import { encloses, sliceOf, type Span } from "../../../text/span";
import { wordsIn } from "../arguments/described";
import type { Documented } from "../docs/documented";
import { lastSegment } from "./own";

export interface ExampleNames {
  /** The name in each title such as "`lib.lists.take` usage example". */
  readonly titles: readonly Word[];
  /** Every word, also in results and comments. */
  readonly words: ReadonlySet<string>;
  /** The `lib.take` of `lib.take 2 list`. */
  readonly calls: readonly Word[];
  /** Each `a.b.c` that is read. */
  readonly selections: readonly Word[];
  /** What the examples bind, or take as arguments. */
  readonly declared: ReadonlySet<string>;
}

const SHELL_SESSION =
  /^\s*(?:\$ (?!nix repl)|nix (?:build|run|develop|flake|shell)\b|nix-(?:build|shell)\b|nixos-rebuild\b)/;

export const namesInExamples = oncePer((item: Documented): ExampleNames => {
  const { doc } = item;
  const blocks = blocksInDoc(doc, columnOf(item)).filter(
    ({ info, code, isDeclared }) =>
      (isDeclared || code.includes("nix-repl>")) &&
      (info[0] ?? "nix").startsWith("nix") &&
      !SHELL_SESSION.test(code),
  );
  const codes = blocks.map((block) => ({ ...block, code: codeIn(block) }));
  const found = (spansIn: (code: string) => Span[]): Word[] =>
    codes.flatMap(({ code, sourceOffset }) =>
      spansIn(code).map((span) => ({
        text: sliceOf(code, span),
        start: sourceOffset(span.start),
        end: sourceOffset(span.end),
      })),
    );
  return {
    titles: doc.examples.flatMap((example) => titleNameOf(doc, example)),
    words: new Set(blocks.flatMap(({ code }) => wordsIn(code))),
    calls: found(callsIn),
    selections: found(selectionSpansIn),
    declared: new Set(codes.flatMap(({ code }) => namesDeclaredIn(code))),
  };
});

/** The `f` of `f 1 => 2` and `f 2 => 3`, where every example with a result is a call of that one function. */
export function onlyTestedName(item: Documented): string | undefined {
  const cases = casesInDoc(item.doc, columnOf(item)).filter(({ expected }) => expected !== undefined);
  const heads = cases.map(
    ({ code }) => calleesIn(code).map((call) => (call.start === 0 ? sliceOf(code, call) : ""))[0],
  );
  return new Set(heads).size === 1 ? heads[0] || undefined : undefined;
}

function columnOf({ placed: { file, start } }: Documented): number {
  return start - lineStartAt(file.text, start);
}

function titleNameOf(doc: Doc, { title }: Example): Word[] {
  const match = title && /^`([\w'.-]+)`(?: usage)?(?: examples?)?$/i.exec(title.text);
  if (!match || !/ |\./.test(match[0])) return [];
  return doc.codeSpans.filter((span) => encloses(title, span));
}

/** What follows an arrow, a message of Nix or a shell prompt is no code. What follows `nix-repl>` or `>` is. */
const NOT_CODE = /(?:=>|->|^\s*(?:error|trace|warning):|^\s*\$ ).*|^[ \t]*(?:nix-repl)?>(?: :p\b)?/gm;

/** Blanks keep the offsets. */
function codeIn({ code }: ShownCode): string {
  return shapeOf(code).replace(NOT_CODE, (found) => " ".repeat(found.length));
}

function callsIn(code: string): Span[] {
  return calleesIn(code).filter((span) => {
    const name = lastSegment(sliceOf(code, span));
    const isSentence = /^(?: [a-z]+){3,}[.:]?$/m.exec(code.slice(span.end))?.index === 0;
    return !isSentence && isIdentifier(name) && !/^[A-Z]/.test(name);
  });
}
