import type { Workspace } from "../workspace";

type Derivation<Keys extends string[], T> = (workspace: Workspace, ...keys: Keys) => T;

/**
 * Makes a function of files remember its results. It must read through `workspace.files`, other derived functions and
 * `workspace.evaluate` only: the shared `workspace.evaluator` does not ask again for a file that it has read.
 */
export function derived<Keys extends string[], T>(compute: Derivation<Keys, T>): Derivation<Keys, T> {
  return (workspace, ...keys) =>
    workspace.memory.get(compute, keys.join("\0"), () => compute(workspace, ...keys));
}

/** The same for plain data that later starts may use too. The results for one first key share a file of the cache. */
export function stored<Keys extends [string, ...string[]], T>(
  name: string,
  compute: Derivation<Keys, T>,
): Derivation<Keys, T> {
  return derived((workspace, ...keys: Keys) =>
    workspace.store.recall(name, keys[0], keys.slice(1).join("\0"), () => compute(workspace, ...keys)),
  );
}
