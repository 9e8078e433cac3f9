import { codeBlock, codeSpan } from "../markdown-text";

/** How the pieces of a parsed text are written out. */
export interface Format {
  /** Text that the parser found no markup in. */
  text(text: string, inLink: boolean): string;
  /** A backslash escape or an entity, as written. */
  character(source: string): string;
  emphasisMark(mark: string): string;
  code(code: string, inTable: boolean): string;
  /** `label` is written out already, and `url` is safe. */
  link(label: string, url: string): string;
  /** Puts written pieces side by side. */
  join(pieces: readonly string[]): string;
  strong(text: string): string;
  codeBlock(code: string, language: string): string;
  readonly lineBreak: string;
  readonly quoteMark: string;
}

export const MARKDOWN: Format = {
  // Some renderers take a backslash as part of a bare URL, so `<` becomes an entity.
  text: (text, inLink) =>
    text
      .replace(inLink ? /[\\`[\]]|~(?=~~)/g : /[\\`]|\](?=[(:])|~(?=~~|~?$)|(?<=^|\n)[ \t]*:(?=::)/g, escaped)
      .replace(/<(?![ =])/g, "&lt;"),
  character: (source) => (source === "\\<" ? "&lt;" : source),
  emphasisMark: (mark) => mark,
  // A table splits its cells before it looks for code spans.
  code: (code, inTable) => codeSpan(inTable ? code.replace(/\\+\|?|\|/g, escapedBar) : code),
  link: (label, url) => (label ? `[${label}](${url})` : `<${url}>`),
  join: joinMarkdown,
  strong: (text) => (text.includes("**") ? text : `**${text}**`),
  codeBlock,
  lineBreak: "  \n",
  quoteMark: "> ",
};

export const PLAIN_TEXT: Format = {
  text: (text) => text,
  character: decoded,
  emphasisMark: () => "",
  code: (code) => code,
  link: (label, url) => (label && label !== url ? `${label} (${url})` : url),
  join: (pieces) => pieces.join(""),
  strong: (text) => text,
  codeBlock: (code) => code.replace(/^(?=.)/gm, "    "),
  lineBreak: "\n",
  quoteMark: "  ",
};

function escaped(found: string): string {
  return `${found.slice(0, -1)}\\${found.slice(-1)}`;
}

function escapedBar(found: string): string {
  return found.endsWith("|") ? "\\|" : found;
}

/** Pieces that are safe alone must not form new markup where they meet. */
function joinMarkdown(pieces: readonly string[]): string {
  const result: string[] = [];
  let lastWord = "";
  for (const piece of pieces) {
    if (piece === "") continue;
    // A bare URL would swallow the opener of the code span or link after it.
    const followsUrl = /:\/\/|www\.|@/.test(lastWord) && /^[`[]/.test(piece);
    const merges =
      (lastWord.endsWith("`") && piece[0] === "`") || (lastWord.endsWith("!") && piece[0] === "[");
    if (followsUrl || merges) result.push(" ");
    if (lastWord.endsWith("]") && /^[(:]/.test(piece)) result.push("\\");
    result.push(piece);
    const blank = Math.max(piece.lastIndexOf(" "), piece.lastIndexOf("\n"));
    // Once a word looks like a URL, only that fact and its last character matter.
    const word = blank < 0 ? lastWord + piece : piece.slice(blank + 1);
    lastWord = (/:\/\/|www\.|@/.test(word) ? "@" : "") + word.slice(-4);
  }
  return result.join("");
}

const ENTITIES = new Map(
  Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'", nbsp: " ", mdash: "—", ndash: "–" }),
);

function decoded(source: string): string {
  if (source.startsWith("\\")) return source.slice(1);
  const name = source.slice(1, -1);
  if (!name.startsWith("#")) return ENTITIES.get(name) ?? source;
  const code = Number(name.replace("#", "0"));
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : source;
}
