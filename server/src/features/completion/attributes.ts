import { oneLine } from "../../syntax/excerpt";
import type { AttrSet, Node } from "../../syntax/tree";
import { attributeName } from "../../text/nix-names";
import type { Span } from "../../text/span";
import { setArgumentOf } from "../calls/set-arguments";
import { parameterText } from "../hover/arguments";
import type { Subject } from "../subject";
import type { Completion } from "./item";
import { BINDING_END } from "./semicolon";

/** The attributes that a call takes and has not been given, required ones first. `key` is the name being typed. */
export function attributeCompletions(
  subject: Subject,
  set: AttrSet,
  key: Node | undefined,
  span: Span,
): Completion[] {
  const argument = setArgumentOf(subject, set);
  if (!argument) return [];
  const { active } = argument.call;
  const typed = key?.kind === "name" ? key.text : undefined;
  return (active.attributes ?? [])
    .filter(({ name }) => name === typed || !argument.given.has(name))
    .sort((a, b) => Number(b.required) - Number(a.required))
    .map((attribute) => ({
      ...bindingText(attribute.name, set, span),
      label: attribute.name,
      kind: "attribute",
      detail: attribute.required ? "required" : `? ${oneLine(attribute.fallback ?? "…", 30)}`,
      markdown: () => parameterText(active, attribute),
    }));
}

/** A whole `name = ;`, unless the rest of the binding is there already. */
export function bindingText(
  name: string,
  { file }: Node,
  span: Span,
): Pick<Completion, "span" | "text" | "snippet"> {
  const text = attributeName(name);
  const next = file.text.slice(span.end, span.end + 80).trimStart()[0];
  if (next === "=" || next === ".") return { span, text };
  const snippet = next === ";" ? undefined : `${text.replace(/[$\\}]/g, "\\$&")} = $1${BINDING_END}`;
  return { span, text: `${text} = `, snippet };
}
