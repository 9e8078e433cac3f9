import { namesInScope } from "../../syntax/declarations";
import type { Node } from "../../syntax/tree";
import { KEYWORDS } from "../../text/nix-names";
import type { Completion, Completions } from "./item";

/**
 * Joins the values of an option and the members of a `with` to the other words that can stand there.
 * Any list takes the place of the editor's own words, and without these,
 * `in` and Enter under `with lib;` would give `init`.
 */
export function withLocals(
  values: Completions,
  members: Completions,
  node: Node,
  typed: string,
): Completions {
  const isPartial = values.isPartial || members.isPartial;
  const listed = new Set([...values.items, ...members.items].map(({ label }) => label));
  // A partial list is asked for again at the next key.
  const isWanted = (name: string): boolean =>
    node.kind === "variable" &&
    listed.size > 0 &&
    !listed.has(name) &&
    (!isPartial || name.startsWith(typed));
  const itemsOf = (names: Iterable<string>, kind: Completion["kind"]): Completion[] =>
    [...names].filter(isWanted).map((name) => ({ label: name, kind, span: node, text: name }));
  const keywords = itemsOf([...KEYWORDS, "true", "false", "null"], "keyword");
  const locals = itemsOf(namesInScope(node), "local");
  return { items: [...values.items, ...locals, ...members.items, ...keywords], isPartial };
}
