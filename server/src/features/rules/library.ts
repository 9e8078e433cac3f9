import { declarationOf } from "../../semantics/declarations";
import { type Export, exportsOf } from "../../semantics/exports";
import { lambdasOf, lastNameOf, resultOf, wrapperOf } from "../../semantics/lambdas";
import { bindingIn, membersOf } from "../../semantics/members";
import { ancestorsOf } from "../../syntax/navigate";
import type { AttrSet, Binding, Expr, Node, SyntaxFile } from "../../syntax/tree";
import { sliceOf } from "../../text/span";
import { isBuilt } from "../../semantics/conventions/makers";
import { isForFramework, isOverride, isShortOverlay } from "../../semantics/conventions/framework-functions";

/** A file that gives more is a table of packages, and evaluating each entry would take seconds. */
const MOST_EVALUATED = 2000;

const known = new WeakMap<SyntaxFile, readonly Export[]>();
const verdicts = new WeakMap<AttrSet, boolean>();

/** The exports that people call, without the functions that settings and tables hand to other code. */
export function libraryOf(file: SyntaxFile): readonly Export[] {
  let library = known.get(file);
  if (!library) {
    const all = isNoLibrary(file) ? [] : exportsOf(file);
    const exported = (all.length > MOST_EVALUATED ? all.filter(isWritten) : all).filter(isForCallers);
    known.set(file, (library = mayBeSettings(file, exported) ? [] : exported));
  }
  return library;
}

/** In `{ lib, ... }: { my.motd = lib.join ", "; }` the call is more likely half-typed than a function. */
function mayBeSettings(file: SyntaxFile, exported: readonly Export[]): boolean {
  const takesAnything = lambdasOf(file.root).at(-1)?.formals?.ellipsis !== undefined;
  return takesAnything && !exported.some(isWritten) && file.comments.every(({ style }) => style !== "doc");
}

function isWritten({ binding }: Export): boolean {
  return lambdasOf(binding.value).length > 0;
}

/** Whether the file gives at least one function that is written in it. */
export function offersFunctions(file: SyntaxFile): boolean {
  return libraryOf(file).some(isWritten);
}

const GENERATED = /\b(?:auto-?generated|generated (?:by|with|from|automatically)|do not (?:edit|modify))\b/i;

function isNoLibrary(file: SyntaxFile): boolean {
  const header = file.comments.filter(
    ({ previousTokenEnd, style }) => previousTokenEnd === 0 && style !== "doc",
  );
  if (header.slice(0, 3).some((comment) => GENERATED.test(sliceOf(file.text, comment)))) return true;
  return isShortOverlay(lambdasOf(file.root));
}

function isForCallers({ binding, name, aliases }: Export): boolean {
  // `{ "<=" = a: b: …; }` is looked up by code.
  if (!/\p{L}/u.test(name.text ?? "")) return false;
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

function holdsNoLibrary(set: AttrSet): boolean {
  let verdict = verdicts.get(set);
  if (verdict === undefined) {
    verdict = isSettings(set) || isTableOfOverrides(set) || isRowOfTable(set) || isAmendment(set);
    verdicts.set(set, verdict);
  }
  return verdict;
}

/** A configuration of options that nobody here knows, a flake or a NixOS test. */
function isSettings(set: AttrSet): boolean {
  const { named } = membersOf(set);
  if (named.has("_class") || named.has("testScript") || (named.has("outputs") && named.has("inputs")))
    return true;
  const switchesOn = ({ path, value }: Binding): boolean => {
    const flag = value.kind === "set" ? bindingIn(value, "enable") : undefined;
    const isFlag = path.at(-1)?.text === "enable" ? isBoolean(value) : flag && isBoolean(flag.value);
    return path.length > 1 && isFlag === true;
  };
  return bindingsOf(set).some(switchesOn) && !hasLibOutput(set);
}

function hasLibOutput(set: AttrSet): boolean {
  return bindingsOf(set).some(({ path }) => path.slice(0, 2).some(({ text }) => text === "lib"));
}

function isBoolean(value: Expr): boolean {
  return /^(?:true|false)$/.test(lastNameOf(value.kind === "apply" ? value.argument : value) ?? "");
}

/** `{ zlib-sys = attrs: { buildInputs = …; }; … }` */
function isTableOfOverrides(set: AttrSet): boolean {
  const functions = functionsOf(set);
  return functions.filter(({ value }) => isOverride(value)).length > functions.length / 2;
}

/** One of three or more sets side by side that each have the same function, or the same text field. */
function isRowOfTable(set: AttrSet): boolean {
  const { parent } = wrapperOf(set);
  const table = parent?.kind === "binding" ? parent.parent : undefined;
  const functions = functionsOf(set).map(keyOf);
  if (table?.kind !== "set" || functions.length === 0) return false;
  const rows = bindingsOf(table)
    .map(({ value }) => resultOf(value))
    .filter((row) => row.kind === "set");
  const isShared = (keys: readonly string[]): boolean =>
    rows.filter((row) => keys.every((key) => bindingIn(row, key))).length >= 3;
  const texts = bindingsOf(set).filter(({ value }) => value.kind === "string");
  return isShared(functions) || texts.some((binding) => isShared([keyOf(binding)]));
}

/** The right side of `package // { withPlugins = …; }` or of `types.str // { check = …; }`. */
function isAmendment(set: AttrSet): boolean {
  const { parent } = wrapperOf(set);
  if (parent?.kind !== "binary" || resultOf(parent.right) !== set) return false;
  const left = resultOf(parent.left);
  const declared = left.kind === "variable" ? declarationOf(left.name, left)?.parent : undefined;
  const original = declared?.kind === "binding" ? declared.value : left;
  if (isBuilt(original) || (original.kind === "set" && isRowOfTable(original))) return true;
  const functions = functionsOf(set).map(keyOf);
  const isNested = wrapperOf(parent).parent?.kind === "binding";
  return isNested && functions.length > 0 && functions.every((name) => /^(?:check|merge|apply)$/.test(name));
}

function functionsOf(set: AttrSet): Binding[] {
  return bindingsOf(set).filter(({ value }) => resultOf(value).kind === "lambda");
}

function bindingsOf(set: AttrSet): Binding[] {
  return set.bindings.filter((binding) => binding.kind === "binding");
}

function keyOf({ path }: Binding): string {
  return path[0]?.text ?? "";
}
