// Functions that a framework calls, and that people therefore need no doc for.
import { lambdasOf, resultOf } from "../../syntax/lambdas";
import type { Expr } from "../../syntax/tree";
import { isModuleFunction, isOverlay, takesModuleArguments } from "../file-kinds";
import * as names from "../names";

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
