import { formalNames, lambdasOf, resultOf } from "../lambdas";
import { membersOf } from "../members";
import type { Expr, Lambda } from "../../syntax/tree";

/** What the module system passes. */
export const FRAMEWORK_FORMAL = /^(?:config|options|lib|pkgs|modulesPath|osConfig|name|nodes|inputs|utils)$/;
const DERIVATION_KEY =
  /^(?:\w*[iI]nputs|(?:pre|post|dont)[A-Z]\w*|\w+(?:Phase|Flags)|patches|meta|env|doCheck|dependencies)$/;

/** Whether the function at an attribute path is a module, an overlay or the value of an option. */
export function isForFramework(path: readonly string[], value: Expr): boolean {
  if (path[0] === "flake" && path.length > 1 && path[1] !== "lib") return true;
  const lambdas = lambdasOf(value);
  const [only] = lambdas;
  const name = path.at(-1) ?? "";
  if (!only || /^(?:mk|make|create|build|to)[A-Z-]/.test(name)) return false;
  if (lambdas.length > 1) return isShortOverlay(lambdas);
  const body = resultOf(only.body);
  if (body.kind === "list") {
    // `extraPackages = ps: [ ps.requests ]`
    const isOfPackages = /^(?:p|ps|_|\w*pkgs|\w*packages)$/i.test(only.name?.text ?? "");
    return isOfPackages && /(?:packages|plugins|extensions|libraries|pkgs)$/i.test(name);
  }
  const isInModules = path.slice(0, -1).some((outer) => /^(?:nodes|\w+Modules)$/.test(outer));
  if (isInModules || body.kind !== "set") return isInModules;
  // Deep in a set, `{ machines, ... }: { … }` is a submodule, whatever it is given.
  const isSubmodule =
    path.length > 1 &&
    only.formals?.ellipsis !== undefined &&
    !only.formals.items.some(({ fallback }) => fallback);
  return isSubmodule || takesModuleArguments(only);
}

export function takesModuleArguments(lambda: Lambda): boolean {
  const names = formalNames(lambda);
  return (
    lambda.formals?.ellipsis !== undefined &&
    names.every((name) => FRAMEWORK_FORMAL.test(name)) &&
    names.some((name) => name !== "name")
  );
}

/** `f: p: { … }`, for `final: prev:`. */
export function isShortOverlay(lambdas: readonly Lambda[]): boolean {
  const [, second] = lambdas;
  const names = lambdas.map(({ name }) => name?.text).join(" ");
  return second !== undefined && /^[f_] p$/.test(names) && resultOf(second.body).kind === "set";
}

/** `old: { buildInputs = …; }`, as `overrideAttrs` takes it. */
export function isOverride(value: Expr): boolean {
  const [lambda, ...more] = lambdasOf(value);
  if (!lambda || more.length > 0 || !/^(?:_\w*|o|old\w*|prev\w*|attrs)$/.test(lambda.name?.text ?? ""))
    return false;
  const body = resultOf(lambda.body);
  return body.kind === "set" && [...membersOf(body).named.keys()].some((key) => DERIVATION_KEY.test(key));
}
