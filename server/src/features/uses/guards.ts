import { asksWhatExists } from "../../ecosystem/names";
import { declarationOf } from "../../syntax/declarations";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import { descendantsOf } from "../../syntax/navigate";
import type { Expr, Node } from "../../syntax/tree";

/**
 * Whether code allows for a name being absent or old, as code for several releases does:
 * `pkgs.new or pkgs.old`, `if lib ? new then … else …`, `optional (versionOlder …) …`.
 */
export function isGuarded(use: Node): boolean {
  for (let child = use; child.parent; child = child.parent) {
    const { parent } = child;
    if (parent.kind === "select" && parent.fallback) return true;
    if (parent.kind === "has" && child === parent.subject && child.kind !== "variable") return true;
    if (conditionsOn(child, parent).some((condition) => testsRelease(condition, new Set()))) return true;
  }
  return false;
}

/** What decides whether a part of an expression is used. */
function conditionsOn(part: Node, whole: Node): Expr[] {
  if (whole.kind === "if" || whole.kind === "assert")
    return part === whole.condition ? [] : [whole.condition];
  if (whole.kind === "binary")
    return part === whole.right && ["&&", "||", "->"].includes(whole.operator) ? [whole.left] : [];
  if (whole.kind !== "apply" || part !== whole.argument) return [];
  // `mkIf condition content`, `optionals condition list`, `tryEval value`
  const { head, args } = spineOf(whole.callee);
  return args[0] ? [args[0]] : lastNameOf(head) === "tryEval" ? [head] : [];
}

/** It follows names too, for `isNew = versionAtLeast …;`. */
function testsRelease(condition: Expr, seen: Set<Node>): boolean {
  for (const node of descendantsOf(condition)) {
    if (node.kind === "has" || (node.kind === "select" && node.fallback)) return true;
    if (node.kind === "name" && asksWhatExists(node.text ?? "")) return true;
    if (node.kind !== "variable") continue;
    if (asksWhatExists(node.name)) return true;
    const binding = declarationOf(node.name, node)?.parent;
    if (binding?.kind !== "binding" || seen.has(binding) || binding.value.kind === "set") continue;
    if (testsRelease(binding.value, seen.add(binding))) return true;
  }
  return false;
}
