import type { Formal, Node } from "../../syntax/tree";
import { originOf } from "../../describe/docs/trail-docs";
import type { EcosystemEvaluator } from "../host";
import { type Single, stepsSinceCall } from "../../evaluator/values";
import type { Attribute, Parameter } from "../../describe/signatures/model";
import { attributeOf } from "../../describe/signatures/parameters";
import { builderNamed } from "../names";
import type { Note, NotedAttribute } from "../notes/note";
import { calledFileOf, formalsOverriddenBy } from "./calls";
import { isDerivation } from "./derivations";

/** `buildGo125Module` and `python313Packages` have the notes of the plain names. */
const VERSION_IN_NAME = /(?<=^buildGo)\w+(?=Module$)|(?<=^python3)\d+(?=Packages$)/;
/** A shorter list is best read in its author's order. */
const LONG_SIGNATURE = 8;
/** A comment of so few words, such as "SRI hash.", gives way to our text. */
const TERSE = /^\S*(?:\s+\S+){0,2}$/;

/** Our own note on a value, if that value is the member of `pkgs`, or of a flake's `lib`, that the note is about. */
export function builderNoteOn({ host }: EcosystemEvaluator, value: Single): Note | undefined {
  return memberNamesOf(value)
    .map((name) =>
      host.catalog.find(name.startsWith("lib.") ? "flakes" : "pkgs", name.replace(VERSION_IN_NAME, "")),
    )
    .find(Boolean);
}

/** Whether `withCommonAttributes` adds our texts to a value's signature. */
export function hasAttributeNotes(evaluator: EcosystemEvaluator, value: Single): boolean {
  return attributeNotesFor(evaluator, value).length > 0;
}

/** A builder's first parameter with its commonest attributes explained, and first after the required ones. */
export function withCommonAttributes(
  evaluator: EcosystemEvaluator,
  value: Single,
  parameter: Parameter,
): Parameter {
  const formals = formalsOverriddenBy(value);
  if (formals?.length) return { ...parameter, attributes: overrideAttributes(formals) };
  const notes = attributeNotesFor(evaluator, value);
  const known = parameter.attributes ?? [];
  if (notes.length === 0 && (known.length <= LONG_SIGNATURE || memberNamesOf(value).length === 0))
    return parameter;

  const common = notes.flatMap(({ name, required, description: text }): Attribute[] => {
    const attribute = known.find((each) => each.name === name);
    if (attribute)
      return [TERSE.test(attribute.description) ? { ...attribute, description: text } : attribute];
    return parameter.acceptsMore ? [{ ...UNLISTED, name, required, description: text }] : [];
  });
  const attributes = [...common, ...known.filter(({ name }) => !notes.some((each) => each.name === name))];
  return { ...parameter, attributes: attributes.toSorted((a, b) => Number(b.required) - Number(a.required)) };
}

/** The file of a package or a builder, which says more than the line that calls it. */
export function packageSourceOf(evaluator: EcosystemEvaluator, value: Single): Node | undefined {
  const file = value.kind === "set" ? calledFileOf(evaluator, value) : undefined;
  return file && (memberNamesOf(value).length > 0 || isDerivation(value)) ? file.root : undefined;
}

/** What `override` takes. Flags such as `withDocs ? false` come first, since most people are after those. */
function overrideAttributes(formals: readonly Formal[]): Attribute[] {
  return formals
    .map(attributeOf)
    .toSorted((a, b) => Number(a.required) - Number(b.required))
    .map((attribute) => ({ ...attribute, required: false }));
}

const UNLISTED = {
  fallback: undefined,
  formal: undefined,
  isForwarded: true,
  type: undefined,
};

function attributeNotesFor(evaluator: EcosystemEvaluator, value: Single): readonly NotedAttribute[] {
  const origin = originOf(evaluator, value);
  const noted =
    builderNoteOn(evaluator, value)?.attributesAt(0) ??
    (origin && builderNoteOn(evaluator, origin)?.attributesAt(1)) ??
    (memberNamesOf(value).some((name) => builderNamed(name)?.isLikeMkDerivation)
      ? evaluator.host.catalog.find("pkgs", "language.builder")?.attributesAt(0)
      : undefined);
  return noted ?? [];
}

/** The members of `pkgs` that this very value is, nearest first. */
function memberNamesOf(value: Single): string[] {
  return stepsSinceCall(value).flatMap((step) => (step.kind === "label" ? step.name : []));
}
