import { resultOf } from "../../syntax/lambdas";
import type { Expr } from "../../syntax/tree";
import { isModuleFunction, isOverlay, takesModuleArguments } from "../file-kinds";
import * as names from "../names";

/** Whether what stands at an attribute path is there for a framework to call: an overlay, a module or a hook. */
export function isCallback(path: readonly string[], value: Expr): boolean {
  const name = path.at(-1) ?? "";
  if (names.isCallbackName(name)) return true;
  // Every package set has a `callPackage = newScope self;`.
  if (value.kind !== "lambda") return names.isCallPackage(name);
  if (isOverlay(value) || (value.formals && isModuleFunction(value))) return true;
  if (names.isConstructorName(name)) return false;
  const givesSet = resultOf(value.body).kind === "set";
  return (
    isModuleFunction(value) ||
    path.slice(0, -1).some(names.holdsModules) ||
    (givesSet && takesModuleArguments(value))
  );
}
