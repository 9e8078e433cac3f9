import type { Input } from "../../doc/model";
import { readsAttribute } from "../../syntax/attribute-reads";
import { sliceOf } from "../../text/span";
import type { Gap } from "./by-name";
import {
  hasAttribute,
  isUndescribed,
  type Matching,
  needsEntry,
  type Paired,
  readsOtherAttributes,
  SET_NAME,
} from "./pairing";
import { isSimilar } from "./similar";

/** Pairs what is nested in a parameter's entry with its attributes. */
export function matchNested(matching: Matching, set: Paired): void {
  const { entry, attributeEntries } = set;
  if (!entry) return;
  for (const input of [...entry.attributes, ...entry.bullets]) {
    if (hasAttribute(set, input) && !attributeEntries.has(input.term.text))
      attributeEntries.set(input.term.text, input);
  }
  const isUnknown = (input: Input): boolean => input.isName && !hasAttribute(set, input);
  if (readsOtherAttributes(set)) {
    set.unlisted.push(...entry.attributes.filter(isUnknown));
    return;
  }
  // Bullets are a list of attributes only where they name some, and deeper lists are left alone.
  const listsAttributes =
    entry.attributes.length === 0 && entry.bullets.some((each) => hasAttribute(set, each));
  const rest = (listsAttributes ? entry.bullets : entry.attributes).filter(isUnknown).filter((input) => {
    const misplaced = matching.parameters.find(
      (other) => other.name === input.term.text && isUndescribed(other),
    );
    if (misplaced) matching.mismatches.push({ input, set, misplaced });
    return !misplaced;
  });
  for (const input of matchRenamed(matching, set, rest)) matching.mismatches.push({ input, set });
}

/** Takes unknown attributes for renamed ones where the numbers or the spelling say so. Gives the others. */
export function matchRenamed(matching: Matching, set: Paired, inputs: readonly Input[]): Input[] {
  if (inputs.length === 0) return [];
  const isOpen = ({ name }: { name: string }): boolean => !set.attributeEntries.has(name);
  const open = (set.attributes ?? []).filter((each) => isOpen(each) && needsEntry(each.name, each.formal));
  return inputs.filter((input, index) => {
    const similar = open.find((each) => isOpen(each) && isSimilar(input.term.text, each.name));
    const attribute = similar ?? (open.length === inputs.length ? open[index] : undefined);
    if (!attribute || !isOpen(attribute)) return true;
    set.attributeEntries.set(attribute.name, input);
    // An attribute has no place to keep, so one that goes and one that comes may be unrelated.
    const fallback = attribute.formal?.fallback;
    const keepsDefault =
      fallback !== undefined && input.fallback?.text === sliceOf(fallback.file.text, fallback);
    const isCertain = similar !== undefined || (inputs.length === 1 && keepsDefault);
    matching.mismatches.push({ input, set, successor: attribute.formal, isCertain });
    return false;
  });
}

/** Settles the entries of a gap that are attributes of a set, though listed like arguments. Gives the others. */
export function withoutAttributes(matching: Matching, gap: Gap): Input[] {
  const open = gap.between.filter(isUndescribed);
  let rest = gap.inputs.filter((input) => {
    const reader = [...gap.beside, ...open, ...matching.parameters].find((each) => isKeyOf(each, input));
    reader?.unlisted.push(input);
    return !reader;
  });
  for (const set of gap.beside) {
    if (![...set.attributeEntries.values()].some((input) => matching.inputs.includes(input))) continue;
    // The arguments that follow the set come first, from the end.
    const following = matching.parameters.slice(matching.parameters.indexOf(set) + 1);
    const wanted = open.filter((other) => following.includes(other)).length;
    const spare = rest.slice(0, Math.max(0, rest.length - wanted));
    rest = [...matchSpare(matching, set, spare), ...rest.slice(spare.length)];
  }
  const [only, ...others] = open;
  if (!only || others.length > 0 || only.lambda?.formals || !isListOfKeys(only, rest)) return rest;
  only.entry = rest.find((input, index) => index === 0 && isForWholeSet(input));
  only.unlisted.push(...rest.filter((input) => input !== only.entry));
  return [];
}

/** `args: …`, with the attributes of `args` listed as if they were arguments, or as `opts.a` and `opts.b`. */
function isListOfKeys({ name = "" }: Paired, inputs: readonly Input[]): boolean {
  return inputs.length > 1 ? SET_NAME.test(name) || inputs.every(({ owner }) => owner) : !!inputs[0]?.owner;
}

function matchSpare(matching: Matching, set: Paired, spare: readonly Input[]): Input[] {
  const heading = spare.find((input) => !set.entry && isForWholeSet(input) && !isAmong(matching, set, input));
  set.entry ??= heading;
  const names = spare.filter((input) => input !== heading && input.isName);
  if (!readsOtherAttributes(set)) return matchRenamed(matching, set, names);
  set.unlisted.push(...names);
  return [];
}

/** Whether the code takes the entry's name out of the argument, as in `args.name`. */
function isKeyOf(parameter: Paired, { isName, term }: Input): boolean {
  const name = parameter.lambda?.name;
  return name !== undefined && isName && readsOtherAttributes(parameter) && readsAttribute(name, term.text);
}

/** So many characters of a description say what the argument is. */
const OPENING_WORDS = 60;

/** Whether an entry that names no attribute is about the set itself. */
export function isForWholeSet(input: Input): boolean {
  if (input.owner !== undefined) return false;
  if (!input.isName || input.attributes.length > 0 || SET_NAME.test(input.term.text)) return true;
  const opening = `${input.type ?? ""} ${input.description}`.trim().slice(0, OPENING_WORDS);
  return /\b(?:attr(?:ibute)? ?set|set|attributes|record)\b|^\{/i.test(opening);
}

/** Whether an entry stands after the first of a set's attributes, where no heading for them would. */
function isAmong({ inputs }: Matching, set: Paired, input: Input): boolean {
  return inputs.slice(0, inputs.indexOf(input)).some((each) => hasAttribute(set, each));
}
