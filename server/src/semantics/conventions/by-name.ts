import { dirname } from "node:path";
import type { Expr, Formal, Lambda, SyntaxFile } from "../../syntax/tree";
import { attrsOf, LayeredAttrs } from "../evaluation/attrs";
import type { Env } from "../evaluation/env";
import type { Evaluator } from "../evaluation/evaluator";
import { selectName } from "../evaluation/select";
import { likeliest, nativeOf, oneOf, setOf, UNKNOWN, type Value } from "../evaluation/values";
import { isFileArgument, lambdasOf, lastNameOf, outermostLambda } from "../lambdas";
import { moduleArgument } from "../modules/arguments";
import { isOverlay } from "./file-roles";
import { flakeArguments, isFlakeOutputs, nearestFlake } from "./flakes";
import { moduleFunction } from "./module-functions";
import { liesInNixpkgs, nixpkgsFlake, nixpkgsLib, pinnedNixpkgs } from "./nixpkgs";
import { callPackageIn } from "./package-calls";
import { builderByName } from "./package-derivations";
import { packageInput } from "./package-inputs";
import { overlayArgument } from "./package-overlays";
import { packageSet } from "./packages";

/** What an argument means wherever it has this name. */
export function plainByName(evaluator: Evaluator, name: string, file: SyntaxFile): Value | undefined {
  const folder = dirname(file.path);
  switch (name) {
    case "lib":
    case "nixpkgsLib":
      return nixpkgsLib(evaluator, folder);
    case "pkgs":
      return packageSet(evaluator, folder);
    case "nixpkgs":
      return nixpkgsFlake(evaluator, folder);
    case "inputs":
      return flakeArguments(evaluator, nearestFlake(evaluator, folder) ?? folder);
    default:
      return undefined;
  }
}

/** A formal that no known caller supplies. `env` is its function's scope, if its default may apply. */
export function formalByName(evaluator: Evaluator, formal: Formal, env: Env | undefined): Value | undefined {
  const { file } = formal;
  const name = formal.name.text ?? "";
  const fallback = env && formal.fallback && evaluator.evaluate(formal.fallback, env);
  const conventional = plainByName(evaluator, name, file);
  if (conventional) {
    const own = fallback && likeliest(fallback);
    return own?.kind === "set" && own.attrs.complete && own.attrs.names().length > 0 ? own : conventional;
  }
  if (fallback) return oneOf([fallback, UNKNOWN]);

  const lambda = formal.parent?.parent;
  return lambda?.kind === "lambda" ? packageInput(evaluator, lambda, name) : undefined;
}

/** What the place of a function says of its argument: the formal `name`, or else the whole of it. */
export function argumentByRole(
  evaluator: Evaluator,
  lambda: Lambda,
  name: string | undefined,
): Value | undefined {
  const folder = dirname(lambda.file.path);
  if (isFlakeOutputs(lambda)) {
    const inputs = flakeArguments(evaluator, folder);
    return name === undefined ? inputs : selectName(inputs, name);
  }
  if (name === "lib" && isFileArgument(lambda) && liesInNixpkgs(evaluator, folder))
    return nixpkgsLib(evaluator, folder);
  const ofModule = name === undefined ? undefined : moduleArgument(evaluator, lambda, name);
  if (ofModule) return ofModule;
  const overlay = outermostLambda(lambda);
  const place = name === undefined ? lambdasOf(overlay).indexOf(lambda) : -1;
  if (place < 0 || place > 1 || !isOverlay(overlay) || !standsAmongOverlays(lambda)) return undefined;
  return overlayArgument(evaluator, overlay, place === 0);
}

/** A `lib` or `pkgs` that is passed but only partly known still has what nixpkgs has. */
export function withConventions(
  evaluator: Evaluator,
  name: string,
  file: SyntaxFile,
  passed: Value | undefined,
): Value | undefined {
  if (!passed || (name !== "lib" && name !== "pkgs")) return passed;
  const own = likeliest(passed);
  if (own.kind !== "set") return undefined;
  const conventional = own.attrs.complete ? undefined : plainByName(evaluator, name, file);
  if (conventional?.kind !== "set" || conventional.attrs === own.attrs) return own;
  return { ...setOf(new LayeredAttrs(evaluator, [conventional.attrs, own.attrs])), trail: own.trail };
}

/** A `lib` or `pkgs` that nothing declares, in a fragment or under an unknown `with`. */
export function unboundName(evaluator: Evaluator, name: string, file: SyntaxFile): Value | undefined {
  return name === "lib" || name === "pkgs" ? plainByName(evaluator, name, file) : undefined;
}

/** Functions that are known by their name where their code is out of reach. */
export function calleeByName(evaluator: Evaluator, callee: Expr, value: Value): Value | undefined {
  const name = lastNameOf(callee);
  const ofModules = name && moduleFunction(name, value);
  if (ofModules || value.kind !== "unknown") return ofModules || undefined;
  if (name === "callPackage" || name === "callPackages") {
    return callPackageIn(attrsOf(evaluator, packageSet(evaluator, dirname(callee.file.path))));
  }
  if (name === "documentedFunction")
    return nativeOf(name, ["doc"], (_, doc) => selectName(doc.force(), "function"));
  return builderByName(name) ?? pinnedNixpkgs(evaluator, callee);
}

/** An overlay of packages is a file of its own, or stands below a name such as `overlays`. */
function standsAmongOverlays(lambda: Lambda): boolean {
  if (isFileArgument(lambda)) return /overlay/i.test(lambda.file.path);
  for (let node = lambda.parent; node; node = node.parent) {
    if (node.kind === "binding" && node.path.some(({ text }) => /overlay/i.test(text ?? ""))) return true;
    if (node.kind === "apply") return false;
  }
  return false;
}
