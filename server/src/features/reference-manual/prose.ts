import { coverage, type Outline, outlineOf } from "../../doc/outline";
import { applyEdits } from "../../text/edits";
import { lineStartAt } from "../../text/lines";
import { sliceOf } from "../../text/span";
import type { Names } from "./names";

/** `{#name}`, perhaps with classes before or after the name. */
const ANCHOR = /(?<![$\\])\{((?:\.[\w-]+ )*)#([\w.:'-]+)((?: \.[\w-]+)*)\}/g;
const INTERNAL_LINK = /\](?:\(\s*<?|:[ \t]*<?)#([^\s()<>]+)/g;
/** An escape, a comment, an autolink to the web, the start of a tag, or the start of a link's target. */
const MARKUP =
  /\\[^]|<!--(?:[^-]|-(?!->)){0,2000}-->|<(?:https?:\/\/|mailto:)[^\s<>`]*>|<(?=[A-Za-z/!?])|\](?:\(|:)/gi;
/** A scheme must be spelt out, since an entity or an escape could hide one. */
const SAFE_TARGET = /^[\s>]*<?(?:https?:|mailto:|[^\s:&\\<>/?#)]*(?:[/?#)]|>?(?:\s|$)))/i;

/** Makes the texts of one topic fit to publish, and notes the anchors and links in them. */
export class Prose {
  readonly anchors: string[] = [];
  readonly links: string[] = [];

  constructor(private readonly names: Names) {}

  /** The author's Markdown as it is, but for what could run code or spill into the next topic. */
  clean(written: string): string {
    const closed = withBlocksClosed(written.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, ""));
    const safe = replaceInProse(closed, MARKUP, (match) => harmless(match, closed));
    replaceInProse(safe, INTERNAL_LINK, ([found, anchor = ""]) => {
      this.links.push(anchor);
      return found;
    });
    return replaceInProse(safe, ANCHOR, ([found, before = "", anchor = "", after = ""]) => {
      const classes = (before + after).trim();
      return this.define(anchor) ? found : `{${classes || ".repeated"}}`;
    })
      .replace(/(?:\[\]| )?\{\.repeated\}/g, "")
      .replace(/^\n+/, "")
      .trimEnd();
  }

  /** False where the anchor is in use, as when one comment describes two entries. */
  define(anchor: string): boolean {
    return this.names.claim(anchor) && this.anchors.push(anchor) > 0;
  }
}

/** Moves all headings so that the highest has this level. */
export function withHeadingsAt(prose: string, level: number): string {
  const { headings } = outlineOf(prose);
  const highest = Math.min(...headings.map((heading) => heading.level));
  return applyEdits(
    prose,
    headings.map(({ start, end, title, level: own }) => {
      const anchor = /\{#[^\s{}]+\}/.exec(prose.slice(title.end, end))?.[0];
      const words = [sliceOf(prose, title).replaceAll("\n", " "), anchor].filter(Boolean);
      return { start, end, text: ["#".repeat(Math.min(6, own - highest + level)), ...words].join(" ") };
    }),
  );
}

function harmless({ 0: found, index }: RegExpExecArray, text: string): string {
  if (found.startsWith("<!--")) return /^(?:[\s>]|$)/.test(text.slice(index + found.length)) ? "" : " ";
  if (found === "<") return "&lt;";
  if (!found.startsWith("]")) return found;
  return SAFE_TARGET.test(text.slice(index + 2, index + 2000)) ? found : `]\\${found.slice(1)}`;
}

function replaceInProse(text: string, pattern: RegExp, change: (match: RegExpExecArray) => string): string {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { codeBlocks, codeSpans } = outlineOf(text);
  const isCode = coverage(text.length, [...codeBlocks, ...codeSpans]);
  const edits = matches
    .filter(({ index }) => !isCode(index))
    .map((match) => ({ start: match.index, end: match.index + match[0].length, text: change(match) }));
  return applyEdits(text, edits);
}

function withBlocksClosed(text: string): string {
  const fenced = text + missingFence(text, outlineOf(text));
  const open = outlineOf(fenced).blocks.filter(({ closed }) => !closed);
  return (
    fenced +
    open
      .map(({ start }) => `\n${marginAt(fenced, start)}:::`)
      .toReversed()
      .join("")
  );
}

function missingFence(text: string, { codeBlocks }: Outline): string {
  const last = codeBlocks.at(-1);
  if (!last?.fence || last.closed || text.slice(last.end).trim() !== "") return "";
  return `\n${marginAt(text, last.fence.start)}${sliceOf(text, last.fence)}`;
}

/** What opens a further line in the same list item or quotation. */
function marginAt(text: string, offset: number): string {
  return text.slice(lineStartAt(text, offset), offset).replace(/[^>\s]/g, " ");
}
