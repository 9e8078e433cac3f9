import { oneLine } from "../../syntax/excerpt";
import type { AttrSet, Name, Node } from "../../syntax/tree";
import { attributeName } from "../../text/nix-names";
import type { Span } from "../../text/span";
import type { Parameter } from "../../describe/signatures/model";
import { metaKeysAt } from "../calls/meta-keys";
import { setArgumentOf } from "../calls/set-arguments";
import { parameterText } from "../hover/arguments";
import type { Subject } from "../subject";
import { escapeSnippet } from "../tab-stops";
import type { Completion } from "./item";
import { BINDING_END } from "./semicolon";

/** The attributes that a call takes and has not been given, required ones first. `key` is the name being typed. */
export function attributeCompletions(
  subject: Subject,
  set: AttrSet,
  key: Name | undefined,
  span: Span,
): Completion[] {
  const takes = attributesTaken(subject, set, key);
  if (!takes) return [];
  const { active, given } = takes;
  return (active.attributes ?? [])
    .filter(({ name }) => name === key?.text || !given.has(name))
    .sort((a, b) => Number(b.required) - Number(a.required))
    .map((attribute) => ({
      ...bindingText(attribute.name, set, span),
      label: attribute.name,
      kind: "attribute",
      detail: attribute.required ? "required" : attribute.fallback && `? ${oneLine(attribute.fallback, 30)}`,
      markdown: () => parameterText(active, attribute),
    }));
}

function attributesTaken(
  subject: Subject,
  set: AttrSet,
  key: Name | undefined,
): { active: Parameter; given: ReadonlySet<string> } | undefined {
  const meta = metaKeysAt(subject, set, key);
  if (meta || (key?.parent?.kind === "binding" && key.parent.path[0] !== key)) return meta;
  const argument = setArgumentOf(subject, set);
  return argument && { active: argument.call.active, given: argument.given };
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
  const snippet = next === ";" ? undefined : `${escapeSnippet(text)} = $1${BINDING_END}`;
  return { span, text: `${text} = `, snippet };
}
