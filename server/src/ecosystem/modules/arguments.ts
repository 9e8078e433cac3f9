import { dirname, join } from "node:path";
import type { AttrSet, Binding, Inherit, Lambda } from "../../syntax/tree";
import { isModuleFunction, fileKindOf, takesModuleArguments } from "../file-kinds";
import { flakeArguments, isFlakeOutputs, nearestFlake } from "../flakes/inputs";
import { moduleArgumentNamed } from "../names";
import { configArgument } from "./config-reads";
import { nixpkgsLib, nixpkgsRoot } from "../nixpkgs/root";
import { attrsOf, layered } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { likeliest, oneOf, stringOf, type Value } from "../../evaluator/values";
import { isFileArgument, resultOf } from "../../syntax/lambdas";
import { likelyOrigins } from "./likely-origins";
import { configurationsOf, presumedKind } from "./kinds";
import type { ProjectModules } from "./model";
import { type ArgumentOrigin, originsInProject, originsInSystem } from "./argument-origins";
import { flakePartsLib, kindInTree, libOf, systemFor } from "./systems";

/** What the module system passes to a function under a name; undefined for no module, or nothing known. */
export function moduleArgument(
  evaluator: EcosystemEvaluator,
  lambda: Lambda,
  name: string,
): Value | undefined {
  if (!mayBeModule(lambda) || name === "pkgs" || name === "name") return undefined;
  if (moduleArgumentNamed(name)?.holdsOptions) return configArgument(evaluator, lambda, name);
  const folder = dirname(lambda.file.path);
  if (name === "modulesPath") return stringOf(join(nixpkgsRoot(evaluator, folder), "nixos", "modules"));
  if (name === "flake-parts-lib") return flakePartsLib(evaluator, folder);
  if (name === "lib") return isModule(evaluator, lambda) ? moduleLib(evaluator, lambda) : undefined;

  const origins = originsOfArgument(evaluator, lambda, name);
  if (origins.length > 0) return oneOf(origins.map(({ value }) => value));
  // Most flakes hand their inputs to their modules, also in ways that cannot be read.
  const flake = isModule(evaluator, lambda) ? nearestFlake(evaluator, folder) : undefined;
  const inputs = flake === undefined ? undefined : attrsOf(evaluator, flakeArguments(evaluator, flake));
  return inputs?.names().includes(name) ? inputs.get(name)?.force() : undefined;
}

/** Where a module's argument comes from. Asking starts the reading of the workspace's modules. */
export function originsOfArgument(
  evaluator: EcosystemEvaluator,
  lambda: Lambda,
  name: string,
  insists = true,
): ArgumentOrigin[] {
  const { path } = lambda.file;
  if (!mayBeModule(lambda)) return [];
  const isOfSystem = kindInTree(evaluator, path) !== undefined;
  const project = evaluator.host.projectModules(path, insists && !isOfSystem);
  if (!isModule(evaluator, lambda)) return [];
  // The module that supplies an argument may take it too.
  const open = evaluator.remember(originsOfArgument, undefined, () => new Set<string>());
  const key = `${name} ${path}`;
  if (open.has(key)) return (evaluator.budget.cutShort(), []);
  open.add(key);
  try {
    const origins = project ? originsInProject(evaluator, project, path, name) : [];
    if (origins.length > 0) return origins;
    const kind = insists ? (presumedKind(evaluator, lambda.file, project) ?? "nixos") : undefined;
    const system = systemFor(evaluator, kind, dirname(path));
    const ofSystem = system ? originsInSystem(evaluator, system, name) : [];
    const isUnplaced = project && !isOfSystem && mayBeImportedUnseen(project, path);
    return ofSystem.length === 0 && isUnplaced ? likelyOrigins(evaluator, project, name) : ofSystem;
  } finally {
    open.delete(key);
  }
}

function mayBeImportedUnseen(project: ProjectModules, path: string): boolean {
  return project.hasGaps && !configurationsOf(project, path).some(({ call }) => call);
}

/** By its shape, or because a configuration holds its file. */
export function isModule(evaluator: EcosystemEvaluator, lambda: Lambda): boolean {
  if (!mayBeModule(lambda)) return false;
  if (isModuleFunction(lambda) || setsUnknownOptions(lambda)) return true;
  const project = isFileArgument(lambda) ? evaluator.host.projectModules(lambda.file.path, false) : undefined;
  return project !== undefined && configurationsOf(project, lambda.file.path).length > 0;
}

/** `{ pkgs, ... }: { my.editor.enable = true; }`, or such a file that is still empty. */
function setsUnknownOptions(lambda: Lambda): boolean {
  const body = resultOf(lambda.body);
  if (body.kind !== "set" || !isFileArgument(lambda) || !takesModuleArguments(lambda)) return false;
  const isSetting = (binding: Binding | Inherit): boolean =>
    binding.kind === "binding" && (binding.path.length > 1 || binding.value.kind === "set");
  return body.bindings.every(isSetting) && !holdsFunctions(body);
}

function holdsFunctions({ bindings }: AttrSet): boolean {
  const values = bindings.flatMap((binding) => (binding.kind === "binding" ? [binding.value] : []));
  return values.some((value) => value.kind === "lambda" || (value.kind === "set" && holdsFunctions(value)));
}

function mayBeModule(lambda: Lambda): boolean {
  if (!lambda.formals) return isModuleFunction(lambda);
  const isPackage = isFileArgument(lambda) && fileKindOf(lambda.file) === "package";
  return (
    lambda.formals.ellipsis !== undefined &&
    !isPackage &&
    !isFlakeOutputs(lambda) &&
    resultOf(lambda.body).kind !== "lambda"
  );
}

/** Reading the workspace's modules starts only when a name is missing, so that plain uses of lib cost nothing. */
function moduleLib(evaluator: EcosystemEvaluator, lambda: Lambda): Value {
  const { file } = lambda;
  const folder = dirname(file.path);
  const origin = originsOfArgument(evaluator, lambda, "lib", false).find(
    ({ value }) => likeliest(value).kind === "set",
  );
  const kind = presumedKind(evaluator, file, evaluator.host.projectModules(file.path, false));
  const system = kind === "home-manager" ? systemFor(evaluator, kind, folder) : undefined;
  const usual = system ? libOf(evaluator, system) : nixpkgsLib(evaluator, folder);
  // What was only guessed, or only partly read, may add to lib but takes nothing away.
  const layers = origin && [usual, likeliest(origin.value)];
  const lib = layers ? layered(evaluator, origin.isGuess ? layers.toReversed() : layers) : usual;
  if (lib.kind !== "set") return lib;
  const { attrs } = lib;
  const get: typeof attrs.get = (name) => {
    const found = attrs.get(name);
    if (!found && !name.startsWith("_")) evaluator.host.projectModules(file.path, true);
    return found;
  };
  return {
    ...lib,
    attrs: {
      get,
      names: () => attrs.names(),
      complete: attrs.complete,
      isDoubtful: (name) => attrs.isDoubtful?.(name) ?? false,
    },
  };
}
