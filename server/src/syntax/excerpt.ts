import type { Node } from "./tree";
import { indentAt } from "../text/lines";
import { sliceOf } from "../text/span";

/** A node's code with LF line ends, less the indentation of the line that it starts on. */
export function sourceOf(node: Node, longest = Infinity): string {
  const { text } = node.file;
  const indent = indentAt(text, node.start);
  return sliceOf(text, { start: node.start, end: Math.min(node.end, node.start + longest) })
    .split(/\r?\n/)
    .map((line, index) => (index > 0 && line.startsWith(indent) ? line.slice(indent.length) : line))
    .join("\n");
}

/** A node's first lines, with an ellipsis where there are more. */
export function excerptOf(node: Node, lineCount: number): string {
  const longest = lineCount * 200;
  const lines = sourceOf(node, longest).split("\n");
  const isWhole = lines.length <= lineCount && node.end - node.start <= longest;
  return isWhole ? lines.join("\n") : [...lines.slice(0, lineCount), "  …"].join("\n");
}

/** Code on one line, cut to a width. */
export function oneLine(code: string, width: number): string {
  const line = code.replace(/\s*\n\s*/g, " ");
  return line.length <= width ? line : `${line.slice(0, width - 1).trimEnd()}…`;
}
