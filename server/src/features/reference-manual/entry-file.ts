import { dirname } from "node:path";
import { fileKindOf } from "../../ecosystem/file-kinds";
import { flakeArguments } from "../../ecosystem/flakes/inputs";
import { MODULE_CLASSES, namesSurroundings } from "../../ecosystem/names";
import { docOfLambda } from "../../describe/docs/comments";
import { attrsOf } from "../../evaluator/attrs";
import { selectName } from "../../evaluator/select";
import { likeliest, type Value } from "../../evaluator/values";
import { valueAt, valueOfFile, valueOfName } from "../../evaluator/in-place";
import { formalNames, lambdasOf } from "../../syntax/lambdas";
import { descendantsOf } from "../../syntax/navigate";
import type { Expr, Lambda, Name } from "../../syntax/tree";
import { stemOfFile } from "../../text/paths";
import { type ExportedPath, listExports } from "./inspect";
import type { ManualSubject } from "./project";

/** What the entry file gives once it has its arguments. For a flake that is its `lib`, if it has one. */
export function rootOf(project: ManualSubject): ExportedPath {
  const { evaluator, file } = project;
  const value = evaluator.later(() =>
    fileKindOf(file) === "flake"
      ? (flakeLibrary(project) ?? flakeOutputs(project))
      : valueOfFile(evaluator, file),
  );
  return listExports(project, value, []);
}

/** A file that is one function is a library of one, named after the file. Undefined for any other file. */
export function soleFunction(project: ManualSubject, root: ExportedPath): ExportedPath | undefined {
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

  const name = stemOfFile(file.path);
  const value = evaluator.later(() => valueAt(evaluator, documented ?? file.root));
  return listExports(project, value, [name], root);
}

function hasHeader([first]: readonly Lambda[]): boolean {
  return first !== undefined && docOfLambda(first) !== undefined;
}

function takesSurroundings(lambda: Lambda): boolean {
  const names = lambda.formals ? formalNames(lambda) : [lambda.name?.text ?? ""];
  return names.every(namesSurroundings);
}

export function isFlakeWithoutLib(project: ManualSubject): boolean {
  return fileKindOf(project.file) === "flake" && !project.evaluator.ask(() => flakeLibrary(project));
}

/** What a flake exports as `nixosModules.*`, `homeManagerModule` and the like, by output. NixOS's come first. */
export function flakeModules(project: ManualSubject): { output: string; modules: Value[] }[] {
  const { evaluator } = project;
  const membersOf = (set: Value): [string, Value][] =>
    attrsOf(evaluator, set)
      .names()
      .map((name) => [name, selectName(set, name)]);
  const outputs = flakeOutputs(project);
  return attrsOf(evaluator, outputs)
    .names()
    .filter(isModulesOutput)
    .flatMap((name): [string, Value][] => {
      const value = selectName(outputs, name);
      // flake-parts has them by class, as in `modules.nixos.*`.
      return name === "modules"
        ? membersOf(value).map(([kind, set]) => [`${kind}Modules`, set])
        : [[name, value]];
    })
    .map(([output, value]) => ({
      output,
      modules: output.endsWith("s") ? membersOf(value).map(([, module]) => module) : [value],
    }))
    .sort((a, b) => rankOf(a.output) - rankOf(b.output) || a.output.localeCompare(b.output, "en"));
}

export function isModulesOutput(name: string): boolean {
  return /.Modules?$|^modules$/.test(name);
}

/** The order decides which of two options of one name has the plain anchor, so it must not follow the code. */
function rankOf(output: string): number {
  const index = [...MODULE_CLASSES.keys()].findIndex((name) => output.startsWith(name));
  return (index < 0 ? MODULE_CLASSES.size : index) + (output.endsWith("s") ? 0 : MODULE_CLASSES.size + 1);
}

function flakeOutputs({ evaluator, file }: ManualSubject): Value {
  return selectName(selectName(flakeArguments(evaluator, dirname(file.path)), "self"), "outputs");
}

function flakeLibrary(project: ManualSubject): Value | undefined {
  const lib = selectName(flakeOutputs(project), "lib");
  if (likeliest(lib).kind === "set") return lib;
  const declared = flakePartsLibrary(project.file.root);
  return declared && valueOfName(project.evaluator, declared);
}

/** flake-parts makes the outputs from a module, whose `flake.lib` becomes `lib`. */
function flakePartsLibrary(root: Expr): Name | undefined {
  for (const node of descendantsOf(root)) {
    const owner = node.kind === "name" && node.text === "lib" ? node.parent : undefined;
    if (node.kind !== "name" || (owner?.kind !== "binding" && owner?.kind !== "inherit")) continue;
    const outer = owner.parent?.parent;
    const path = [
      ...(outer?.kind === "binding" ? outer.path : []),
      ...(owner.kind === "binding" ? owner.path : [node]),
    ];
    if (path.at(-1) === node && path.at(-2)?.text === "flake") return node;
  }
  return undefined;
}
