import { type Outline, outlineOf } from "../../doc/outline";
import { UNPRINTABLE } from "../../doc/render";
import { applyEdits } from "../../text/edits";
import { lineStartAt } from "../../text/lines";
import { sliceOf } from "../../text/span";
import { harmlessProse, replaceInProse } from "./harmless";
import type { NameSpeller } from "./names";

/** `{#name}`, perhaps with classes before or after the name. */
const ANCHOR = /(?<![$\\])\{((?:\.[\w-]+ )*)#([\w.:'-]+)((?: \.[\w-]+)*)\}/g;
const INTERNAL_LINK = /\](?:\(\s*<?|:[ \t]*<?)#([^\s()<>]+)/g;

/** Makes the texts of one topic fit to publish, and notes the anchors and links in them. */
export class Prose {
  readonly anchors: string[] = [];
  readonly links: string[] = [];

  constructor(private readonly names: NameSpeller) {}

  /** The author's Markdown as it is, but for what could run code or spill into the next topic. */
  clean(written: string): string {
    const printable = written.replace(UNPRINTABLE, "");
    const safe = harmlessProse(printable);
    replaceInProse(safe, INTERNAL_LINK, ([found, anchor = ""]) => {
      this.links.push(anchor);
      return found;
    });
    const unique = replaceInProse(safe, ANCHOR, ([found, before = "", anchor = "", after = ""]) => {
      const classes = (before + after).trim();
      return this.define(anchor) ? found : `{${classes || ".repeated"}}`;
    }).replace(/(?:\[\]| )?\{\.repeated\}/g, "");
    // Dropping an anchor joins what stood around it.
    return withBlocksClosed(harmlessProse(unique)).replace(/^\n+/, "").trimEnd();
  }

  /** False where the anchor is in use, as when one comment describes two entries. */
  define(anchor: string): boolean {
    return this.names.claim(anchor) && this.anchors.push(anchor) > 0;
  }
}

/** Moves all headings so that the highest has this level, and none skips a level. */
export function withHeadingsAt(prose: string, level: number): string {
  const { headings } = outlineOf(prose);
  const open: number[] = [];
  return applyEdits(
    prose,
    headings.map(({ start, end, title, level: own }) => {
      while ((open.at(-1) ?? 0) >= own) open.pop();
      const depth = open.push(own) - 1;
      const anchor = /\{#[^\s{}]+\}/.exec(prose.slice(title.end, end))?.[0];
      const words = [sliceOf(prose, title).replaceAll("\n", " "), anchor].filter(Boolean);
      return { start, end, text: ["#".repeat(Math.min(6, level + depth)), ...words].join(" ") };
    }),
  );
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
