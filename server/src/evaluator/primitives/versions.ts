import { knownString, listOf, numberOf, type Primitive, stringOf } from "../values";
import { record } from "./control";

export const VERSIONS: Record<string, Primitive> = {
  splitVersion: (evaluator, version) => {
    const parts = componentsOf(knownString(version.force()));
    return listOf(parts?.map((part) => evaluator.ready(stringOf(part))) ?? [], parts !== undefined);
  },
  compareVersions: (_, one, other) => {
    const [a, b] = [one, other].map((version) => componentsOf(knownString(version.force())));
    if (!a || !b) return numberOf(undefined);
    for (let index = 0; index < Math.max(a.length, b.length); index++) {
      const [left = "", right = ""] = [a[index], b[index]];
      if (isOlder(left, right)) return numberOf(-1);
      if (isOlder(right, left)) return numberOf(1);
    }
    return numberOf(0);
  },
  // The version starts at the first dash that no letter follows.
  parseDrvName: (evaluator, name) => {
    const text = knownString(name.force());
    const dash = text?.search(/-[^A-Za-z]/) ?? -1;
    return record(evaluator, {
      name: stringOf(dash < 0 ? text : text?.slice(0, dash)),
      version: stringOf(text?.slice(dash < 0 ? text.length : dash + 1)),
    });
  },
};

function componentsOf(version: string | undefined): string[] | undefined {
  return version === undefined ? undefined : (version.match(/\d+|[^\d.-]+/g) ?? []);
}

/** `2.3pre1`, `2.3`, `2.3a` and `2.3.1` are in order. */
function isOlder(one: string, other: string): boolean {
  const [isNumber, isOtherNumber] = [one, other].map((part) => /^\d/.test(part));
  if (isNumber && isOtherNumber) return Number(one) < Number(other);
  if (one === "pre" || other === "pre") return other !== "pre";
  return isOtherNumber || (!isNumber && one < other);
}
