import { codeBlock, codeSpan, escapeMarkdown, firstSentence } from "../../doc/markdown-text";
import type {
  ManualAttribute,
  ManualEntry,
  Link,
  Namespace,
  ManualParameter,
  ManualSection,
  Topic,
} from "./model";
import { oneLine } from "../../syntax/excerpt";

// The sentences that the writers add to an author's text, as Markdown.

const WIDEST_CODE = 80;

/** Undefined where a Deprecated section says the same. */
export function deprecationRemark({ deprecated, sections }: Topic): string | undefined {
  const isSaid = ({ kind, body }: ManualSection): boolean =>
    kind === "deprecated" && firstSentence(body) === deprecated;
  if (deprecated === undefined || sections.some(isSaid)) return undefined;
  // A warning is plain text, but authors do put names in backticks.
  const pieces = deprecated.replace(/[\s\p{Cc}]+/gu, " ").split(/(`[^`]+`)/);
  const texts = pieces.map((piece, index) => (index % 2 ? codeSpan(piece.slice(1, -1)) : escaped(piece)));
  return `**Deprecated.** ${texts.join("")}`;
}

/** What can be said of an entry that has no doc comment. */
export function natureRemark({
  dialect,
  builtin,
  partialApplicationOf,
  size,
}: ManualEntry): string | undefined {
  if (dialect !== undefined && dialect !== "plain") return undefined;
  if (builtin) return `The same as ${codeSpan(`builtins.${builtin}`)}.`;
  if (partialApplicationOf) return `A partial application of ${linkTo(partialApplicationOf)}.`;
  return size ? `A set of ${size} ${size === 1 ? "attribute" : "attributes"}.` : undefined;
}

/** An option's type, default and example, in the order and the words of the NixOS manual. */
export function optionFacts({ option }: ManualEntry): string[] {
  if (!option) return [];
  const type = [option.type && escaped(option.type), option.readOnly && "_(read only)_"]
    .filter(Boolean)
    .join(" ");
  const values = Object.entries({ Default: option.default, Example: option.example }).flatMap(
    ([label, shown]) => {
      if (!shown) return [];
      const isLine = !shown.text.includes("\n") && (!shown.isCode || shown.text.length <= WIDEST_CODE);
      const text = !shown.isCode ? shown.text : isLine ? codeSpan(shown.text) : codeBlock(shown.text, "nix");
      return `_${label}:_${isLine ? " " : "\n\n"}${text}`;
    },
  );
  return type ? [`_Type:_ ${type}`, ...values] : values;
}

function escaped(text: string): string {
  return escapeMarkdown(text.replace(/[\s\p{Cc}]+/gu, " ")).replaceAll("{", "\\{");
}

export function aliasRemark({ aliases, deprecated }: Topic): string | undefined {
  const names = aliases.map(
    (alias) => codeSpan(alias.name) + (alias.deprecated !== undefined && !deprecated ? " (deprecated)" : ""),
  );
  return names.length > 0 ? `Also available as ${names.join(", ")}.` : undefined;
}

export function resultRemark({ resultOf }: Namespace): string | undefined {
  return resultOf && `What ${linkTo(resultOf)} returns.`;
}

export function omissionRemark(count: number): string | undefined {
  return count > 0 ? `It also holds ${count} values without a doc, which are not listed.` : undefined;
}

export function linkTo({ name, anchor }: Link): string {
  return anchor === undefined ? codeSpan(name) : `[${codeSpan(name)}](#${anchor})`;
}

export function defaultRemark(attribute: ManualAttribute): string | undefined {
  return attribute.default === undefined ? undefined : oneLine(attribute.default, WIDEST_CODE);
}

/** The parameters, unless they would only repeat the usage line. */
export function tellingParameters({ parameters }: ManualEntry): ManualParameter[] {
  const tells = ({ description, attributes }: ManualParameter): boolean =>
    description !== "" || attributes.length > 0;
  return parameters.some(tells) ? parameters : [];
}

/** The sections to show, with one for the parameters where the doc has none. */
export function sectionsOf(topic: Topic): ManualSection[] {
  const hasInputs = "parameters" in topic && tellingParameters(topic).length > 0;
  const first = topic.sections.find(({ kind }) => kind === "inputs");
  const added: ManualSection[] = hasInputs && !first ? [{ kind: "inputs", title: "Inputs", body: "" }] : [];
  const written = topic.sections.filter(
    (section) =>
      section.body !== "" || section.anchor || section.kind === "other" || (hasInputs && section === first),
  );
  return [...added, ...written];
}
