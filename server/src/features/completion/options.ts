import type { Value } from "../../evaluator/values";
import { oneLine } from "../../syntax/excerpt";
import { membersOf } from "../../syntax/members";
import { typeInWords } from "../../ecosystem/modules/options/doc";
import { type OptionPath, pathBefore } from "../../ecosystem/modules/options/paths";
import { optionAt, type OptionChild } from "../../ecosystem/modules/options/look-up";
import type { AttrSet, Name } from "../../syntax/tree";
import { LIMITS, STEPS_FOR } from "../../text/limits";
import { attributeName } from "../../text/nix-names";
import { optionCard } from "../hover/cards/option";
import { pathRead } from "../option-under";
import type { Subject } from "../subject";
import { bindingText } from "./attributes";
import type { Completion, Completions } from "./item";
import type { WordPlace } from "./members";

const WIDEST_TYPE = 40;

/** The options that a binding of a module can go on with. `key` is the name being typed. */
export function optionsToSet(
  subject: Subject,
  set: AttrSet,
  key: Name | undefined,
  place: WordPlace,
): Completions {
  const { evaluator } = subject;
  const path = pathBefore(evaluator, set, key);
  if (!path || path.names[0] === "options") return { items: [], isPartial: false };
  const isFirstName = !key || (key.parent?.kind === "binding" && key.parent.path[0] === key);
  const isSet = (name: string): boolean =>
    isFirstName &&
    !!membersOf(set)
      .named.get(name)
      ?.some(
        ({ owner, name: written }) =>
          written !== key && (owner.kind === "inherit" || owner.path.length === 1),
      );
  const { children, isPartial } = childrenBelow(subject, path, place, (name) => !isSet(name));
  const items = children.map((child) => {
    const item = itemOf(subject, path, child, place);
    const isLeaf =
      child.declarations.length > 0 && !evaluator.ask(() => child.hasChildren(), STEPS_FOR.completedOption);
    return isLeaf ? { ...item, ...bindingText(child.name, set, place.span) } : item;
  });
  return { items, isPartial };
}

/** The options below a value such as `config` or `cfg`. */
export function optionsToRead(
  subject: Subject,
  value: Value,
  place: WordPlace,
  isWanted: (name: string) => boolean,
): Completions {
  const path = pathRead(subject, value);
  if (!path) return { items: [], isPartial: false };
  const { children, isPartial } = childrenBelow(subject, path, place, isWanted);
  return { items: children.map((child) => itemOf(subject, path, child, place)), isPartial };
}

/** A long list, such as the 1,500 services of NixOS, is cut to the first names that hold what has been typed. */
function childrenBelow(
  { evaluator }: Subject,
  path: OptionPath,
  { typed }: WordPlace,
  isWanted: (name: string) => boolean,
): { children: OptionChild[]; isPartial: boolean } {
  const all = (optionAt(evaluator, path)?.children() ?? []).filter(({ isHidden }) => !isHidden);
  const isPartial = all.length > LIMITS.completionOptions;
  const word = isPartial ? typed.toLowerCase() : "";
  const rankOf = ({ name }: OptionChild): number =>
    name === "enable" ? 0 : word === "" || name.toLowerCase().startsWith(word) ? 1 : 2;
  const children = (word === "" ? all : all.filter(({ name }) => name.toLowerCase().includes(word)))
    .sort((a, b) => rankOf(a) - rankOf(b) || (a.name < b.name ? -1 : 1))
    .slice(0, LIMITS.completionOptions)
    .filter(({ name }) => isWanted(name));
  return { children, isPartial };
}

function itemOf(
  { evaluator }: Subject,
  path: OptionPath,
  { name, declarations }: OptionChild,
  { span, link }: WordPlace,
): Completion {
  const type =
    declarations.length > 0
      ? evaluator.ask(() => typeInWords(declarations), STEPS_FOR.completedOption)
      : undefined;
  const markdown = (): string | undefined =>
    evaluator.ask(() => {
      const match = optionAt(evaluator, { ...path, names: [...path.names, name] });
      return match && optionCard(match, link);
    });
  const detail = type && oneLine(type, WIDEST_TYPE);
  return { label: name, kind: "attribute", span, text: attributeName(name), detail, markdown };
}
