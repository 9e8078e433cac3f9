import { oneLine } from "../../syntax/excerpt";
import type { AttrSet, Name } from "../../syntax/tree";
import { attributeName } from "../../text/nix-names";
import type { Parameter } from "../../describe/signatures/model";
import { metaKeysAt } from "../calls/meta-keys";
import { setArgumentOf } from "../calls/set-arguments";
import { parameterText } from "../hover/arguments";
import type { Subject } from "../subject";
import type { Completion, TypedWord } from "./item";

/** The attributes that a call takes and has not been given, required ones first and then the most used. `key` is the name being typed. */
export function attributeCompletions(
  subject: Subject,
  set: AttrSet,
  key: Name | undefined,
  { span, usage }: TypedWord,
): Completion[] {
  const takes = attributesTaken(subject, set, key);
  if (!takes) return [];
  const { active, given } = takes;
  const uses = usage.below([]);
  const usesOf = ({ name }: { name: string }): number => uses.get(name) ?? 0;
  return (active.attributes ?? [])
    .filter(({ name }) => name === key?.text || !given.has(name))
    .sort((a, b) => Number(b.required) - Number(a.required) || usesOf(b) - usesOf(a))
    .map((attribute) => ({
      label: attribute.name,
      kind: "attribute",
      span,
      text: attributeName(attribute.name),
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
