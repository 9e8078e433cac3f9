import { ancestorsOf, descendantsOf, nodeAt } from "../../syntax/navigate";
import type { Comment, Node, SyntaxFile } from "../../syntax/tree";
import { replace } from "../../text/edits";
import { lineStartAt } from "../../text/lines";
import { nearestWords } from "../../text/nearest";
import { sliceOf, type Span } from "../../text/span";
import type { Finding } from "../inspection/finding";

export const DIRECTIVE = "nix-doc-ignore";
export const UNKNOWN_RULE = "unknown-rule";

/** A `# nix-doc-ignore` comment. */
export interface Suppression {
  readonly comment: Comment;
  readonly isForFile: boolean;
  /** The words before the reason. With none, it is for every rule but `syntax-error`. */
  readonly codes: readonly (Span & { readonly text: string })[];
  readonly covers: Span;
}

const SYNTAX = /^(#\s*nix-doc-ignore(-file)?)(?![\w-])[:=\s[(]*((?:[A-Za-z][\w-]*[\s,]*)*)/;

export function suppressionsIn(file: SyntaxFile): Suppression[] {
  if (!file.text.includes(DIRECTIVE)) return [];
  return file.comments.flatMap((comment) => {
    const match = SYNTAX.exec(sliceOf(file.text, comment));
    if (!match) return [];
    const [whole, , forFile, words = ""] = match;
    const wordsStart = comment.start + whole.length - words.length;
    const codes = Array.from(words.matchAll(/[\w-]+/g), ({ 0: text, index }) => ({
      text,
      start: wordsStart + index,
      end: wordsStart + index + text.length,
    }));
    const covers = forFile ? { start: 0, end: Infinity } : coveredBy(file, comment);
    return [{ comment, isForFile: forFile !== undefined, codes, covers }];
  });
}

export function isSuppressed(suppressions: readonly Suppression[], { code, start }: Finding): boolean {
  return suppressions.some(
    ({ codes, covers }) =>
      covers.start <= start &&
      start < covers.end &&
      (codes.length === 0 ? code !== "syntax-error" : codes.some(({ text }) => text === code)),
  );
}

/** A misspelt code silences nothing, which its author should hear. */
export function unknownCodesIn(suppressions: readonly Suppression[], known: readonly string[]): Finding[] {
  return suppressions.flatMap(({ codes }) =>
    codes.flatMap((word, index): Finding[] => {
      if (known.includes(word.text)) return [];
      const nearest = nearestWords(word.text, known, 1);
      // Later words may be a reason that was written without `--`.
      if (index > 0 && nearest.length === 0) return [];
      const advice = nearest[0] ? `Did you mean \`${nearest[0]}\`?` : "Write a reason after `--`.";
      return [
        {
          code: UNKNOWN_RULE,
          start: word.start,
          end: word.end,
          message: `There is no rule \`${word.text}\`. ${advice}`,
          related: [],
          owner: undefined,
          fixes: () =>
            nearest.map((code) => ({
              title: `Change to \`${code}\``,
              edits: [replace(word, code)],
              kind: "manual",
            })),
        },
      ];
    }),
  );
}

/** The next binding with all the comments before it; or, after code, the line and the binding that it ends. */
function coveredBy(file: SyntaxFile, comment: Comment): Span {
  const { previousTokenEnd, nextTokenStart } = comment;
  const lineStart = lineStartAt(file.text, comment.start);
  const before = file.text.slice(lineStart, Math.max(lineStart, previousTokenEnd));
  if (before !== "" && !/(?:[{(=]|\blet)$/.test(before)) {
    const ended = nodesAround(file, previousTokenEnd - 1).find(
      (node) => isMember(node) && (node.end === previousTokenEnd || node.start >= lineStart),
    );
    const start = ended ? Math.min(lineStart, file.tokenEndBefore(ended.start)) : lineStart;
    return { start, end: Math.max(comment.end, ended?.end ?? 0) };
  }
  const starting = nodesAround(file, nextTokenStart).filter(({ start }) => start === nextTokenStart);
  const next = starting.find(isMember) ?? firstBindingIn(starting.at(-1));
  return { start: previousTokenEnd, end: next?.end ?? nextTokenStart };
}

function nodesAround(file: SyntaxFile, offset: number): Node[] {
  const node = nodeAt(file, offset);
  return [node, ...ancestorsOf(node)];
}

function isMember({ kind }: Node): boolean {
  return kind === "binding" || kind === "inherit" || kind === "formal";
}

/** The node itself where it holds none. */
function firstBindingIn(outer: Node | undefined): Node | undefined {
  for (const node of outer ? descendantsOf(outer) : []) if (node.kind === "binding") return node;
  return outer;
}
