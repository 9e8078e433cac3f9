import { LIMITS } from "../text/limits";
import { renderBlocks } from "./render/blocks";
import { MARKDOWN, PLAIN_TEXT } from "./render/formats";

/** One paragraph in which nothing needs changing or escaping. */
const SIMPLE = /^[A-Za-z](?:[A-Za-z\d .,;'"()/?!-]|[:\n](?= ?[A-Za-z]))*$/;

/**
 * Turns nixpkgs Markdown into the CommonMark that editors render. The result is written afresh
 * from the parsed text, so it holds no HTML, no image and no link but to the web or to mail.
 */
export function toMarkdown(prose: string): string {
  const text = printable(prose, LIMITS.docLength);
  return isSimple(text) ? text : renderBlocks(text, MARKDOWN);
}

/** Markdown as text for a terminal, or for a client that renders none. */
export function toPlainText(markdown: string): string {
  // A hover holds a whole doc and more.
  const text = printable(markdown, 2 * LIMITS.docLength);
  // An entity can spell a control character too.
  return isSimple(text) ? text : printable(renderBlocks(text, PLAIN_TEXT), Infinity);
}

function isSimple(text: string): boolean {
  return text.length < 2000 && SIMPLE.test(text);
}

/** Control characters, and those that reorder text. */
export const UNPRINTABLE = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Drops what cannot be printed, and cuts what is too long. */
function printable(text: string, limit: number): string {
  return (text.length > limit ? `${text.slice(0, limit)}…` : text)
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replace(UNPRINTABLE, "")
    .trimEnd();
}
