import { asksWhatExists } from "../../ecosystem/names";
import { valueAt } from "../../evaluator/in-place";
import { truthOf } from "../../evaluator/values";
import { declarationOf, usesOf } from "../../syntax/declarations";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import { descendantsOf } from "../../syntax/navigate";
import { isInCode } from "../../syntax/scans/words";
import type { Expr, Node } from "../../syntax/tree";
import type { Subject } from "../subject";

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

/** Whether the value of a key may never reach its option: it is under `mkIf false`, or on the left of `// { key = …; }`. */
export function isNeverUsed(subject: Subject, value: Node, key: string, seen = new Set<Node>()): boolean {
  if (isGuarded(value)) return true;
  for (let child = value; child.parent; child = child.parent) {
    const { parent } = child;
    const refusing = parent.kind === "if" && child === parent.whenFalse;
    if (conditionsOn(child, parent).some((each) => truthOf(valueAt(subject.evaluator, each)) === refusing))
      return true;
    if (
      parent.kind === "binary" &&
      parent.operator === "//" &&
      child === parent.left &&
      isInCode(parent.file, key, parent.right)
    )
      return true;
    const variable = parent.kind === "binding" && parent.parent?.kind === "let" ? parent.path[0] : undefined;
    if (variable && !seen.has(variable))
      return usesOf(variable).some((use) => isNeverUsed(subject, use, key, seen.add(variable)));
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
