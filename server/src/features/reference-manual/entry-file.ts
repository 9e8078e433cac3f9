import { basename, dirname } from "node:path";
import { flakeArguments } from "../../ecosystem/flakes/inputs";
import { docOfLambda } from "../../describe/docs/comments";
import { selectName } from "../../evaluator/select";
import { likeliest, type Value } from "../../evaluator/values";
import { valueAt, valueOfFile } from "../../evaluator/in-place";
import { formalNames, lambdasOf } from "../../syntax/lambdas";
import { descendantsOf } from "../../syntax/navigate";
import type { Expr, Lambda } from "../../syntax/tree";
import { type Export, inspect } from "./inspect";
import type { Project } from "./project";

/** The arguments through which a file is given its surroundings. */
const SURROUNDINGS = /^_?(?:\w*[lL]ib|\w*pkgs|inputs|self|super|final|prev|system|config)$/;

/** What the entry file gives once it has its arguments. For a flake that is its `lib`, if it has one. */
export function rootOf(project: Project): Export {
  const { evaluator, file } = project;
  const isFlake = basename(file.path) === "flake.nix";
  const value = evaluator.later(() => (isFlake ? flakeLibrary(project) : valueOfFile(evaluator, file)));
  return inspect(project, value, []);
}

/** A file that is one function is a library of one, named after the file. Undefined for any other file. */
export function soleFunction(project: Project, root: Export): Export | undefined {
  const { evaluator, file } = project;
  const lambdas = lambdasOf(file.root);
  const own = lambdas.filter((lambda) => !takesSurroundings(lambda));
  const documented = own.find(docOfLambda);
  const isDocumented = documented !== undefined || (own.length > 0 && hasHeader(lambdas));
  const isLibrary = root.members?.some(({ kind, doc, members }) => kind === "function" || doc || members);
  // A comment that opens a file may describe a library. One after the file's `{ lib }` cannot.
  if (isLibrary && (documented === undefined || documented === lambdas[0])) return undefined;
  const isPlainFunction =
    !root.set && (root.kind === "function" || (root.kind === "value" && own.length > 0));
  if (!isDocumented && !isPlainFunction) return undefined;

  const name = basename(basename(file.path) === "default.nix" ? dirname(file.path) : file.path, ".nix");
  const value = evaluator.later(() => valueAt(evaluator, documented ?? file.root));
  return inspect(project, value, [name], root);
}

function hasHeader([first]: readonly Lambda[]): boolean {
  return first !== undefined && docOfLambda(first) !== undefined;
}

function takesSurroundings(lambda: Lambda): boolean {
  const names = lambda.formals ? formalNames(lambda) : [lambda.name?.text ?? ""];
  return names.every((name) => SURROUNDINGS.test(name));
}

function flakeLibrary({ evaluator, file }: Project): Value {
  const outputs = selectName(selectName(flakeArguments(evaluator, dirname(file.path)), "self"), "outputs");
  const lib = selectName(outputs, "lib");
  if (likeliest(lib).kind === "set") return lib;
  const declared = flakePartsLibrary(file.root);
  return declared ? valueAt(evaluator, declared) : outputs;
}

/** flake-parts makes the outputs from a module, whose `flake.lib` becomes `lib`. */
function flakePartsLibrary(root: Expr): Expr | undefined {
  for (const node of descendantsOf(root)) {
    if (node.kind !== "binding") continue;
    const outer = node.parent?.parent;
    const path = [...(outer?.kind === "binding" ? outer.path : []), ...node.path];
    if (/(?:^|\.)flake\.lib$/.test(path.map(({ text }) => text).join("."))) return node.value;
  }
  return undefined;
}
