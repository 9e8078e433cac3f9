import { applyAll } from "../apply";
import type { Evaluator } from "../evaluator";
import { equals } from "../equality";
import { asList, joinLists } from "../operators";
import type { Thunk } from "../thunk";
import {
  boolOf,
  knownNumber,
  listOf,
  type ListValue,
  numberOf,
  type Primitive,
  truthOf,
  UNKNOWN,
  type Value,
} from "../values";

/** `elem` calls no function, but `unique` on a long list would take seconds if comparing were free. */
const COMPARISONS_PER_STEP = 32;

/** The order of a longer list seldom decides a name, and costs many steps. */
const MOST_SORTED = 100;

export const LISTS: Record<string, Primitive> = {
  length: (_, list) => numberOf(knownItems(list)?.length),
  head: (_, list) => knownItems(list)?.[0]?.force() ?? anyItem(list),
  tail: (_, list) => {
    const items = knownItems(list);
    return listOf(items?.slice(1) ?? [], items !== undefined);
  },
  elemAt: (_, list, index) => knownItems(list)?.[knownNumber(index.force()) ?? -1]?.force() ?? anyItem(list),
  map: (evaluator, fn, list) => {
    const { items, complete } = mayHold(list);
    if (!evaluator.budget.take(items.length)) return evaluator.budget.cutShort();
    return listOf(
      items.map((item, index) =>
        complete || index > 0
          ? evaluator.later(() => call(evaluator, fn, item))
          : sample(evaluator, fn, item),
      ),
      complete,
    );
  },
  genList: (evaluator, fn, length) => {
    const count = knownNumber(length.force());
    if (count === undefined || count < 0) return listOf([], false);
    if (!evaluator.budget.take(count)) return evaluator.budget.cutShort();
    const item = (index: number): Thunk =>
      evaluator.later(() => call(evaluator, fn, evaluator.ready(numberOf(index))));
    return listOf(Array.from({ length: count }, (_, index) => item(index)));
  },
  filter: (evaluator, test, list) => {
    const { items, complete } = mayHold(list);
    const verdicts = items.map((item) => truthOf(call(evaluator, test, item)));
    return listOf(
      items.filter((_, index) => verdicts[index] !== false),
      complete && !verdicts.includes(undefined),
    );
  },
  concatLists: (evaluator, lists) => flatMap(evaluator, lists, (item) => item.force()),
  concatMap: (evaluator, fn, list) => flatMap(evaluator, list, (item) => call(evaluator, fn, item)),
  sort: (evaluator, goesFirst, list) => {
    const { items, complete } = mayHold(list);
    let isKnown = complete && items.length <= MOST_SORTED;
    const sorted = items.toSorted((a, b) => {
      const verdict = isKnown ? truthOf(call(evaluator, goesFirst, a, b)) : undefined;
      isKnown = verdict !== undefined;
      return verdict ? -1 : 0;
    });
    return listOf(sorted, isKnown);
  },
  "foldl'": (evaluator, step, start, list) => {
    const items = knownItems(list);
    if (!items) return UNKNOWN;
    return items.reduce((total, item) => evaluator.ready(call(evaluator, step, total, item)), start).force();
  },
  elem: ({ budget }, wanted, list) =>
    budget.take(Math.floor(mayHold(list).items.length / COMPARISONS_PER_STEP))
      ? quantify(list, true, (item) => equals(wanted.force(), item.force()))
      : budget.cutShort(),
  any: (evaluator, test, list) => quantify(list, true, (item) => truthOf(call(evaluator, test, item))),
  all: (evaluator, test, list) => quantify(list, false, (item) => truthOf(call(evaluator, test, item))),
};

/** As in a path of options, an item of `config.screens` goes by the list's own name. */
function anyItem(list: Thunk): Value {
  const value = list.force();
  return value.kind === "unknown" && value.selection
    ? { kind: "unknown", selection: value.selection }
    : UNKNOWN;
}

function mayHold(list: Thunk): ListValue {
  const value = list.force();
  return value.kind === "unknown" && value.selection ? listOf([list], false) : asList(value);
}

/** A call on what stands for any item. It is made at once for an observer, who learns from it what the function takes. */
export function sample(evaluator: Evaluator, fn: Thunk, ...args: Thunk[]): Thunk {
  const result = evaluator.later(() => call(evaluator, fn, ...args));
  if (evaluator.observers.length > 0) evaluator.inDoubt(() => result.force());
  return result;
}

export function knownItems(list: Thunk): readonly Thunk[] | undefined {
  const { items, complete } = mayHold(list);
  return complete ? items : undefined;
}

export function call(evaluator: Evaluator, fn: Thunk, ...args: Thunk[]): Value {
  return applyAll(evaluator, fn.force(), ...args);
}

function flatMap(evaluator: Evaluator, list: Thunk, expand: (item: Thunk) => Value): Value {
  const { items, complete } = mayHold(list);
  return joinLists(evaluator, [...items.map(expand), listOf([], complete)]);
}

/** `decisive` is the verdict of one item that settles the whole. */
function quantify(list: Thunk, decisive: boolean, test: (item: Thunk) => boolean | undefined): Value {
  const { items, complete } = mayHold(list);
  let certain = complete;
  for (const item of complete ? items : items.slice(0, 1)) {
    const verdict = test(item);
    if (complete && verdict === decisive) return boolOf(decisive);
    certain &&= verdict !== undefined;
  }
  return boolOf(certain ? !decisive : undefined);
}
