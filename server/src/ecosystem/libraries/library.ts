import { lambdasOf } from "../../syntax/lambdas";
import { ancestorsOf } from "../../syntax/navigate";
import type { Node, SyntaxFile } from "../../syntax/tree";
import { LIMITS } from "../../text/limits";
import { oncePerFile } from "../../syntax/once-per";
import { isGenerated } from "../file-kinds";
import { isArgumentSet, isScopeMember, meaningOf, mentionsLib, overlayPartOf } from "../names";
import { isForFramework } from "./callbacks";
import { type Export, exportsOf } from "./exports";
import { holdsNoLibrary } from "./tables";

/** The exports that people call, without the functions that settings and tables hand to other code. */
export const libraryOf = oncePerFile((file: SyntaxFile): readonly Export[] => {
  const all = isGenerated(file) ? [] : exportsOf(file);
  const exported = (all.length > LIMITS.evaluatedExports ? all.filter(isWritten) : all).filter(isForCallers);
  return mayBeSettings(file, exported) || isResultOfCall(file, all) ? [] : exported;
});

/** In `{ lib, ... }: { my.motd = lib.join ", "; }` the call is more likely half-typed than a function. */
function mayBeSettings(file: SyntaxFile, exported: readonly Export[]): boolean {
  const takesAnything = lambdasOf(file.root).at(-1)?.formals?.ellipsis !== undefined;
  return takesAnything && !exported.some(isWritten) && file.comments.every(({ style }) => style !== "doc");
}

/** `_: regex: { matches = file: …; }`: after its dependencies the file takes a plain argument, and gives a small record. */
function isResultOfCall(file: SyntaxFile, members: readonly Export[]): boolean {
  const [first, ...more] = lambdasOf(file.root);
  const last = more.at(-1);
  const name = last?.formals ? undefined : last?.name?.text;
  if (name === undefined || members.length > 2 || !(first?.formals ?? first?.name?.text === "_"))
    return false;
  return !meaningOf(name) && !overlayPartOf(name) && !isArgumentSet(name) && !mentionsLib(name);
}

function isWritten({ binding }: Export): boolean {
  return lambdasOf(binding.value).length > 0;
}

/** Whether the file gives at least one function that is written in it. */
export function offersFunctions(file: SyntaxFile): boolean {
  return libraryOf(file).some(isWritten);
}

function isForCallers({ binding, name, aliases }: Export): boolean {
  // `{ "<=" = a: b: …; }` is looked up by code.
  if (!/\p{L}/u.test(name.text ?? "")) return false;
  if (isScopeMember(name.text ?? "") && lambdasOf(binding.value).length === 0) return false;
  const place = aliases[0]?.parent ?? binding;
  const around = [...ancestorsOf(place)];
  if (around.some((node) => node.kind === "set" && holdsNoLibrary(node))) return false;
  const path = [place, ...around].toReversed().flatMap(namesOf);
  return !isForFramework(path, binding.value);
}

function namesOf(node: Node): string[] {
  return node.kind === "binding" && node.parent?.kind === "set"
    ? node.path.map(({ text }) => text ?? "")
    : [];
}
