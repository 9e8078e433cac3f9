import type { Doc, Input } from "../../doc/model";
import type { Parameter as Taken } from "../../describe/signatures/model";
import type { Parameter } from "./model";
import type { Prose } from "./prose";

/** A function's parameters, and after them what its doc lists but the code does not show. */
export function parametersOf(taken: readonly Taken[], doc: Doc | undefined, prose: Prose): Parameter[] {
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

function fromCode({ name, type, description, attributes = [] }: Taken, prose: Prose): Parameter {
  return {
    name,
    type,
    description: prose.clean(description),
    attributes: attributes.map((attribute) => ({
      name: attribute.name,
      type: attribute.type,
      description: prose.clean(attribute.description),
      required: attribute.required,
      default: attribute.fallback,
    })),
  };
}

function fromDoc({ term, type, description, attributes }: Input, prose: Prose): Parameter {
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
