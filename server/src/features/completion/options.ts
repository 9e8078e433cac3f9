import { dirname } from "node:path";
import type { Names } from "../../ecosystem/modules/model";
import { typeInWords } from "../../ecosystem/modules/options/doc";
import {
  optionAt,
  type OptionChild,
  type OptionMatch,
  withinInnermostSystem,
} from "../../ecosystem/modules/options/look-up";
import { type OptionPath, pathBefore } from "../../ecosystem/modules/options/paths";
import { childOf, contentsOf } from "../../ecosystem/modules/options/tree";
import type { Value } from "../../evaluator/values";
import { oneLine } from "../../syntax/excerpt";
import type { AttrSet, Name } from "../../syntax/tree";
import { LIMITS, STEPS_FOR } from "../../text/limits";
import { attributeName } from "../../text/nix-names";
import { isWithin } from "../../text/paths";
import { optionCard } from "../hover/cards/option";
import { pathRead } from "../option-under";
import type { Subject } from "../subject";
import { WORKSPACE_WEIGHT } from "../usage";
import { type Completion, type Completions, NOTHING, type TypedWord } from "./item";
import { filterOf, likeliestFirst, matchingNames } from "./matching-names";
import { hasValues } from "./option-values";

const WIDEST_TYPE = 40;
/** A key that is this rare beside the most used one may well be misspelt, as nothing checks it. */
const SHARE_OF_SLIPS = 1 / 500;

/** The options that a binding of a module can go on with. `key` is the name being typed. */
export function optionsToSet(
  subject: Subject,
  set: AttrSet,
  key: Name | undefined,
  word: TypedWord,
): Completions {
  const { evaluator, file } = subject;
  const path = pathBefore(evaluator, set, key);
  if (!path || path.names[0] === "options") return NOTHING;
  const { children, isPartial } = childrenBelow(subject, path, word, () => true);
  const next = file.tokens.source(file.tokens.indexBefore(word.span.end) + 1);
  const items = children.map((child) => ({
    ...itemOf(subject, path, child, word),
    hasValues:
      next !== "=" &&
      next !== "." &&
      evaluator.ask(() => hasValues(evaluator, child.declarations), STEPS_FOR.completedOption),
  }));
  return { items, isPartial };
}

/** The options below a value such as `config` or `cfg`. */
export function optionsToRead(
  subject: Subject,
  value: Value,
  word: TypedWord,
  isWanted: (name: string) => boolean,
): Completions {
  const path = pathRead(subject, value);
  if (!path) return NOTHING;
  const { children, isPartial } = childrenBelow(subject, path, word, isWanted);
  return { items: children.map((child) => itemOf(subject, path, child, word)), isPartial };
}

/** An option, or a key of a free-form option, which has no declaration. */
type Child = Pick<OptionChild, "name" | "declarations"> & Pick<Completion, "filter">;

/** A long list, such as the 1,500 services of NixOS, is cut to the likeliest names that match what has been typed. */
function childrenBelow(
  subject: Subject,
  path: OptionPath,
  word: TypedWord,
  isWanted: (name: string) => boolean,
): { children: Child[]; isPartial: boolean } {
  const { typed, usage } = word;
  const match = optionAt(subject.evaluator, path);
  if (!match) return { children: [], isPartial: false };
  const names = [...match.names, ...withinInnermostSystem(path).names.slice(match.names.length)];
  const uses = usage.below(names);
  const declared = new Map(match.children().map((child) => [child.name, child]));
  const all = [...new Set([...declared.keys(), ...freeFormKeys(subject, match, names, word)])].filter(
    (name) => !declared.get(name)?.isHidden,
  );
  const isPartial = all.length > LIMITS.completionOptions;
  const usesOf = (name: string): number => (name === "enable" ? Number.MAX_VALUE : (uses.get(name) ?? 0));
  const children = likeliestFirst(isPartial ? matchingNames(all, typed) : all, typed, usesOf)
    .slice(0, LIMITS.completionOptions)
    .filter(isWanted)
    .map((name) => ({
      name,
      declarations: declared.get(name)?.declarations ?? [],
      filter: isPartial ? filterOf(name, typed) : undefined,
    }));
  return { children, isPartial };
}

/** The keys that other code sets in an option that declares none. */
function freeFormKeys(
  subject: Subject,
  match: OptionMatch,
  names: Names,
  { usage, span }: TypedWord,
): string[] {
  if (!isFreeForm(subject, match)) return [];
  // home-manager's `systemd.user.services` has other keys than the option of NixOS with that name.
  const keys = [...(isOfNixpkgs(subject, match) ? usage : usage.withoutNixpkgs()).below(names)];
  const most = keys.reduce((max, [, uses]) => Math.max(max, uses), 0);
  // The workspace's counts include the key that is being typed, which must not be offered as a known one.
  const { tokens } = subject.file;
  const written = tokens.source(tokens.indexBefore(span.start) + 1);
  const leastFor = (key: string): number => (key === written ? WORKSPACE_WEIGHT : 0) + most * SHARE_OF_SLIPS;
  return keys.flatMap(([key, uses]) => (key !== "" && uses > leastFor(key) ? key : []));
}

/** `serviceConfig.` takes keys that mean something. The names after `users.users.` are the user's to invent. */
function isFreeForm({ evaluator }: Subject, { relation, node }: OptionMatch): boolean {
  if (relation === "group" || !node) return !node;
  const contents = contentsOf(evaluator, node, { names: [] });
  const element = childOf(evaluator, contents, undefined);
  return element ? contentsOf(evaluator, element, { names: [] }).groups.length === 0 : !contents.isWhole;
}

function isOfNixpkgs({ evaluator, file }: Subject, { declarations }: OptionMatch): boolean {
  const nixpkgs = evaluator.host.nixpkgsFor(dirname(file.path));
  return declarations.some(({ place }) => nixpkgs && place && isWithin(nixpkgs, place.file.path));
}

function itemOf(
  { evaluator }: Subject,
  path: OptionPath,
  { name, declarations, filter }: Child,
  { span, link }: TypedWord,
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
  return { label: name, kind: "attribute", span, text: attributeName(name), filter, detail, markdown };
}
