import type { Input } from "../../doc/model";
import { hasAttribute, type Matching, type Paired, readsOtherAttributes } from "./pairing";

/** A run of entries that name nothing in the code, and the parameters that it could be about. */
export interface Gap {
  readonly inputs: readonly Input[];
  /** The parameters between those that the entries before and after it name. */
  readonly between: readonly Paired[];
  /** The parameters that those two entries name. */
  readonly beside: readonly Paired[];
  readonly isLast: boolean;
}

/** Gives each parameter the entries that name it or its attributes, and returns the others. Repeats are left out. */
export function matchByName(matching: Matching): Gap[] {
  const { inputs, parameters } = matching;
  const gaps: Gap[] = [];
  const seen = new Set<string>();
  let run: Input[] = [];
  let previous = -1;
  let furthest = -1;
  const closeRun = (next: number): void => {
    const beside = [...new Set([parameters[previous], parameters[next]])].filter(
      (each) => each !== undefined,
    );
    const isLast = next === parameters.length;
    const between = parameters.slice((isLast ? furthest : previous) + 1, next);
    if (run.length > 0) gaps.push({ inputs: run, between, beside, isLast });
    run = [];
  };
  for (const input of inputs) {
    const taker = claim(matching, input);
    if (taker) {
      const index = parameters.indexOf(taker);
      closeRun(index);
      previous = index;
      furthest = Math.max(furthest, index);
    } else if (!input.isName || !seen.has(input.term.text)) run.push(input);
    seen.add(input.term.text);
  }
  closeRun(parameters.length);
  matching.hasKnownName = furthest >= 0;
  return gaps;
}

function claim(matching: Matching, input: Input): Paired | undefined {
  const named = (text: string): Paired[] =>
    matching.parameters.filter(({ name }) => name === text || name === `_${text}`);
  if (input.owner !== undefined)
    return claimAttribute(named(input.owner)[0] ?? setWith(matching, input), input);

  const own = named(input.term.text).find(({ entry }) => !entry);
  const set = own ? undefined : setWith(matching, input);
  const holder = own ?? holderOfNested(matching, input, set);
  if (holder) holder.entry = input;
  return holder ?? claimAttribute(set, input) ?? claimGroup(matching, input);
}

/** "- Optional:" with more attributes of a set below it, after "- Required:" has become that set's entry. */
function claimGroup({ parameters }: Matching, input: Input): Paired | undefined {
  const nested = input.isName ? [] : [...input.attributes, ...input.bullets];
  const isNew = (set: Paired, each: Input): boolean =>
    hasAttribute(set, each) &&
    ![...(set.entry?.attributes ?? []), ...(set.entry?.bullets ?? [])].some(
      ({ term }) => term.text === each.term.text,
    );
  const set = parameters.find((each) => nested.some((inner) => isNew(each, inner)));
  for (const each of nested)
    if (set && isNew(set, each) && !set.attributeEntries.has(each.term.text)) claimAttribute(set, each);
  return set;
}

function claimAttribute(set: Paired | undefined, input: Input): Paired | undefined {
  if (set && hasAttribute(set, input)) set.attributeEntries.set(input.term.text, input);
  else if (set && readsOtherAttributes(set)) set.unlisted.push(input);
  else return undefined;
  return set;
}

/** Two sets may share a name, as in `{ name }: { name, port }: …`. The entry goes to the one with more of the doc's names. */
function setWith({ inputs, parameters }: Matching, input: Input): Paired | undefined {
  const sets = parameters.filter(
    (each) => hasAttribute(each, input) && !each.attributeEntries.has(input.term.text),
  );
  const isRepeated =
    sets.length > 1 && inputs.some((other) => other !== input && other.term.text === input.term.text);
  return isRepeated ? sets[0] : bestFor(inputs, sets);
}

/** The set whose attributes are nested in the entry. `rival` has an attribute that is called like the entry. */
function holderOfNested(
  { parameters }: Matching,
  input: Input,
  rival: Paired | undefined,
): Paired | undefined {
  const nested = [...input.attributes, ...input.bullets];
  const candidates = parameters.filter((set) => {
    const named = countNamed(nested, set);
    if (set.entry || named === 0) return false;
    // In `options` with `options` nested below it, the outer one is the set.
    if (set === rival) return nested.some(({ term }) => term.text === input.term.text);
    // After a set's attributes, a list that shares only a few names with them is of the result.
    return (!rival && set.attributeEntries.size === 0) || named > nested.length / 2;
  });
  return bestFor(nested, candidates);
}

function bestFor(inputs: readonly Input[], sets: readonly Paired[]): Paired | undefined {
  return sets.toSorted((a, b) => countNamed(inputs, b) - countNamed(inputs, a))[0];
}

function countNamed(inputs: readonly Input[], set: Paired): number {
  return inputs.filter((input) => hasAttribute(set, input)).length;
}
