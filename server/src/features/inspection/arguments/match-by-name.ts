import type { Input } from "../../../doc/model";
import { formalNamed, type Slot } from "./slots";

/** A run of entries that name nothing in the code, and the arguments that it could be about. */
export interface Gap {
  readonly inputs: readonly Input[];
  /** The range of arguments between those that the entries before and after it name. */
  readonly from: number;
  readonly to: number;
  /** The arguments that those two entries name. */
  readonly beside: readonly Slot[];
  readonly isLast: boolean;
}

/** Gives each slot the entries that name it or its formals, and returns the others. Repeats are left out. */
export function matchByName(inputs: readonly Input[], slots: readonly Slot[]): Gap[] {
  const gaps: Gap[] = [];
  const seen = new Set<string>();
  let run: Input[] = [];
  let previous = -1;
  let furthest = -1;
  const closeRun = (next: number): void => {
    const beside = [...new Set([slots[previous], slots[next]])].filter((slot) => slot !== undefined);
    const isLast = next === slots.length;
    if (run.length > 0)
      gaps.push({ inputs: run, from: (isLast ? furthest : previous) + 1, to: next, beside, isLast });
    run = [];
  };
  for (const input of inputs) {
    const index = claim(input, slots);
    if (index >= 0) {
      closeRun(index);
      previous = index;
      furthest = Math.max(furthest, index);
    } else if (!input.isName || !seen.has(input.term.text)) run.push(input);
    seen.add(input.term.text);
  }
  closeRun(slots.length);
  return gaps;
}

function claim(input: Input, slots: readonly Slot[]): number {
  const { text } = input.term;
  const named = slots.find(({ name, entry }) => !entry && (name === text || name === `_${text}`));
  if (named) {
    named.entry = input;
    return slots.indexOf(named);
  }
  // In `options` with `options` nested below it, the outer one is the set.
  const nested = [...input.attributes, ...input.bullets];
  const holdsItself = nested.some(({ term }) => term.text === text);
  for (const [index, slot] of slots.entries()) {
    const formal = holdsItself ? undefined : formalNamed(slot, input);
    if (!formal || slot.attributes.has(formal)) continue;
    slot.attributes.set(formal, input);
    return index;
  }
  // After a set's attributes, a list that shares only a few names with them is of the result.
  const holder = slots.find((slot) => {
    const named = nested.filter((each) => formalNamed(slot, each)).length;
    return !slot.entry && named > (slot.attributes.size > 0 ? nested.length / 2 : 0);
  });
  if (holder) holder.entry = input;
  return holder ? slots.indexOf(holder) : -1;
}
