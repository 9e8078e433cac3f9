import { childrenOf } from "../syntax/navigate";
import type { Comment, Node, SyntaxFile } from "../syntax/tree";
import { indentAt, lineStartAt } from "../text/lines";

/** The first line stays in view, and the others are hidden. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: "comment" | "region";
}

const BRACKETED = new Set<Node["kind"]>(["set", "list", "parens", "formals", "string"]);

/** An editor that is sent folds drops its own, so those by indentation and by `# region` are here too. */
export function foldingRanges(file: SyntaxFile): Fold[] {
  const byStart = new Map<number, Fold>();
  // Of the folds that start on one line, the last in this list is kept.
  for (const fold of [...indentFolds(file), ...codeFolds(file), ...commentFolds(file), ...regionFolds(file)])
    if (fold.endLine > fold.startLine) byStart.set(fold.startLine, fold);
  return nested([...byStart.values()].sort((a, b) => a.startLine - b.startLine));
}

function indentFolds({ text, lines }: SyntaxFile): Fold[] {
  const folds: Fold[] = [];
  const open: { line: number; indent: number }[] = [];
  const lastLine = lines.positionAt(text.length).line;
  let lastWritten = 0;
  const closeFrom = (indent: number): void => {
    for (let top = open.at(-1); top && top.indent >= indent; open.pop(), top = open.at(-1))
      folds.push({ startLine: top.line, endLine: lastWritten });
  };
  for (let line = 0; line <= lastLine; line++) {
    const indent = lines.lineText(line).search(/\S/);
    if (indent < 0) continue;
    closeFrom(indent);
    open.push({ line, indent });
    lastWritten = line;
  }
  closeFrom(0);
  return folds;
}

/** Inner ones first. Unlike indentation, these hold across a script's line in the first column. */
function codeFolds({ root, lines }: SyntaxFile): Fold[] {
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  const folds: Fold[] = [];
  const pending: Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const startLine = lineOf(node.start);
    if (startLine === lineOf(node.end)) continue;
    if (node.kind === "let") folds.push({ startLine, endLine: lineOf(node.bindings.at(-1)?.end ?? 0) });
    else if (BRACKETED.has(node.kind))
      folds.push({ startLine, endLine: lineOf(node.end) - (endsOnLineOfClosers(node) ? 1 : 0) });
    for (const child of childrenOf(node)) pending.push(child);
  }
  return folds.toReversed();
}

/** A line such as `});` or `'' + more` stays in view. */
function endsOnLineOfClosers({ file: { text }, end }: Node): boolean {
  const start = lineStartAt(text, end);
  return `)]}'"`.includes(text.charAt(start + indentAt(text, end).length));
}

/** Each block, and each run of lines that hold only a `#` comment. */
function commentFolds({ text, comments, lines }: SyntaxFile): Fold[] {
  const folds: Fold[] = [];
  let run: Fold | undefined;
  for (const comment of comments) {
    const startLine = lines.positionAt(comment.start).line;
    const endLine = lines.positionAt(comment.end).line;
    const isAlone = comment.previousTokenEnd <= lineStartAt(text, comment.start);
    if (comment.style !== "line") folds.push({ startLine, endLine, kind: "comment" });
    else if (isAlone && !regionMarkOf(text, comment)) {
      run = {
        startLine: run?.endLine === startLine - 1 ? run.startLine : startLine,
        endLine,
        kind: "comment",
      };
      folds.push(run);
    }
  }
  return folds;
}

function regionFolds({ text, comments, lines }: SyntaxFile): Fold[] {
  const open: number[] = [];
  return comments.flatMap((comment) => {
    const mark = regionMarkOf(text, comment);
    const { line } = lines.positionAt(comment.start);
    if (mark === "region") open.push(line);
    const startLine = mark === "endregion" ? open.pop() : undefined;
    return startLine === undefined ? [] : { startLine, endLine: line, kind: "region" };
  });
}

function regionMarkOf(text: string, { start, end }: Comment): string | undefined {
  return /^#[\s#]*(region|endregion)\b/.exec(text.slice(start, end))?.[1];
}

/** Editors drop a fold that reaches out of the one around it, so it is cut to fit. */
function nested(sorted: readonly Fold[]): Fold[] {
  const around: Fold[] = [];
  return sorted.flatMap((fold) => {
    while ((around.at(-1)?.endLine ?? Infinity) < fold.startLine) around.pop();
    const cut = { ...fold, endLine: Math.min(fold.endLine, around.at(-1)?.endLine ?? Infinity) };
    around.push(cut);
    return cut.endLine > cut.startLine ? cut : [];
  });
}
