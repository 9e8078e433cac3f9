import { codeSpan } from "../../doc/markdown-text";
import { oneLine } from "../../semantics/excerpt";
import type { Attribute, Parameter } from "../../semantics/signatures/model";
import { paragraphs, rendered } from "./prose";

const WIDEST_CODE = 80;

/** The list of arguments in a hover; empty where it would only repeat the signature. */
export function argumentList(parameters: readonly Parameter[]): string {
  const saysSomething = (item: Parameter | Attribute): boolean =>
    item.description !== "" || item.type !== undefined;
  const tells = (parameter: Parameter): boolean =>
    parameter.description !== "" ||
    (parameter.attributes ?? []).some((each) => saysSomething(each) || !each.required);
  if (!parameters.some(tells)) return "";

  const items = parameters.flatMap((parameter) => {
    const { attributes = [], name, type, description } = parameter;
    const nested = attributes.map((attribute) =>
      item(codeSpan(attribute.name), factsOf(attribute), attribute.description),
    );
    if (attributes.length === 0) return item(codeSpan(name ?? "{ … }"), typeFact(type), description);
    if (parameters.length === 1 && description === "") return nested;
    return [item(name === undefined ? "A set" : codeSpan(name), [], description), ...nested.map(indented)];
  });
  return paragraphs("**Arguments**", items.join("\n"));
}

/** What signature help and completion say of one parameter, or of one of its attributes. */
export function parameterText(parameter: Parameter, attribute: Attribute | undefined): string {
  if (!attribute)
    return paragraphs(rendered(parameter.description), typeFact(parameter.type, "Type: ").join(""));
  const facts = [
    ...typeFact(attribute.type, "Type: "),
    presenceOf(attribute, "Default: ", "Required", "Optional"),
  ];
  return paragraphs(rendered(attribute.description), facts.join(" · "));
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
  return type ? [prefix + codeSpan(oneLine(type.replaceAll("`", ""), WIDEST_CODE))] : [];
}

function item(term: string, facts: readonly string[], description: string): string {
  const head = facts.length > 0 ? `${term} (${facts.join(", ")})` : term;
  const text = rendered(description);
  // A block such as a fence cannot start in the middle of a line.
  const joint = text === "" ? "" : /^(?:```|~~~|[-*+>|#] |\d+[.)] )/.test(text) ? "\n\n" : ": ";
  return `-${indented(head + joint + text).slice(1)}`;
}

function indented(markdown: string): string {
  return markdown.replace(/^(?=.)/gm, "  ");
}
