import { isExact, UNKNOWN_ATTRS } from "./attrs";
import type { Thunk } from "./thunk";
import { agreed, isScalar, type Single, type Value } from "./values";

/** A set may contain itself, so a comparison ends after this many members. */
const MOST_COMPARED = 100;

type Pair = readonly [Thunk | undefined, Thunk | undefined];

/** `left == right`. Undefined where it cannot be told. */
export function equals(left: Value, right: Value, allowed = { members: MOST_COMPARED }): boolean | undefined {
  return agreed(left, (a) =>
    agreed(right, (b) => {
      if ([a, b].some(({ kind }) => kind === "unknown" || kind === "data" || kind === "failure"))
        return undefined;
      if (a.kind !== b.kind) return false;
      if (a.kind === "set" && b.kind === "set" && a.attrs === b.attrs && a.attrs !== UNKNOWN_ATTRS)
        return true;
      if (isScalar(a) && isScalar(b))
        return a.value === undefined || b.value === undefined ? undefined : a.value === b.value;

      const pairs = pairsOf(a, b);
      if (!pairs) return pairs;
      let verdict: boolean | undefined = true;
      for (const [one, other] of pairs) {
        if (!one || !other) return false;
        if (allowed.members-- <= 0) return undefined;
        const isSame = one === other || equals(one.force(), other.force(), allowed);
        if (isSame === false) return false;
        verdict &&= isSame;
      }
      return verdict;
    }),
  );
}

/** The members to compare. False where the sizes differ, and undefined where they are not known. */
function pairsOf(a: Single, b: Single): Pair[] | false | undefined {
  if (a.kind === "list" && b.kind === "list" && a.complete && b.complete) {
    const items = a.items.slice(0, MOST_COMPARED + 1);
    return a.items.length === b.items.length && items.map((item, index) => [item, b.items[index]]);
  }
  if (a.kind !== "set" || b.kind !== "set" || !isExact(a.attrs) || !isExact(b.attrs)) return undefined;
  const names = a.attrs.names();
  return (
    names.length === b.attrs.names().length &&
    names.slice(0, MOST_COMPARED + 1).map((name) => [a.attrs.get(name), b.attrs.get(name)])
  );
}
