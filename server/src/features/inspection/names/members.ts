// Paths such as `lib.lists.gone` or `text.gone`, whose set is known and lacks a name.
import { basename, join } from "node:path";
import { isLibraryName, namesSurroundings } from "../../../ecosystem/names";
import { liesInNixpkgs, nixpkgsLib } from "../../../ecosystem/nixpkgs/root";
import { isCallable } from "../../../evaluator/apply";
import { hasAttr } from "../../../evaluator/attrs";
import { BUILTINS } from "../../../evaluator/builtins";
import { lexicalThunk } from "../../../evaluator/env";
import { envAt, valueOfName } from "../../../evaluator/in-place";
import { selectName } from "../../../evaluator/select";
import type { Value } from "../../../evaluator/values";
import { declarationOf, isParameter } from "../../../syntax/declarations";
import { membersOf } from "../../../syntax/members";
import { ancestorsOf, nodeAt } from "../../../syntax/navigate";
import { namesDeclaredIn } from "../../../syntax/scans/fragments";
import { hasWord, isInCode } from "../../../syntax/scans/words";
import type { Node } from "../../../syntax/tree";
import { nearestWords } from "../../../text/nearest";
import type { Span } from "../../../text/span";
import { folderOf, type Subject } from "../../subject";
import type { Documented } from "../docs/documented";
import { onItsOwn } from "../on-its-own";
import { namesInExamples } from "./in-examples";
import { isBoundInProject, otherTextsWith } from "./in-project";
import { isInLib } from "./old";

/** The first name of a path that its set lacks. */
export interface Break {
  readonly index: number;
  /** What the set has. */
  readonly names: readonly string[];
}

/** What only a whole nixpkgs, or its flake, adds to lib. */
const BEYOND_LIB = /^(?:maintainers|teams|nixos|nixosSystem|nixosModules)$/;

/** Where `lib.a.b`, written at a span of the file, surely leads nowhere. Only code must name what exists. */
export function breakInLib(
  inProject: Subject,
  path: readonly string[],
  at: Span,
  isCode: boolean,
): Break | undefined {
  const subject = onItsOwn(inProject);
  const { evaluator, file } = subject;
  const folder = folderOf(subject);
  if (BEYOND_LIB.test(path[1] ?? "")) return undefined;
  const found = evaluator.ask(() => firstBreak(nixpkgsLib(evaluator, folder), path));
  if (!found || liesInNixpkgs(evaluator, folder)) return found;

  // A project may hand its files a `lib` with more in it.
  const name = path[found.index] ?? "";
  const around = [
    { start: 0, end: at.start },
    { start: at.end, end: file.text.length },
  ];
  if (around.some((span) => isInCode(file, name, span)) || hasFileFor(subject, path[1] ?? ""))
    return undefined;
  const isSlip =
    name.length > 5 && nearestWords(name, found.names).some((other) => isOneSlipApart(name, other));
  const isUnheardOf = (): boolean =>
    isCode &&
    path.length === 2 &&
    evaluator.host.nixpkgsStanding(folder) !== undefined &&
    !otherTextsWith(subject, name).some((text) => hasWord(text, name));
  const isSure = (found.index > 1 || isSlip || isUnheardOf()) && !isBoundInProject(subject, name);
  return isSure && !isInScope(inProject, nodeAt(file, at.end), path) ? found : undefined;
}

/** Whether the `lib` that the file's importers give it may have the path. */
function isInScope({ evaluator }: Subject, node: Node, path: readonly string[]): boolean {
  return evaluator.ask(() => {
    const inScope = lexicalThunk(envAt(evaluator, node), "lib")?.force();
    return inScope !== undefined && !firstBreak(inScope, path);
  });
}

/** Where an example's `text.gone` names what neither the project's own `text`, nor any of its files, has. */
export function breakInOwnSet(
  subject: Subject,
  item: Documented,
  path: readonly string[],
): Break | undefined {
  const [head = ""] = path;
  if (namesInExamples(item).declared.has(head)) return undefined;
  const found = breakInSetNamed(subject, item.target, path) ?? breakBesideOwnName(subject, item, path);
  const name = found && path[found.index];
  if (!name || isInCode(subject.file, name) || isBoundInProject(subject, name)) return undefined;
  // Another file may add it with `inherit (input) name;`.
  return otherTextsWith(subject, name).some((text) => namesDeclaredIn(text).includes(name))
    ? undefined
    : found;
}

/** The path opens with a name that the file binds: in a `let`, or in a set around the doc. */
function breakInSetNamed({ evaluator }: Subject, place: Node, path: readonly string[]): Break | undefined {
  const [head = ""] = path;
  const sets = [...ancestorsOf(place)].filter((node) => node.kind === "set");
  const name =
    declarationOf(head, place) ?? sets.flatMap((set) => membersOf(set).named.get(head) ?? [])[0]?.name;
  return name && !isParameter(name)
    ? evaluator.ask(() => firstBreak(valueOfName(evaluator, name), path))
    : undefined;
}

/** Beside a call of the function as `my.text.trim`, a `my.text.gone` means one of its siblings. */
function breakBesideOwnName(subject: Subject, item: Documented, path: readonly string[]): Break | undefined {
  const own = [...path.slice(0, -1), item.name?.text].join(".");
  const set = item.binding?.parent;
  const isSibling = set?.kind === "set" && namesInExamples(item).calls.some(({ text }) => text === own);
  // A project's set may have all of lib in it too, and `pkgs.trim` is beside all packages.
  const isElsewhere = (): boolean =>
    BUILTINS.has(path.at(-1) ?? "") || isInLib(subject, path.join(".")) !== false;
  if (!isSibling || (path.some(namesSurroundings) && !path.some(isLibraryName)) || isElsewhere())
    return undefined;
  return { index: path.length - 1, names: [...membersOf(set).named.keys()] };
}

/** `first` is the value of the path's first name. */
function firstBreak(first: Value, path: readonly string[]): Break | undefined {
  let value = first;
  for (const [index, name] of [...path.entries()].slice(1)) {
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
