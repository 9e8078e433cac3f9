import {
  type Attrs,
  attrsOf,
  filteredAttrs,
  hasAttr,
  isExact,
  lazyAttrs,
  tableOf,
  UNKNOWN_ATTRS,
} from "../attrs";
import type { Evaluator } from "../evaluator";
import { asList } from "../operators";
import { hasName, selectName } from "../select";
import { Thunk } from "../thunk";
import {
  boolOf,
  knownString,
  likeliest,
  listOf,
  mapAlternatives,
  type Primitive,
  setOf,
  stepsOf,
  stringOf,
  truthOf,
  UNKNOWN,
  type Value,
  withStep,
} from "../values";
import { record } from "./control";
import { call, knownItems, sample } from "./lists";

export const SETS: Record<string, Primitive> = {
  getAttr: (_, name, set) => selectName(set.force(), knownString(name.force())),
  hasAttr: (_, name, set) => {
    const text = knownString(name.force());
    return boolOf(text === undefined ? undefined : hasName(set.force(), text));
  },
  attrNames: (evaluator, set) => listFrom(evaluator, set, (name) => evaluator.ready(stringOf(name))),
  attrValues: (evaluator, set) =>
    listFrom(evaluator, set, (name, attrs) => (name === undefined ? attrs.anyAttribute : attrs.get(name))),
  removeAttrs: (evaluator, set, list) => {
    const { items, complete } = asList(list.force());
    const names = new Set(items.map((item) => knownString(item.force())));
    const others = complete && !names.has(undefined) ? true : undefined;
    return setOf(
      filteredAttrs(attrsOf(evaluator, set.force()), (name) => (names.has(name) ? false : others)),
    );
  },
  intersectAttrs: (evaluator, wanted, set) => {
    const filter = attrsOf(evaluator, wanted.force());
    return setOf(filteredAttrs(attrsOf(evaluator, set.force()), (name) => hasAttr(filter, name)));
  },
  mapAttrs: (evaluator, fn, set) => {
    const source = attrsOf(evaluator, set.force());
    const make = (name: string): Thunk | undefined => {
      const original = source.get(name);
      const compute = (value: Thunk): Value =>
        namedAfter(value, call(evaluator, fn, evaluator.ready(stringOf(name)), value));
      return original && evaluator.later(() => compute(original));
    };
    const attrs = lazyAttrs(make, () => source.names(), source.complete);
    const anyAttribute =
      source.anyAttribute && sample(evaluator, fn, evaluator.ready(stringOf(undefined)), source.anyAttribute);
    return setOf({ ...attrs, anyAttribute, isDoubtful: (name) => source.isDoubtful?.(name) ?? false });
  },
  listToAttrs: (evaluator, list) => {
    const { items, complete } = asList(list.force());
    const table = new Map<string, Thunk>();
    let allNamed = true;
    for (const item of items) {
      const name = knownString(selectName(item.force(), "name"));
      if (name === undefined) allNamed = false;
      else if (!table.has(name))
        table.set(
          name,
          evaluator.later(() => selectName(item.force(), "value")),
        );
    }
    return setOf({ ...tableOf(table, complete && allNamed), isDoubtful: () => !complete });
  },
  groupBy: (evaluator, nameOf, list) => {
    const items = knownItems(list);
    const groups = new Map<string, Thunk[]>();
    for (const item of items ?? []) {
      const name = knownString(call(evaluator, nameOf, item));
      if (name === undefined) return setOf(UNKNOWN_ATTRS);
      if (!groups.get(name)?.push(item)) groups.set(name, [item]);
    }
    const table = [...groups].map(([name, group]) => [name, evaluator.ready(listOf(group))] as const);
    return setOf(tableOf(new Map(table), items !== undefined));
  },
  partition: (evaluator, test, list) => {
    const { items, complete } = asList(list.force());
    const verdicts = items.map((item) => truthOf(call(evaluator, test, item)));
    const isKnown = complete && !verdicts.includes(undefined);
    const without = (verdict: boolean): Value =>
      listOf(
        items.filter((_, index) => verdicts[index] !== verdict),
        isKnown,
      );
    return record(evaluator, { right: without(false), wrong: without(true) });
  },
  catAttrs: (evaluator, name, list) => {
    const text = knownString(name.force());
    return text === undefined ? listOf([], false) : column(setsIn(evaluator, list), text);
  },
  zipAttrsWith: (evaluator, fn, list) => {
    const sets = setsIn(evaluator, list);
    const make = (name: string): Thunk | undefined => {
      if (!sets.some((attrs) => attrs.get(name))) return undefined;
      const args = [stringOf(name), column(sets, name)].map((value) => evaluator.ready(value));
      return evaluator.later(() => call(evaluator, fn, ...args));
    };
    const names = (): string[] => [...new Set(sets.flatMap((attrs) => attrs.names()))];
    return setOf(
      lazyAttrs(
        make,
        names,
        sets.every((attrs) => attrs.complete),
      ),
    );
  },
  functionArgs: (evaluator, fn) =>
    mapAlternatives(fn.force(), (alternative) => {
      if (alternative.kind !== "closure" && alternative.kind !== "native") return UNKNOWN;
      const formals = alternative.kind === "closure" ? (alternative.lambda.formals?.items ?? []) : [];
      // Named after the formal, so that `setFunctionArgs` keeps its doc and default within reach.
      const entries = formals.map(({ name, fallback }) => {
        const isOptional = new Thunk(evaluator.budget, () => boolOf(fallback !== undefined), name);
        return [name.text ?? "", isOptional] as const;
      });
      return setOf(tableOf(new Map(entries)));
    }),
};

/** A mapped attribute keeps the name that it was written under, unless it came from calling that. */
function namedAfter({ name }: Thunk, value: Value): Value {
  if (!name) return value;
  const isCalled = stepsOf(likeliest(value)).some(
    (step) =>
      step.kind === "call" &&
      stepsOf(step.callee).some((inner) => inner.kind === "name" && inner.name === name),
  );
  return isCalled ? value : withStep(value, { kind: "name", name });
}

function listFrom(
  evaluator: Evaluator,
  set: Thunk,
  item: (name: string | undefined, attrs: Attrs) => Thunk | undefined,
): Value {
  const attrs = attrsOf(evaluator, set.force());
  const names = attrs.names().toSorted();
  if (!evaluator.budget.take(names.length)) return evaluator.budget.cutShort();
  return listOf(
    [...names, ...(attrs.anyAttribute ? [undefined] : [])].flatMap((name) => item(name, attrs) ?? []),
    isExact(attrs),
  );
}

function setsIn(evaluator: Evaluator, list: Thunk): Attrs[] {
  const { items, complete } = asList(list.force());
  return [...items.map((item) => attrsOf(evaluator, item.force())), ...(complete ? [] : [UNKNOWN_ATTRS])];
}

function column(sets: readonly Attrs[], name: string): Value {
  return listOf(
    sets.flatMap((attrs) => attrs.get(name) ?? []),
    sets.every((attrs) => hasAttr(attrs, name) !== undefined),
  );
}
