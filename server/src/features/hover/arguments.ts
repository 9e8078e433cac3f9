import { codeSpan } from "../../doc/markdown-text";
import { oneLine } from "../../syntax/excerpt";
import type { Attribute, Parameter } from "../../describe/signatures/model";
import { heightOf, leadAndRest, paragraphs, rendered } from "./prose";

const WIDEST_CODE = 80;
/** A longer list keeps only the start of each text, so that the last argument is not far down. */
const MOST_LIST_LINES = 6;

export interface ArgumentList {
  /** Empty where it would only repeat the signature. */
  readonly list: string;
  /** What the list had no room for. */
  readonly more: string;
}

interface Item {
  readonly term: string;
  readonly facts: readonly string[];
  readonly text: string;
  readonly isNested?: boolean;
}

/** The arguments in a hover. */
export function argumentList(parameters: readonly Parameter[]): ArgumentList {
  const saysSomething = (item: Parameter | Attribute): boolean =>
    item.description !== "" || item.type !== undefined;
  const tells = (parameter: Parameter): boolean =>
    parameter.description !== "" ||
    (parameter.attributes ?? []).some((each) => saysSomething(each) || !each.required);
  if (!parameters.some(tells)) return { list: "", more: "" };

  const items = parameters.flatMap((parameter) => itemsOf(parameter, parameters.length === 1));
  const whole = items.map(bullet).join("\n");
  if (items.length === 1 || heightOf(whole) <= MOST_LIST_LINES) return { list: whole, more: "" };
  const parts = items.map((item) => {
    const [text, rest] = leadAndRest(item.text);
    return { line: bullet({ ...item, text }), more: rest && paragraphs(`**More on** ${item.term}`, rest) };
  });
  return {
    list: parts.map(({ line }) => line).join("\n"),
    more: paragraphs(...parts.map(({ more }) => more)),
  };
}

/** What signature help and completion say of one parameter, or of one of its attributes. */
export function parameterText(parameter: Parameter, attribute: Attribute | undefined): string {
  const { description, type } = attribute ?? parameter;
  const facts = typeFact(type, "Type: ");
  if (attribute) facts.push(presenceOf(attribute, "Default: ", "Required", "Optional"));
  const [lead, rest] = leadAndRest(rendered(description));
  return paragraphs(lead, facts.join(" · "), rest);
}

function itemsOf({ attributes = [], name, type, description }: Parameter, isOnly: boolean): Item[] {
  const text = rendered(description);
  if (attributes.length === 0) return [{ term: codeSpan(name ?? "{ … }"), facts: typeFact(type), text }];
  const shared = sharedDefault(attributes);
  const facts =
    shared === undefined ? [] : [`each attribute defaults to ${codeSpan(oneLine(shared, WIDEST_CODE))}`];
  const isNested = !isOnly || text !== "" || shared !== undefined;
  const members = attributes.map((attribute) => ({
    term: codeSpan(attribute.name),
    facts: shared === undefined ? factsOf(attribute) : typeFact(attribute.type),
    text: rendered(attribute.description),
    isNested,
  }));
  return isNested
    ? [{ term: name === undefined ? "A set" : codeSpan(name), facts, text }, ...members]
    : members;
}

/** A default that all of many attributes have is said once. */
function sharedDefault(attributes: readonly Attribute[]): string | undefined {
  const defaults = new Set(attributes.map(({ fallback }) => fallback));
  return attributes.length > MOST_LIST_LINES && defaults.size === 1 ? attributes[0]?.fallback : undefined;
}

function factsOf(attribute: Attribute): string[] {
  return [...typeFact(attribute.type), presenceOf(attribute, "default ", "required", "optional")];
}

function presenceOf(
  { required, fallback }: Attribute,
  prefix: string,
  ifRequired: string,
  ifOptional: string,
): string {
  if (fallback !== undefined) return prefix + codeSpan(oneLine(fallback, WIDEST_CODE));
  return required ? ifRequired : ifOptional;
}

function typeFact(type: string | undefined, prefix = ""): string[] {
  return type ? [prefix + codeSpan(oneLine(unbracketed(type.replaceAll("`", "")), WIDEST_CODE))] : [];
}

/** A function's type needs its brackets only inside another type. */
function unbracketed(type: string): string {
  let depth = 0;
  const end = type.split("").findIndex((character) => {
    if (character === "(") depth++;
    if (character === ")") depth--;
    return depth === 0;
  });
  return end > 1 && end === type.length - 1 && type.includes("->") ? type.slice(1, -1).trim() : type;
}

function bullet({ term, facts, text, isNested }: Item): string {
  const head = facts.length > 0 ? `${term} (${facts.join(", ")})` : term;
  // A block such as a fence cannot start in the middle of a line.
  const joint = text === "" ? "" : /^(?:```|~~~|[-*+>|#] |\d+[.)] )/.test(text) ? "\n\n" : ": ";
  const markdown = `-${indented(head + joint + text).slice(1)}`;
  return isNested ? indented(markdown) : markdown;
}

function indented(markdown: string): string {
  return markdown.replace(/^(?=.)/gm, "  ");
}
