import type { Input } from "../../doc/model";

/** What matching needs to know of a parameter. */
export interface Slot {
  readonly name: string | undefined;
  readonly attributes: readonly { readonly name: string }[] | undefined;
}

export interface Matching {
  /** For each parameter, its entry and the entries of its attributes. */
  readonly entries: readonly { input: Input | undefined; attributes: Map<string, Input> }[];
  /** The entries that are left when every parameter has been served. */
  readonly surplus: readonly Input[];
}

/** Pairs a doc's Inputs with parameters: by name first, and what remains by position. */
export function matchInputs(inputs: readonly Input[], slots: readonly Slot[]): Matching {
  const entries = slots.map(() => ({
    input: undefined as Input | undefined,
    attributes: new Map<string, Input>(),
  }));
  const takes = (slot: Slot, input: Input): boolean =>
    slot.attributes?.some(({ name }) => name === input.term.text) ?? false;
  const unmatched: { input: Input; after: number }[] = [];
  let last = -1;

  for (const input of inputs) {
    const named = slots.findIndex((slot, index) => slot.name === input.term.text && !entries[index]?.input);
    const holder = slots.findIndex((slot) => takes(slot, input));
    const nesting = slots.findIndex(
      (slot, index) => !entries[index]?.input && input.attributes.some((each) => takes(slot, each)),
    );
    const index = [named, holder, nesting].find((each) => each >= 0);
    const entry = entries[index ?? -1];
    if (!entry) unmatched.push({ input, after: last });
    else if (index === holder && named < 0) entry.attributes.set(input.term.text, input);
    else entry.input = input;
    last = index ?? last;
  }

  const surplus: Input[] = [];
  for (const { input, after } of unmatched) {
    const current = entries[after];
    // Among the entries of a set's attributes, one more name is an attribute that the code does not list.
    const amongAttributes = current && current.attributes.size > 0 && after === entries.length - 1;
    const free = entries.find((entry, index) => index > after && !entry.input && entry.attributes.size === 0);
    if (amongAttributes) current.attributes.set(input.term.text, input);
    else if (free) free.input = input;
    else surplus.push(input);
  }

  for (const [index, { input, attributes }] of entries.entries()) {
    const slot = slots[index];
    for (const nested of input?.attributes ?? []) attributes.set(nested.term.text, nested);
    for (const bullet of input?.bullets ?? []) {
      if (slot && takes(slot, bullet) && !attributes.has(bullet.term.text))
        attributes.set(bullet.term.text, bullet);
    }
  }
  return { entries, surplus };
}
