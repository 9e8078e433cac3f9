import { declarationOf, mentionsIn, usesOf } from "./declarations";
import { withoutParens } from "./navigate";
import type { Name } from "./tree";

/** Whether the code reads a key of a declared name: `set.key`, `set ? key`, `inherit (set) key` or `with set; key`. */
export function readsAttribute(set: Name, key: string): boolean {
  return usesOf(set).some((use) => {
    let outer = use.parent;
    while (outer?.kind === "parens") outer = outer.parent;
    if (outer?.kind === "select" || outer?.kind === "has")
      return withoutParens(outer.subject) === use && outer.path[0]?.text === key;
    if (outer?.kind === "inherit")
      return outer.source !== undefined && outer.names.some(({ text }) => text === key);
    if (outer?.kind !== "with" || withoutParens(outer.scope) !== use) return false;
    return mentionsIn(outer.body, key).some((node) => !declarationOf(key, node));
  });
}
