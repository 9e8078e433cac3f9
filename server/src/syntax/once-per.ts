// What is worked out from a tree is kept in its file. In a WeakMap, it would keep the tree of each keystroke until a full collection.
import { keptIn } from "../text/once-per";
import type { Node, SyntaxFile } from "./tree";

/** A function that works its result out once for each file. */
export function oncePerFile<Result>(compute: (file: SyntaxFile) => Result): (file: SyntaxFile) => Result {
  return (file) => {
    if (!file.derived.has(compute)) file.derived.set(compute, compute(file));
    return file.derived.get(compute) as Result;
  };
}

/** A function that works its result out once for each node. */
export function oncePerNode<Key extends Node, Result>(compute: (node: Key) => Result): (node: Key) => Result {
  const resultsIn = oncePerFile(() => new Map<Key, Result>());
  return (node) => keptIn(resultsIn(node.file), node, compute);
}
