import type { Value } from "../../evaluator/values";
import { oneLine } from "../../syntax/excerpt";
import { membersOf } from "../../syntax/members";
import { optionDocOf } from "../../ecosystem/modules/options/doc";
import { type OptionPath, pathBefore } from "../../ecosystem/modules/options/paths";
import { optionAt, type OptionChild } from "../../ecosystem/modules/options/look-up";
import type { AttrSet, Name } from "../../syntax/tree";
import { STEPS_FOR } from "../../text/limits";
import { attributeName } from "../../text/nix-names";
import { optionCard } from "../hover/option-card";
import { pathRead } from "../option-under";
import type { Subject } from "../subject";
import { bindingText } from "./attributes";
import type { Completion } from "./item";
import type { WordPlace } from "./members";

const WIDEST_TYPE = 40;

/** The options that a binding of a module can go on with. `key` is the name being typed. */
export function optionsToSet(
  subject: Subject,
  set: AttrSet,
  key: Name | undefined,
  place: WordPlace,
): Completion[] {
  const path = pathBefore(subject.evaluator, set, key);
  if (!path || path.names[0] === "options") return [];
  const isFirstName = !key || (key.parent?.kind === "binding" && key.parent.path[0] === key);
  const isSet = (name: string): boolean =>
    isFirstName &&
    !!membersOf(set)
      .named.get(name)
      ?.some(
        ({ owner, name: written }) =>
          written !== key && (owner.kind === "inherit" || owner.path.length === 1),
      );
  return itemsBelow(subject, path, place).flatMap(({ item, child }) => {
    if (isSet(child.name)) return [];
    return child.declarations.length > 0 && !child.hasChildren()
      ? { ...item, ...bindingText(child.name, set, place.span) }
      : item;
  });
}

/** The options below a value such as `config` or `cfg`. */
export function optionsToRead(subject: Subject, value: Value, place: WordPlace): Completion[] {
  const path = pathRead(subject, value);
  return path ? itemsBelow(subject, path, place).map(({ item }) => item) : [];
}

function itemsBelow(
  { evaluator }: Subject,
  path: OptionPath,
  { span, link }: WordPlace,
): { item: Completion; child: OptionChild }[] {
  const children = optionAt(evaluator, path)?.children() ?? [];
  return children
    .filter(({ isHidden }) => !isHidden)
    .sort((a, b) => Number(b.name === "enable") - Number(a.name === "enable") || (a.name < b.name ? -1 : 1))
    .map((child) => {
      const { name, declarations } = child;
      const type =
        declarations.length > 0
          ? evaluator.ask(() => optionDocOf(declarations).type, STEPS_FOR.completedOption)
          : undefined;
      const markdown = (): string | undefined =>
        evaluator.ask(() => {
          const match = optionAt(evaluator, { ...path, names: [...path.names, name] });
          return match && optionCard(match, link);
        });
      const detail = type && oneLine(type, WIDEST_TYPE);
      return {
        child,
        item: { label: name, kind: "attribute", span, text: attributeName(name), detail, markdown },
      };
    });
}
