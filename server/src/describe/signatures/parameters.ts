import { codeSpan } from "../../doc/markdown-text";
import type { Doc, Input } from "../../doc/model";
import { PLACEHOLDERS } from "../../doc/placeholders";
import { attributeTypes } from "../../doc/type";
import type { Formal } from "../../syntax/tree";
import { commentOnArgument, commentOnFormal } from "../docs/argument-comments";
import type { Closure, Native } from "../../evaluator/values";
import { sourceOf } from "../../syntax/excerpt";
import { matchInputs } from "../matching/match";
import type { Mismatch, Paired } from "../matching/pairing";
import type { Attribute, Parameter } from "./model";

/** The next parameter of a function, as its code alone describes it. */
export function declaredParameter(callee: Closure | Native): Parameter {
  if (callee.kind === "native") return bareParameter(callee.parameters[callee.given.length]);
  const { lambda } = callee;
  return {
    name: lambda.name?.text,
    lambda,
    description: textOfComment(commentOnArgument(lambda)?.doc),
    type: undefined,
    attributes: lambda.formals?.items.map(attributeOf),
    acceptsMore: !lambda.formals || lambda.formals.ellipsis !== undefined,
  };
}

export function bareParameter(name: string | undefined): Parameter {
  return {
    name,
    lambda: undefined,
    description: "",
    type: undefined,
    attributes: undefined,
    acceptsMore: true,
  };
}

export function attributeOf(formal: Formal): Attribute {
  const doc = commentOnFormal(formal)?.doc;
  return {
    name: formal.name.text ?? "",
    required: !formal.fallback,
    fallback: formal.fallback && sourceOf(formal.fallback),
    formal,
    isForwarded: false,
    description: textOfComment(doc),
    type: doc?.type?.text.replace(/^[\w'-]+\s*::\s*/, ""),
  };
}

/** A comment on an argument has no place for sections, so an `Example: …` in it stays part of its text. */
export function textOfComment(doc: Doc | undefined): string {
  const sections = (doc?.sections ?? []).filter(({ kind, body }) => body !== "" && kind !== "type");
  const texts = sections.map(({ title, body }) => {
    const line = /^```nix\n(.*)\n```$/.exec(body)?.[1];
    return line === undefined ? `${title.text}:\n\n${body}` : `${title.text}: ${codeSpan(line)}`;
  });
  return [doc?.description, ...texts].filter(Boolean).join("\n\n");
}

/**
 * Lets a doc describe parameters. It may rename those that `isOwn` denies, which the documented
 * function only inherits. Gives the entries that no parameter took.
 */
export function applyDoc(
  doc: Doc,
  parameters: readonly Parameter[],
  isOwn: (parameter: Parameter) => boolean,
): readonly Input[] {
  const { parameters: paired, mismatches } = matchInputs(doc.inputs, parameters);
  for (const [index, parameter] of parameters.entries()) {
    const match = paired[index];
    const input = match?.entry;
    const attributes = match && attributeEntriesOf(match, mismatches);
    const own = isOwn(parameter);
    const typed = doc.type?.parameters[index];
    parameter.type =
      (typed?.endsWith(PLACEHOLDERS.value) ? undefined : typed) ?? input?.type ?? parameter.type;
    if (input?.isName && (!own || parameter.name === undefined)) parameter.name = input.term.text;
    const isOwnText = own && !parameter.isBorrowed;
    parameter.description = merged(input, parameter.description, isOwnText);

    // Where the code lists no formals, the doc is all that is known of the set.
    const documented = [...(attributes ?? [])].filter(([, { isName }]) => isName);
    for (const [key, entry] of parameter.acceptsMore ? documented : []) {
      if (parameter.attributes?.some(({ name }) => name === key)) continue;
      const required = entry.presence?.text.toLowerCase() === "required";
      (parameter.attributes ??= []).push({
        ...NO_CODE,
        name: entry.term.text,
        required,
        fallback: entry.fallback?.text,
        description: "",
      });
    }
    const types = parameter.attributes && parameter.type ? attributeTypes(parameter.type) : undefined;
    for (const attribute of parameter.attributes ?? []) {
      const entry = attributes?.get(attribute.name);
      attribute.type = entry?.type ?? types?.get(attribute.name) ?? attribute.type;
      attribute.description = merged(entry, attribute.description, isOwnText && !attribute.isForwarded);
    }
  }
  return mismatches.filter(({ isTrailing, set }) => isTrailing && !set).map(({ input }) => input);
}

/** An entry that is only guessed to be of a renamed attribute keeps its own name. */
function attributeEntriesOf(set: Paired, mismatches: readonly Mismatch[]): Map<string, Input> {
  const unknown = mismatches.filter((each) => each.set === set && !each.isCertain).map(({ input }) => input);
  return new Map([
    ...[...set.unlisted, ...unknown].map((input) => [input.term.text, input] as const),
    ...[...set.attributeEntries].filter(([, input]) => !unknown.includes(input)),
  ]);
}

const NO_CODE = { fallback: undefined, formal: undefined, isForwarded: false, type: undefined } as const;

/** An entry and a comment on the same argument both count. An inherited text gives way. */
function merged(entry: Input | undefined, present: string, isOwn: boolean): string {
  const text = entry?.description ?? "";
  if (text === "") return present;
  const flat = (prose: string): string => prose.replace(/\W+/g, "").toLowerCase();
  if (!isOwn || flat(text).includes(flat(present))) return text;
  return flat(present).includes(flat(text)) ? present : `${text}\n\n${present}`;
}
