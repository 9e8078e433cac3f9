import { PLACEHOLDERS } from "../doc/placeholders";
import type { Edit } from "../text/edits";
import { lineStartAt } from "../text/lines";
import { byPosition, type Span } from "../text/span";

interface SnippetPiece {
  readonly text: string;
  readonly isNew: boolean;
}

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

/** The edits as one, whose text is a snippet; undefined where they add no placeholder. */
export function snippetEdit(text: string, edits: readonly Edit[]): Edit | undefined {
  const { pieces, ...span } = joined(text, edits);
  const snippet = snippetOf(pieces);
  return snippet === undefined ? undefined : { ...span, text: snippet };
}

/** The same where each `word` that they add is one linked tab stop, which starts as `name`. */
export function linkedEdit(text: string, edits: readonly Edit[], word: string, name: string): Edit {
  const { pieces, ...span } = joined(text, edits);
  const texts = pieces.map((piece) =>
    piece.isNew ? escapeSnippet(piece.text).replaceAll(word, `\${1:${name}}`) : escapeSnippet(piece.text),
  );
  return { ...span, text: texts.join("") };
}

/** It starts in the first column, or editors would add the indentation there to each of its lines. */
function joined(text: string, edits: readonly Edit[]): Span & { pieces: SnippetPiece[] } {
  const sorted = edits.toSorted(byPosition);
  const start = lineStartAt(text, sorted[0]?.start ?? 0);
  const pieces = sorted.flatMap((edit, index) => [
    { text: text.slice(sorted[index - 1]?.end ?? start, edit.start), isNew: false },
    { text: edit.text, isNew: true },
  ]);
  return { start, end: sorted.at(-1)?.end ?? start, pieces };
}

/** The last Tab stays behind the last placeholder: at the snippet's end, the next key would land in code. */
function snippetOf(pieces: readonly SnippetPiece[]): string | undefined {
  const count = pieces.flatMap(({ text, isNew }) => (isNew && text.match(PLACEHOLDER)) || []).length;
  let stops = 0;
  const stopAt = (placeholder: string): string =>
    `\${${++stops}:${placeholder}}${stops === count ? "$0" : ""}`;
  const texts = pieces.map(({ text, isNew }) =>
    isNew ? escapeSnippet(text).replace(PLACEHOLDER, stopAt) : escapeSnippet(text),
  );
  return count === 0 ? undefined : texts.join("");
}
