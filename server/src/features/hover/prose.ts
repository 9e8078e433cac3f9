import { escapeMarkdown } from "../../doc/markdown-text";
import { toMarkdown } from "../../doc/render";

/** A hover shows about 12 lines before it scrolls, so the rest of a longer description follows the arguments or fields. */
export const PROSE_LINES_ON_TOP = 4;
/** About the width of VS Code's hover. */
const HOVER_COLUMNS = 90;
const MOST_REMEMBERED = 500;
const remembered = new Map<string, string>();

/** A doc's prose as safe Markdown. The same texts are shown at every keystroke, so they are kept. */
export function rendered(prose: string): string {
  let markdown = remembered.get(prose);
  if (markdown === undefined) {
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    remembered.set(prose, (markdown = toMarkdown(prose)));
  }
  return markdown;
}

export function paragraphs(...blocks: (string | false | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** About how many lines Markdown takes in a hover. */
export function heightOf(markdown: string): number {
  const lines = markdown.replace(/\]\([^\s()]*\)/g, "").split(/\n{2,}|\n(?![a-z`])/);
  return lines.reduce((height, line) => height + Math.ceil(line.length / HOVER_COLUMNS), 0);
}

/** Rendered prose as its first paragraph, with any code, list or warning that follows that, and the rest. */
export function leadAndRest(markdown: string): [string, string] {
  const fenceOrGap =
    /^(`{3,})[^`\n]*\n[^]*?^\1$|(?<!:)\n\n(?!\s|```|[-*+] |\d+[.)] |> \*\*(?:Warning|Caution|Important))/gm;
  for (const { 1: fence, index } of markdown.matchAll(fenceOrGap))
    if (!fence) return [markdown.slice(0, index), markdown.slice(index + 2)];
  return [markdown, ""];
}

export function deprecationLine(message: string | undefined): string | undefined {
  if (message === undefined) return undefined;
  // A warning is plain text, but authors do put names in backticks.
  const pieces = message.replace(/\s+/g, " ").split(/(`[^`]+`)/);
  return rendered(
    `**Deprecated.** ${pieces.map((piece, index) => (index % 2 ? piece : escapeMarkdown(piece))).join("")}`,
  );
}
