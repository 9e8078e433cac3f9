import { escapeMarkdown } from "../../doc/markdown-text";
import { toMarkdown } from "../../doc/render";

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

export function deprecationLine(message: string | undefined): string | undefined {
  if (message === undefined) return undefined;
  // A warning is plain text, but authors do put names in backticks.
  const pieces = message.replace(/\s+/g, " ").split(/(`[^`]+`)/);
  return rendered(
    `**Deprecated.** ${pieces.map((piece, index) => (index % 2 ? piece : escapeMarkdown(piece))).join("")}`,
  );
}
