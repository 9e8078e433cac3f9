import { codeSpan } from "../../doc/markdown-text";
import { type ColonBlock, type Heading, outlineOf } from "../../doc/outline";
import { applyEdits, type Edit, insertAt, replace } from "../../text/edits";
import { lineStartAt } from "../../text/lines";
import { encloses, sliceOf } from "../../text/span";
import { replaceInProse } from "./harmless";

const EMPHASIS = /\W_.*_(?:\W|$)/;
const RULE = /^ {0,3}([-*_])(?: *\1){2,} *$/gm;

/** nixos-render-docs refuses a horizontal rule, and an example block with no heading or with several. */
export function renderable(markdown: string): string {
  const text = replaceInProse(markdown, RULE, () => "");
  if (!text.includes(".example")) return text;
  const { blocks, headings } = outlineOf(text);
  const examples = blocks.filter(({ kind }) => kind === "example");
  const isOutermost = (block: ColonBlock): boolean =>
    !examples.some((other) => other !== block && encloses(other, block));
  return applyEdits(
    text,
    examples.filter(isOutermost).flatMap((block) => withOneTitle(text, block, headings)),
  );
}

/** In a heading, the `_name_` of `{#opt-a._name_.b}` would be emphasis, so such an anchor stands below it. */
export function headingWith(level: number, title: string, anchor: string): string {
  const heading = `${"#".repeat(level)} ${title}`;
  return EMPHASIS.test(anchor)
    ? `${heading} {#heading-${anchor.replaceAll("_", "-")}}\n\n[]{#${anchor}}`
    : `${heading} {#${anchor}}`;
}

/** The renderer labels `[](#anchor)` with a heading's title, which such an anchor lacks. */
export function withLinksLabelled(markdown: string, nameAt: (anchor: string) => string | undefined): string {
  return replaceInProse(markdown, /\[\]\(#([^\s()]+)\)/g, ([found, anchor = ""]) => {
    const name = EMPHASIS.test(anchor) ? nameAt(anchor) : undefined;
    return name === undefined ? found : `[${codeSpan(name)}](#${anchor})`;
  });
}

function withOneTitle(text: string, block: ColonBlock, headings: readonly Heading[]): Edit[] {
  const contentStart = text.indexOf("\n", block.start) + 1;
  const inside = headings.filter((heading) => encloses(block, heading));
  const hasTitle = inside[0] !== undefined && text.slice(contentStart, inside[0].start).trim() === "";
  const margin = text.slice(lineStartAt(text, block.start), block.start).replace(/[^>\s]/g, " ");
  const asBold = (heading: Heading): Edit => {
    const anchor = /\{#[^\s{}]+\}/.exec(text.slice(heading.title.end, heading.end))?.[0];
    return replace(heading, `\n${anchor ? `[]${anchor}` : ""}**${sliceOf(text, heading.title)}**\n`);
  };
  return [
    ...(hasTitle ? [] : [insertAt(contentStart, `${margin}#### Example\n\n`)]),
    ...inside.slice(hasTitle ? 1 : 0).map(asBold),
  ];
}
