import type { SyntaxFile } from "../syntax/tree";

/** The doc blocks that take more than one line, by their first and last line. */
export function foldingRanges({ comments, lines }: SyntaxFile): { startLine: number; endLine: number }[] {
  return comments
    .filter(({ style }) => style !== "line")
    .map(({ start, end }) => ({
      startLine: lines.positionAt(start).line,
      endLine: lines.positionAt(end).line,
    }))
    .filter(({ startLine, endLine }) => endLine > startLine);
}
