import { codeBlock, codeSpan, escapeMarkdown } from "../../doc/markdown-text";
import { paragraphs } from "../hover/prose";
import { harmlessInAnyRenderer } from "./harmless";
import {
  type ManualAttribute,
  type ManualEntry,
  type Manual,
  type Namespace,
  type ManualParameter,
  type ManualSection,
  targetsIn,
  type Topic,
} from "./model";
import { withHeadingsAt } from "./prose";
import {
  aliasRemark,
  defaultRemark,
  deprecationRemark,
  linkTo,
  natureRemark,
  omissionRemark,
  optionFacts,
  resultRemark,
  sectionsOf,
  tellingParameters,
} from "./remarks";
import { headingWith, renderable, withLinksLabelled } from "./renderable";

/** The reference as one nixpkgs Markdown document, with nixdoc's headings and anchors. */
export function markdownOf(manual: Manual): string {
  const targets = targetsIn(manual);
  const nameAt = (anchor: string): string | undefined => targets.get(anchor)?.topic.name;
  const redirected = new Map<Topic | undefined, string[]>();
  for (const { from, to } of manual.redirects) {
    const topic = targets.get(to)?.topic;
    redirected.set(topic, [...(redirected.get(topic) ?? []), from]);
  }
  // nixos-render-docs allows one first-level heading, so the other namespaces stand beside the root's entries.
  const blocks = manual.namespaces.flatMap((namespace, index) => {
    const [level, title] = index === 0 ? [1, manual.title] : [2, undefined];
    return [
      namespaceText(namespace, level, title, redirected.get(namespace) ?? []),
      ...namespace.entries.map((entry) => entryText(entry, level + 1, redirected.get(entry) ?? [])),
    ];
  });
  return `${paragraphs(...blocks.map((block) => harmlessInAnyRenderer(renderable(withLinksLabelled(block, nameAt)))))}\n`;
}

function namespaceText(
  namespace: Namespace,
  level: number,
  title: string | undefined,
  redirected: string[],
): string {
  const { name, anchor, entryAnchor, description, entries, reexports } = namespace;
  const heading = title?.replace(/\s+/g, " ") ?? (name && codeSpan(name));
  return paragraphs(
    heading ? headingWith(level, heading, anchor) : `[]{#${anchor}}`,
    otherAnchors(namespace, entryAnchor ? [entryAnchor, ...redirected] : redirected),
    deprecationRemark(namespace),
    resultRemark(namespace),
    withHeadingsAt(description, level + 1),
    ...sectionsOf(namespace).map((section) => sectionText(section, level + 1)),
    aliasRemark(namespace),
    entries.length === 0 && reexports.length > 0 && `It re-exports ${reexports.map(linkTo).join(", ")}.`,
    omissionRemark(namespace.omittedValues),
  );
}

function entryText(entry: ManualEntry, level: number, redirected: string[]): string {
  const { name, anchor, dialect, type, usage, code, source } = entry;
  const isLegacy = dialect === "legacy";
  const firstOf = (kind: ManualSection["kind"]): ManualSection | undefined =>
    sections.find((each) => each.kind === kind);
  const sections = sectionsOf(entry);
  const parameters = definitionList(tellingParameters(entry), level + 1);
  const written = sections.map((section) => {
    const inputs = section === firstOf("inputs") ? parameters : "";
    if (!isLegacy || section.anchor) return sectionText(section, level + 1, inputs);
    if (section.kind === "inputs") return paragraphs(inputs, withHeadingsAt(section.body, level + 1));
    if (section === firstOf("examples") && entry.exampleAnchor) return legacyExample(entry, section);
    return section === firstOf("type") && type ? "" : sectionText(section, level + 1);
  });
  const shown = code ?? (parameters === "" ? usage : undefined);
  return paragraphs(
    headingWith(level, codeSpan(name), anchor),
    otherAnchors(entry, redirected),
    deprecationRemark(entry),
    isLegacy &&
      type &&
      (type.includes("\n") ? `**Type**:\n${codeBlock(type, "")}` : `**Type**: ${codeSpan(type)}`),
    withHeadingsAt(entry.description, level + 1),
    natureRemark(entry),
    ...optionFacts(entry),
    shown && codeBlock(shown, "nix"),
    ...written,
    aliasRemark(entry),
    source && `Located at [${escapeMarkdown(`${source.file}:${source.line}`)}](${source.url}).`,
  );
}

function otherAnchors({ aliases }: Topic, more: readonly string[]): string {
  return [...aliases.map(({ anchor }) => anchor), ...more].map((anchor) => `[]{#${anchor}}`).join(" ");
}

function sectionText({ title, anchor, body }: ManualSection, level: number, lead = ""): string {
  const heading = `${"#".repeat(level)} ${title}${anchor ? ` {#${anchor}}` : ""}`;
  return paragraphs(heading, lead, withHeadingsAt(body, level + 1));
}

function legacyExample({ name, exampleAnchor }: ManualEntry, { body }: ManualSection): string {
  return `::: {.example #${exampleAnchor}}\n# ${codeSpan(name)} usage example\n\n${body}\n:::`;
}

function definitionList(parameters: readonly ManualParameter[], level: number): string {
  const items = parameters.map(({ name, description, attributes }) =>
    definition(
      name === undefined ? "structured function argument" : codeSpan(name),
      paragraphs(
        withHeadingsAt(description, level),
        ...attributes.map((each) => attributeText(each, level)),
      ) || "Function argument",
    ),
  );
  return paragraphs(...items);
}

function attributeText(attribute: ManualAttribute, level: number): string {
  const { name, type, required, description } = attribute;
  const fallback = defaultRemark(attribute);
  const text = paragraphs(withHeadingsAt(description, level), fallback && `_Default:_ ${codeSpan(fallback)}`);
  const term = codeSpan(name) + (type ? ` (${codeSpan(type.replaceAll("`", ""))})` : "");
  return definition(term, text || (required ? "Required" : "Optional"));
}

function definition(term: string, text: string): string {
  // A renderer without definition lists would not see a fence on the colon's line.
  const opening = /^(?:```|~~~|\s)/.test(text) ? ":\n  " : ": ";
  return `${term}\n\n${opening}${text.replace(/\n(?=.)/g, "\n  ")}`;
}
