// What a file is for, judged by its shape, and the same of the functions and sets in it. Names are in names.ts.
import { basename } from "node:path";
import { declarationOf } from "../syntax/declarations";
import {
  formalNames,
  isFileArgument,
  lambdasOf,
  lastNameOf,
  resultOf,
  spineOf,
  wrapperOf,
} from "../syntax/lambdas";
import { bindingIn, membersOf } from "../syntax/members";
import type { AttrSet, Binding, Expr, Lambda, SyntaxFile } from "../syntax/tree";
import { sliceOf } from "../text/span";
import * as names from "./names";

// Files

/** `plain` may be a library, or data, or a script. */
export type FileKind = "flake" | "module" | "package" | "overlay" | "plain";

const fileKinds = new WeakMap<SyntaxFile, FileKind>();

export function fileKindOf(file: SyntaxFile): FileKind {
  let kind = fileKinds.get(file);
  if (!kind) fileKinds.set(file, (kind = judge(file)));
  return kind;
}

function judge(file: SyntaxFile): FileKind {
  if (basename(file.path) === "flake.nix") return "flake";
  const lambdas = lambdasOf(file.root);
  const last = lambdas.at(-1);
  if (last ? isModuleFunction(last) : isModuleBody(file.root)) return "module";
  if (lambdas.some(isOverlay)) return "overlay";
  const isPackage = basename(file.path) === "package.nix" || callsBuilder(resultOf(last?.body ?? file.root));
  return isPackage ? "package" : "plain";
}

/** False where the name or the text proves, without a parse, that the file exports no functions. */
export function mayBeLibrary({ path, text }: SyntaxFile): boolean {
  return basename(path) !== "package.nix" && (basename(path) !== "flake.nix" || /\blib\b/.test(text));
}

const GENERATED = /\b(?:auto-?generated|generated (?:by|with|from|automatically)|do not (?:edit|modify))\b/i;

/** Whether one of the comments that open a file says that a program wrote it. */
export function isGenerated({ comments, text }: SyntaxFile): boolean {
  const header = comments.filter(({ previousTokenEnd, style }) => previousTokenEnd === 0 && style !== "doc");
  return header.slice(0, 3).some((comment) => GENERATED.test(sliceOf(text, comment)));
}

// Packages

function callsBuilder(body: Expr): boolean {
  const { head, args } = spineOf(body);
  return args.length > 0 && names.builderNamed(lastNameOf(head) ?? "") !== undefined;
}

/** `writeText "a" "b"`: a whole call of a well-known maker is no function, even where nixpkgs is out of reach. */
export function isBuilt(expr: Expr): boolean {
  const { head, args } = spineOf(resultOf(expr));
  return names.arityOfMaker(lastNameOf(head) ?? "") === args.length;
}

// Overlays

/** `final: prev: …` in any usual spelling, also with `_` for either, or the short `f: p: { … }`. */
export function isOverlay(lambda: Lambda): boolean {
  const [first, second, ...more] = lambdasOf(lambda);
  const [final = "", prev = ""] = [first, second].map((each) => (each?.formals ? "" : each?.name?.text));
  if (second && prev === "p")
    return (final === "f" || final === "_") && more.length === 0 && resultOf(second.body).kind === "set";
  const is = (name: string, part: string): boolean =>
    name.startsWith("_") || names.overlayPartOf(name) === part;
  return is(final, "final") && is(prev, "prev");
}

/** An overlay of `pkgs` is a file of its own, or stands below a name such as `overlays`. */
export function isOverlayOfPackages(lambda: Lambda): boolean {
  if (!isOverlay(lambda)) return false;
  if (isFileArgument(lambda)) return names.mentionsOverlays(lambda.file.path);
  for (let node = lambda.parent; node && node.kind !== "apply"; node = node.parent) {
    if (node.kind === "binding" && node.path.some(({ text }) => names.mentionsOverlays(text ?? "")))
      return true;
  }
  return false;
}

/** `old: { buildInputs = …; }`, as `overrideAttrs` takes it. */
function isOverride(value: Expr): boolean {
  const [lambda, ...more] = lambdasOf(value);
  if (!lambda || more.length > 0 || !names.isPreviousAttrs(lambda.name?.text ?? "")) return false;
  const body = resultOf(lambda.body);
  return body.kind === "set" && [...membersOf(body).named.keys()].some(names.isDerivationAttribute);
}

// Modules

/** Whether a lambda takes the module system's arguments and gives a module. */
export function isModuleFunction(lambda: Lambda): boolean {
  const body = resultOf(lambda.body);
  if (body.kind === "lambda") return false;
  if (!lambda.formals) return /^(?:_\w*|\w*args)$/i.test(lambda.name?.text ?? "") && isModuleBody(body);
  if (!lambda.formals.ellipsis) return false;
  return (
    isModuleBody(body) ||
    (!callsBuilder(body) && formalNames(lambda).some((name) => names.moduleArgumentNamed(name)?.marksModule))
  );
}

/** `{ lib, pkgs, ... }:`, with no formal that the module system does not pass. */
export function takesModuleArguments(lambda: Lambda): boolean {
  const formals = formalNames(lambda);
  return (
    lambda.formals?.ellipsis !== undefined &&
    formals.every(names.moduleArgumentNamed) &&
    formals.some((name) => name !== "name")
  );
}

function isModuleBody(expr: Expr, depth = 0): boolean {
  const body = resultOf(expr);
  if (body.kind === "set") return setsOptions(body);
  if (body.kind === "binary" && body.operator === "//" && depth < 8) {
    return isModuleBody(body.left, depth + 1) || isModuleBody(body.right, depth + 1);
  }
  return ["mkIf", "mkMerge"].includes(lastNameOf(spineOf(body).head) ?? "");
}

/** A library may have a namespace `options` or `systemd` too, but it has functions beside it. */
function setsOptions(set: AttrSet): boolean {
  const { named } = membersOf(set);
  const bindings = [...named].flatMap(([key, members]) =>
    members.flatMap(({ owner }) => (owner.kind === "binding" ? [{ key, owner }] : [])),
  );
  const isSetting = ({ key, owner }: (typeof bindings)[number]): boolean =>
    names.isModuleKey(key)
      ? lastNameOf(spineOf(owner.value).head) !== "import"
      : names.OPTION_ROOTS.has(key) &&
        (owner.path.length > 1 || ["set", "list"].includes(resultOf(owner.value).kind));
  const isFunction = ({ key, owner }: (typeof bindings)[number]): boolean =>
    owner.path.length === 1 && !names.isModuleKey(key) && resultOf(owner.value).kind === "lambda";
  return bindings.some(isSetting) && (named.has("imports") || !bindings.some(isFunction));
}

// Functions that other code calls

/** Whether a function under this name is there for a framework to call: an overlay, a module or a hook. */
export function isCallback(name: string, value: Expr): boolean {
  if (names.isCallbackName(name)) return true;
  if (value.kind !== "lambda") return false;
  return isOverlay(value) || (value.formals !== undefined && isModuleFunction(value));
}

/** Whether the function at an attribute path is a module, an overlay or the value of an option. */
export function isForFramework(path: readonly string[], value: Expr): boolean {
  if (path[0] === "flake" && path.length > 1 && path[1] !== "lib") return true;
  const lambdas = lambdasOf(value);
  const [only] = lambdas;
  const name = path.at(-1) ?? "";
  if (!only || names.isConstructorName(name)) return false;
  if (lambdas.length > 1) return isOverlay(only);
  const body = resultOf(only.body);
  if (body.kind === "list") return names.selectsPackages(name, only.name?.text ?? "");
  const isInModules = path.slice(0, -1).some(names.holdsModules);
  if (isInModules || body.kind !== "set") return isInModules;
  // Deep in a set, `{ machines, ... }: { … }` is a submodule, whatever it is given.
  const isSubmodule =
    path.length > 1 &&
    only.formals?.ellipsis !== undefined &&
    !only.formals.items.some(({ fallback }) => fallback);
  return isSubmodule || takesModuleArguments(only);
}

// Sets that are no library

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
    const name = binding.path.at(-1)?.text ?? "";
    if (kind === "lambda") functions.push(name);
    else if (isLiteral(resultOf(binding.value))) data.push(name);
  }
  if (data.length > 0 && functions.length > 0 && functions.every(names.isHookName)) return true;
  if (!isNested) return false;
  // A namespace with four functions or more may well have a `name` or a `version` too.
  return data.length > functions.length || (data.some(names.isRecordKey) && functions.length < 4);
}

function isLiteral(expr: Expr): boolean {
  if (expr.kind === "variable") return ["true", "false", "null"].includes(expr.name);
  return ["string", "number", "path", "list"].includes(expr.kind);
}

const verdicts = new WeakMap<AttrSet, boolean>();

/** Whether the functions in a set are settings or rows of a table, and not there for people to call. */
export function holdsNoLibrary(set: AttrSet): boolean {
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
