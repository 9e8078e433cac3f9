import { oneLine } from "../../syntax/excerpt";
import type { AttrSet, Node } from "../../syntax/tree";
import { attributeName } from "../../text/nix-names";
import type { Span } from "../../text/span";
import { setArgumentOf } from "../calls/set-arguments";
import { parameterText } from "../hover/arguments";
import type { Subject } from "../subject";
import type { Completion } from "./item";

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
  if (/^\s*[=.]/.test(file.text.slice(span.end, span.end + 80))) return { span, text };
  return { span, text: `${text} = `, snippet: `${text.replace(/[$\\}]/g, "\\$&")} = $0;` };
}
