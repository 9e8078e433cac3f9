import type * as Lezer from "@lezer/markdown";
import { coverage, outlineOf } from "../../doc/outline";
import { applyEdits, type Edit } from "../../text/edits";

/** An escape, a comment, an autolink to the web, the start of a tag, or the start of a link's target. */
const MARKUP =
  /\\[^]|<!--(?:[^-]|-(?!->)){0,2000}-->|<(?:https?:\/\/|mailto:)[^\s<>`]*>|<(?=[A-Za-z/!?])|\](?:\(|:)/gi;
/** A scheme must be spelt out, since an entity or an escape could hide one. */
const SAFE_TARGET = /^[\s>]*(?![\s>])<?(?:https?:|mailto:|[^\s:&\\<>/?#)]*(?:[/?#)]|>?(?:\s|$)))/i;
/** A text that still changes after so many rounds is escaped throughout, its code too. */
const MOST_ROUNDS = 4;

/** Escapes raw HTML and unsafe links, and leaves code as it is. */
export function harmlessProse(prose: string): string {
  let text = prose;
  // Escaping a `<!--` may bring a fence to light, and so change what is code.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const escaped = replaceInProse(text, MARKUP, harmless);
    if (escaped === text) return text;
    text = escaped;
  }
  return harmlessThroughout(text);
}

/**
 * For texts that have been put together. A renderer with tables, or without definition lists, may
 * take for prose what is code to us. Where that lets markup through, code is escaped too.
 */
export function harmlessInAnyRenderer(markdown: string): string {
  if (harmlessThroughout(markdown) === markdown) return markdown;
  const { parser, Table } = require("@lezer/markdown") as typeof Lezer;
  const isLive = [parser, parser.configure(Table)].some((reader) => {
    const cursor = reader.parse(markdown).cursor();
    while (cursor.next()) {
      if (/^(?:HTML|Comment|Processing)/.test(cursor.name)) return true;
      if (cursor.name === "URL" && !SAFE_TARGET.test(markdown.slice(cursor.from, cursor.to))) return true;
    }
    return false;
  });
  return isLive ? harmlessThroughout(markdown) : markdown;
}

export function replaceInProse(
  text: string,
  pattern: RegExp,
  change: (match: RegExpExecArray) => string,
): string {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { codeBlocks, codeSpans } = outlineOf(text);
  const isCode = coverage(text.length, [...codeBlocks, ...codeSpans]);
  return applyEdits(
    text,
    editsOf(
      matches.filter(({ index }) => !isCode(index)),
      change,
    ),
  );
}

function harmlessThroughout(text: string): string {
  return applyEdits(text, editsOf([...text.matchAll(MARKUP)], harmless));
}

function editsOf(matches: readonly RegExpExecArray[], change: (match: RegExpExecArray) => string): Edit[] {
  return matches.map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    text: change(match),
  }));
}

function harmless({ 0: found, index, input: text }: RegExpExecArray): string {
  if (found.startsWith("<!--")) return /^(?:[\s>]|$)/.test(text.slice(index + found.length)) ? "" : " ";
  if (found === "<") return "&lt;";
  if (!found.startsWith("]")) return found;
  return SAFE_TARGET.test(text.slice(index + 2, index + 2000)) ? found : `]\\${found.slice(1)}`;
}
