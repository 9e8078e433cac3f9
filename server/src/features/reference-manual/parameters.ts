import type { Doc, Input } from "../../doc/model";
import type { Parameter as Taken } from "../../describe/signatures/model";
import { textOfComment } from "../../describe/signatures/parameters";
import { commentOn } from "../../describe/docs/argument-comments";
import type { Formal, Lambda } from "../../syntax/tree";
import { paragraphs } from "../hover/prose";
import type { ManualParameter } from "./model";
import type { Prose } from "./prose";

/** A function's parameters, and after them what its doc lists but the code does not show. */
export function manualParametersOf(
  taken: readonly Taken[],
  doc: Doc | undefined,
  prose: Prose,
): ManualParameter[] {
  const said = taken.flatMap((parameter) => [parameter, ...(parameter.attributes ?? [])]);
  const lettersSaid = lettersOf(said.map(({ description }) => description).join(""));
  const isSaid = ({ description, attributes }: Input): boolean =>
    lettersSaid.includes(lettersOf(description)) && attributes.every(isSaid);
  const unmatched = (doc?.inputs ?? []).filter((input) => !isSaid(input));
  return [
    ...taken.map((parameter) => fromCode(parameter, prose)),
    ...unmatched.map((input) => fromDoc(input, prose)),
  ];
}

function fromCode(
  { name, type, description, lambda, attributes = [] }: Taken,
  prose: Prose,
): ManualParameter {
  return {
    name,
    type,
    description: prose.clean(withSections(description, lambda)),
    attributes: attributes.map((attribute) => ({
      name: attribute.name,
      type: attribute.type,
      description: prose.clean(withSections(attribute.description, attribute.formal)),
      required: attribute.required,
      default: attribute.fallback,
    })),
  };
}

/** A signature squeezes the `Example:` of an argument's comment into its text. A page has room for the block. */
function withSections(description: string, node: Lambda | Formal | undefined): string {
  const doc = node && commentOn(node)?.doc;
  if (!doc) return description;
  const kept = doc.sections.filter(
    ({ kind, body }) => body !== "" && (kind !== "type" || node?.kind !== "formal"),
  );
  return paragraphs(
    description.replace(textOfComment(doc), () => doc.description),
    ...kept.map(({ title, body }) => `_${title.text}:_\n\n${body}`),
  );
}

function fromDoc({ term, type, description, attributes }: Input, prose: Prose): ManualParameter {
  return {
    name: term.text,
    type,
    description: prose.clean(description),
    attributes: attributes.map((attribute) => ({
      name: attribute.term.text,
      type: attribute.type,
      description: prose.clean(attribute.description),
      required: attribute.presence?.text.toLowerCase() === "required",
      default: attribute.fallback?.text,
    })),
  };
}

function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\d]+/gu, "").toLowerCase();
}
