// ecosystem/ is what Nix users mean by convention. Every guess by a name or a path is here. It knows neither the disk nor the protocol.
import { dirname } from "node:path";
import type { Notes } from "../describe/doc-evaluator";
import { attrsOf } from "../evaluator/attrs";
import type { Conventions } from "../evaluator/conventions";
import { Evaluator } from "../evaluator/evaluator";
import { selectName } from "../evaluator/select";
import { nativeOf, type Value } from "../evaluator/values";
import { formalNames, lastNameOf } from "../syntax/lambdas";
import type { Expr } from "../syntax/tree";
import { argumentOf, formalByName } from "./arguments";
import { valueByName } from "./by-name";
import { fileKindOf } from "./file-kinds";
import { flakeMaker } from "./modules/flake-parts";
import { configurationMaker } from "./flakes/makers";
import { forSomeSystem } from "./flakes/per-system";
import type { EcosystemEvaluator, EcosystemHost } from "./host";
import { definitionOfRead } from "./modules/open";
import { makesFlake } from "./modules/configurations";
import { moduleFunction } from "./modules/functions";
import { isCallPackage, isLibOrPkgs, isPassedToEveryModule } from "./names";
import { pathInNixpkgs, unfoundLibAt } from "./nixpkgs/root";
import { builtinDoc, noteOn, withBuiltinAttributes } from "./notes-on-values";
import { packageSourceOf, withCommonAttributes } from "./packages/builders";
import { callPackageIn } from "./packages/calls";
import { builderByName, builtByName } from "./packages/derivations";
import { nixpkgsFunctionAt, pinnedNixpkgs } from "./packages/entry-point";
import { packageSet } from "./packages/package-set";

export function ecosystemEvaluator(host: EcosystemHost): EcosystemEvaluator {
  const conventions: Conventions = {
    argument: (lambda, formal, passed) => argumentOf(evaluator, lambda, formal, passed),
    unknownFormal: (formal, fallback) => formalByName(evaluator, formal, fallback),
    unboundName: (name, file) => (isLibOrPkgs(name) ? valueByName(evaluator, name, file) : undefined),
    unknownSelection: (select) => configurationMaker(lastNameOf(select)),
    computedMember: forSomeSystem,
    callee: (callee, found) => calleeByName(evaluator, callee, found),
    callResult: (call, env) => builtByName(evaluator, call, env),
    importedFile: (path) => unfoundLibAt(evaluator, path) ?? nixpkgsFunctionAt(evaluator, path),
    searchPath: (name, file) => pathInNixpkgs(evaluator, name, dirname(file.path)),
    hasHiddenCaller: (lambda) =>
      fileKindOf(lambda.file) === "module" && formalNames(lambda).every(isPassedToEveryModule),
  };
  const notes: Notes = {
    docOf: (value, folder) => noteOn(evaluator, value, folder),
    builtinDoc: (name) => builtinDoc(evaluator, name),
    sourceOf: (value) => packageSourceOf(evaluator, value),
    firstParameter: (value, parameter) =>
      withBuiltinAttributes(evaluator, value, parameter) ?? withCommonAttributes(evaluator, value, parameter),
    isDependency: isLibOrPkgs,
  };
  const evaluator: EcosystemEvaluator = Object.assign(new Evaluator(host, conventions), { host, notes });
  return evaluator;
}

/** Functions that are known by their name where their code is out of reach. */
function calleeByName(evaluator: EcosystemEvaluator, callee: Expr, found: Value): Value | undefined {
  const name = lastNameOf(callee) ?? "";
  const call = callee.parent?.parent;
  if (name === "mkFlake" && call?.kind === "apply" && makesFlake(call)) return flakeMaker(evaluator);
  const ofModules = definitionOfRead(found) ?? moduleFunction(evaluator, name, found);
  if (ofModules || found.kind !== "unknown") return ofModules;
  if (isCallPackage(name))
    return callPackageIn(attrsOf(evaluator, packageSet(evaluator, dirname(callee.file.path))));
  if (name === "documentedFunction")
    return nativeOf(name, ["doc"], (_, doc) => selectName(doc.force(), "function"));
  return builderByName(evaluator, name) ?? pinnedNixpkgs(evaluator, callee);
}
