import { namesInScope } from "../../syntax/declarations";
import type { Node } from "../../syntax/tree";
import { KEYWORDS } from "../../text/nix-names";
import type { Completion, Completions } from "./item";

/**
 * Adds the other words that can stand where a variable is typed. Any list takes the place of the
 * editor's own words, and without these, `in` and Enter under `with lib;` would give `init`.
 */
export function withLocals(list: Completions, node: Node, typed: string): Completions {
  if (node.kind !== "variable" || list.items.length === 0) return list;
  const listed = new Set(list.items.map(({ label }) => label));
  // A partial list is asked for again at the next key.
  const isWanted = (name: string): boolean =>
    !listed.has(name) && (!list.isPartial || name.startsWith(typed));
  const itemsOf = (names: Iterable<string>, kind: Completion["kind"]): Completion[] =>
    [...names].filter(isWanted).map((name) => ({ label: name, kind, span: node, text: name }));
  const keywords = itemsOf([...KEYWORDS, "true", "false", "null"], "keyword");
  return { ...list, items: [...list.items, ...itemsOf(namesInScope(node), "local"), ...keywords] };
}
