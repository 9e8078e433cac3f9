// Sets that hold functions and still are no library.
import { basename } from "node:path";
import { definitionOf } from "../../syntax/declarations";
import {
  bodyOf,
  formalNames,
  lambdasOf,
  lastNameOf,
  resultOf,
  spineOf,
  wrapperOf,
} from "../../syntax/lambdas";
import { bindingIn, membersOf } from "../../syntax/members";
import type { AttrSet, Binding, Expr } from "../../syntax/tree";
import { oncePerNode } from "../../syntax/once-per";
import { isBuilt } from "../file-kinds";
import * as names from "../names";

/** Whether a set is data that may hold callbacks, and no namespace of functions. */
export function isRecord(set: AttrSet, isNested: boolean): boolean {
  const { named } = membersOf(set);
  if (named.has("expr") && (named.has("expected") || named.has("expectedError"))) return true;
  if (named.has("_type")) return true;
  const data: string[] = [];
  const functions: string[] = [];
  for (const binding of set.bindings) {
    if (binding.kind !== "binding") continue;
    const { kind } = resultOf(binding.value);
    const path = binding.path.map(({ text }) => text ?? "");
    const name = path.find(names.isHookName) ?? path.at(-1) ?? "";
    if (kind === "lambda") functions.push(name);
    else if (isLiteral(resultOf(binding.value))) data.push(name);
  }
  if (data.length > 0 && functions.length > 0 && functions.every(names.isHookName)) return true;
  if (!isNested) return data.includes("type") && functions.length === 1;
  // A namespace with four functions or more may well have a `name` or a `version` too.
  return data.length > functions.length || (data.some(names.isRecordKey) && functions.length < 4);
}

function isLiteral(expr: Expr): boolean {
  if (expr.kind === "variable") return ["true", "false", "null"].includes(expr.name);
  return ["string", "number", "path", "list"].includes(expr.kind);
}

/** Whether the functions in a set are settings or rows of a table, and not there for people to call. */
export const holdsNoLibrary = oncePerNode(
  (set: AttrSet): boolean =>
    isSettings(set) ||
    declaresOptions(set) ||
    isPlanOfModules(set) ||
    isTableOfOverrides(set) ||
    isRowOfTable(set) ||
    isAmendment(set),
);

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

/** `{ options.port = { type = int; }; impl = …; }` is a module of some other system, which calls its functions. */
function declaresOptions(set: AttrSet): boolean {
  const isDeclaration = (binding: Binding): boolean => {
    const value = resultOf(binding.value);
    if (value.kind === "set") return bindingsOf(value).some(isDeclaration);
    return binding.path.at(-1)?.text === "type" && value.kind !== "lambda";
  };
  return bindingsOf(set).some((binding) => keyOf(binding) === "options" && isDeclaration(binding));
}

/** `{ pkgs = hackage: { … }; modules = [ … ]; }` is handed whole to a builder, which calls its one or two functions. */
function isPlanOfModules(set: AttrSet): boolean {
  if (bindingIn(set, "modules")?.value.kind !== "list") return false;
  const functions = functionsOf(set).map(keyOf);
  return functions.length <= 2 && !functions.some(names.isConstructorName);
}

function hasLibOutput(set: AttrSet): boolean {
  return bindingsOf(set).some(({ path }) => path.slice(0, 2).some(({ text }) => text === "lib"));
}

function isBoolean(value: Expr): boolean {
  return /^(?:true|false)$/.test(lastNameOf(value.kind === "apply" ? value.argument : value) ?? "");
}

/** `{ zlib-sys = attrs: { buildInputs = …; }; xml = needs libxml2; … }` */
function isTableOfOverrides(set: AttrSet): boolean {
  const values = bindingsOf(set).map(({ value }) => resultOf(value));
  // A library of helpers such as `needs = input: old: …` is seldom in a file of this name.
  if (names.mentionsOverrides(basename(set.file.path)) && values.some(endsInOverride)) return true;
  const overrides = values.filter(isOverride);
  return overrides.length > values.filter((value) => value.kind === "lambda" && !isOverride(value)).length;
}

/** `old: { buildInputs = …; }`, as `overrideAttrs` takes it, or a call that leaves just that. */
function isOverride(value: Expr): boolean {
  const { head, args } = spineOf(value);
  const helper = definitionOf(head) ?? head;
  return lambdasOf(helper).length === args.length + 1 && takesOldAttrs(helper);
}

function endsInOverride(value: Expr): boolean {
  const { head } = spineOf(value);
  const helper = definitionOf(head) ?? head;
  return takesOldAttrs(helper) || (lastNameOf(spineOf(bodyOf(helper)).head) ?? "").startsWith("override");
}

function takesOldAttrs(value: Expr): boolean {
  const last = lambdasOf(value).at(-1);
  if (!last) return false;
  const read = formalNames(last);
  const isOld = last.formals
    ? last.formals.ellipsis !== undefined && (read.length === 0 || read.some(names.isDerivationAttribute))
    : names.isPreviousAttrs(last.name?.text ?? "");
  const body = resultOf(last.body);
  return isOld && body.kind === "set" && [...membersOf(body).named.keys()].some(names.isDerivationAttribute);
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
  const original = definitionOf(left) ?? left;
  if (isBuilt(original) || (original.kind === "set" && isRowOfTable(original))) return true;
  const functions = functionsOf(set).map(keyOf);
  const isNested = wrapperOf(parent).parent?.kind === "binding";
  return isNested && functions.length > 0 && functions.every(names.isTypeHook);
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
