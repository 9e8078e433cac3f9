import { applyEdits, type Edit, replace } from "../text/edits";
import { parseMarkdown } from "./commonmark";
import { type Line, linesOf } from "./lines";
import type { Doc, Input } from "./model";
import { coverage, outlineOf } from "./outline";

/** `[spec]: https://example.org "Title"`. With a plain word after the colon, it is the entry of an argument. */
const DEFINITION = /^\[([^[\]]{1,200})\]:\s*(<[^<>]+>|[\w-]*[#./:]\S*[^\s.])(?:\s+["'(].*["')])?$/;

export function isLinkDefinition({ text, fenced }: Line): boolean {
  return !fenced && DEFINITION.test(text);
}

export function referenceKey(label: string): string {
  return label.trim().replace(/\s+/g, " ").toLowerCase();
}

/** Each part of a doc is shown apart from the others, so `[text][label]` becomes `[text](target)` in all of them. */
export function withLinksResolved(doc: Doc, lines: readonly Line[]): Doc {
  const targets = new Map<string, string>();
  // The first definition of a label counts.
  for (const line of lines.filter(isLinkDefinition).toReversed()) {
    const [, label = "", target = ""] = DEFINITION.exec(line.text) ?? [];
    targets.set(referenceKey(label), target.replace(/[()]/g, "\\$&"));
  }
  if (targets.size === 0) return doc;
  const resolve = (prose: string): string =>
    prose.includes("]") ? inlined(withoutDefinitions(prose), targets) : prose;
  const resolveInput = (input: Input): Input => ({
    ...input,
    description: resolve(input.description),
    attributes: input.attributes.map(resolveInput),
    bullets: input.bullets.map(resolveInput),
  });
  return {
    ...doc,
    asWritten: doc,
    description: resolve(doc.description),
    sections: doc.sections.map((section) => ({ ...section, body: resolve(section.body) })),
    inputs: doc.inputs.map(resolveInput),
  };
}

function withoutDefinitions(prose: string): string {
  const fenced = outlineOf(prose).codeBlocks.filter(({ fence }) => fence);
  const lines = linesOf(prose, { start: 0, end: prose.length }, coverage(prose.length, fenced));
  const isKept = lines.map((line) => !isLinkDefinition(line));
  return prose
    .split("\n")
    .filter((_, index) => isKept[index])
    .join("\n")
    .replace(/^\n+/, "")
    .trimEnd();
}

function inlined(prose: string, targets: ReadonlyMap<string, string>): string {
  const edits: Edit[] = [];
  parseMarkdown(prose)
    .cursor()
    .iterate(({ name, node, to }) => {
      const [opener, closer, parenthesis] =
        name === "Link" || name === "Image" ? node.getChildren("LinkMark") : [];
      if (!opener || !closer || parenthesis) return;
      const label =
        prose.slice(closer.to + 1, Math.max(closer.to + 1, to - 1)) || prose.slice(opener.to, closer.from);
      const target = targets.get(referenceKey(label));
      if (target !== undefined) edits.push(replace({ start: closer.to, end: to }, `(${target})`));
    });
  return applyEdits(prose, edits);
}
