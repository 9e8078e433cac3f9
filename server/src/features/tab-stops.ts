import { PLACEHOLDERS } from "../doc/placeholders";
import type { Edit } from "../text/edits";
import { lineStartAt } from "../text/lines";
import { byPosition } from "../text/span";

/** The longest first, since the others start with `TODO` too. */
const PLACEHOLDER = new RegExp(
  Object.values(PLACEHOLDERS)
    .toSorted((a, b) => b.length - a.length)
    .map((text) => text.replaceAll(".", "\\."))
    .join("|"),
  "g",
);

/** A text in LSP's snippet syntax that expands to itself. */
export function escapeSnippet(text: string): string {
  return text.replace(/[$\\}]/g, "\\$&");
}

/** A new text as a snippet, with a tab stop on each placeholder. */
export function withTabStops(text: string): string {
  return snippetOf([{ text, isNew: true }]) ?? escapeSnippet(text);
}

/**
 * The edits as one, whose text is a snippet; undefined where they add no placeholder. It starts in the
 * first column, or editors would add the indentation there to each of its lines.
 */
export function snippetEdit(text: string, edits: readonly Edit[]): Edit | undefined {
  const sorted = edits.toSorted(byPosition);
  const start = lineStartAt(text, sorted[0]?.start ?? 0);
  const snippet = snippetOf(
    sorted.flatMap((edit, index) => [
      { text: text.slice(sorted[index - 1]?.end ?? start, edit.start), isNew: false },
      { text: edit.text, isNew: true },
    ]),
  );
  return snippet === undefined ? undefined : { start, end: sorted.at(-1)?.end ?? start, text: snippet };
}

/** The last Tab stays behind the last placeholder: at the snippet's end, the next key would land in code. */
function snippetOf(pieces: readonly { text: string; isNew: boolean }[]): string | undefined {
  const count = pieces.flatMap(({ text, isNew }) => (isNew && text.match(PLACEHOLDER)) || []).length;
  let stops = 0;
  const stopAt = (placeholder: string): string =>
    `\${${++stops}:${placeholder}}${stops === count ? "$0" : ""}`;
  const texts = pieces.map(({ text, isNew }) =>
    isNew ? escapeSnippet(text).replace(PLACEHOLDER, stopAt) : escapeSnippet(text),
  );
  return count === 0 ? undefined : texts.join("");
}
