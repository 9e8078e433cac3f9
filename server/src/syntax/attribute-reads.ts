import { declarationOf, definitionOf, mentionsIn, usesOf } from "./declarations";
import { lambdasOf, lastNameOf, spineOf } from "./lambdas";
import { descendantsOf, stringValue } from "./navigate";
import { isInCode } from "./scans/words";
import type { Apply, Name, Node } from "./tree";

/** Through how many names and helpers a set is followed. */
const FURTHEST = 4;

/**
 * Whether the code reads a key of a declared name: `set.key`, `set ? key`, `inherit (set) key`,
 * `with set; key` or `removeAttrs set [ "key" ]`. That may also happen in a helper of the same file.
 */
export function readsAttribute(set: Name, key: string, depth = 0): boolean {
  return (
    depth < FURTHEST && isInCode(set.file, key) && usesOf(set).some((use) => isReadFrom(use, key, depth))
  );
}

function isReadFrom(set: Node, key: string, depth: number): boolean {
  const { parent } = set;
  switch (parent?.kind) {
    case "parens":
      return isReadFrom(parent, key, depth);
    case "binary":
      return parent.operator === "//" && isReadFrom(parent, key, depth);
    case "select":
    case "has":
      return parent.subject === set && parent.path[0]?.text === key;
    case "inherit":
      return parent.source === set && parent.names.some(({ text }) => text === key);
    case "with":
      return parent.scope === set && mentionsIn(parent.body, key).some((use) => !declarationOf(key, use));
    case "binding":
      return (
        parent.parent?.kind === "let" && parent.path.some((name) => readsAttribute(name, key, depth + 1))
      );
    case "apply":
      return parent.argument === set && isReadByCall(parent, key, depth);
    default:
      return false;
  }
}

function isReadByCall(call: Apply, key: string, depth: number): boolean {
  const { head, args } = spineOf(call);
  const callee = lastNameOf(head);
  if (callee === "hasAttr" || callee === "getAttr") return args.some((each) => namesKey(each, key));
  if (callee === "removeAttrs") return call.parent?.kind === "apply" && namesKey(call.parent.argument, key);
  const lambda = lambdasOf(definitionOf(head) ?? head)[args.length - 1];
  if (lambda?.formals?.items.some(({ name }) => name.text === key)) return true;
  return lambda?.name !== undefined && readsAttribute(lambda.name, key, depth + 1);
}

function namesKey(argument: Node, key: string): boolean {
  return [...descendantsOf(argument)].some((node) => node.kind === "string" && stringValue(node) === key);
}
