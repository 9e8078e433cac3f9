import { basename, join } from "node:path";
import { liesInNixpkgs, nixpkgsLib } from "../../ecosystem/nixpkgs/root";
import { isCallable } from "../../evaluator/apply";
import { hasAttr } from "../../evaluator/attrs";
import { lexicalThunk } from "../../evaluator/env";
import { selectName } from "../../evaluator/select";
import type { Value } from "../../evaluator/values";
import { envAt } from "../../evaluator/in-place";
import { isInCode } from "../../syntax/scans/words";
import type { Node } from "../../syntax/tree";
import { nearestWords } from "../../text/nearest";
import { folderOf, type Subject } from "../subject";

/** The first name of a path that its set lacks. */
export interface Break {
  readonly index: number;
  readonly suggestions: readonly string[];
}

/** What only a whole nixpkgs, or its flake, adds to lib. */
const BEYOND_LIB = /^(?:maintainers|teams|nixos|nixosSystem|nixosModules)$/;

/** Where a path below `lib` surely leads nowhere. Call it inside `ask`. */
export function breakIn(subject: Subject, path: readonly string[]): Break | undefined {
  const { evaluator } = subject;
  const folder = folderOf(subject);
  if (BEYOND_LIB.test(path[0] ?? "")) return undefined;
  const lib = nixpkgsLib(evaluator, folder);
  const found = firstBreak(lib, path);
  if (!found) return undefined;

  const name = path[found.index] ?? "";
  const suggestions = nearestWords(name, found.names);
  if (liesInNixpkgs(evaluator, folder)) return { index: found.index, suggestions };
  // A project may hand its files a `lib` with more in it, so there only a slip of the pen is sure.
  const isSlip = name.length > 5 && suggestions.some((other) => isOneSlipApart(name, other));
  const isOwn = isInCode(subject.file, name) || hasFileFor(subject, path[0] ?? "");
  return isOwn || (found.index === 0 && !isSlip) ? undefined : { index: found.index, suggestions };
}

/** Whether the `lib` that is in scope at a node may have the path, though nixpkgs' lacks it. */
export function isAddedByProject({ evaluator }: Subject, node: Node, path: readonly string[]): boolean {
  return evaluator.ask(() => {
    const inScope = lexicalThunk(envAt(evaluator, node), "lib")?.force();
    return inScope !== undefined && !firstBreak(inScope, path);
  });
}

function firstBreak(
  lib: Value,
  path: readonly string[],
): { index: number; names: readonly string[] } | undefined {
  let value = lib;
  for (const [index, name] of path.entries()) {
    if (value.kind !== "set" || isCallable(value)) return undefined;
    if (hasAttr(value.attrs, name) === false) return { index, names: value.attrs.names() };
    if (index < path.length - 1) value = selectName(value, name);
  }
  return undefined;
}

/** A plural, a prime or a number makes the name of a variant, which a project may well add. */
function isOneSlipApart(name: string, other: string): boolean {
  const isVariant = name.startsWith(other) && /^['\ds_]+$/.test(name.slice(other.length));
  return !isVariant && Math.abs(name.length - other.length) <= 1 && differingStretch(name, other) <= 2;
}

function differingStretch(one: string, other: string): number {
  const longest = Math.max(one.length, other.length);
  let [head, tail] = [0, 0];
  while (head < longest && one[head] === other[head]) head++;
  while (head + tail < longest && one.at(-1 - tail) === other.at(-1 - tail)) tail++;
  return longest - head - tail;
}

/** Whether the project seems to have a namespace of this name itself. */
function hasFileFor(subject: Subject, namespace: string): boolean {
  const folder = folderOf(subject);
  const { files } = subject.evaluator.host;
  return (
    basename(folder) === namespace ||
    [namespace, `${namespace}.nix`].some((name) => files.kindOf(join(folder, name)) !== undefined)
  );
}
