import { dirname, join } from "node:path";
import type { Lambda, SyntaxFile } from "../../syntax/tree";
import { fileKindOf, isModuleFunction, mayBeModuleFunction, setsUnknownOptions } from "../file-kinds";
import { flakeArguments, isFlakeOutputs, nearestFlake } from "../flakes/inputs";
import { inputsForSystem } from "../flakes/per-system";
import { selectName } from "../../evaluator/select";
import { moduleArgumentNamed } from "../names";
import { configArgument } from "./config-reads";
import { nixpkgsLib, nixpkgsRoot } from "../nixpkgs/root";
import { type Attrs, attrsOf, layered } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { likeliest, oneOf, stringOf, type Value } from "../../evaluator/values";
import { isFileArgument } from "../../syntax/lambdas";
import { likelyOrigins } from "./likely-origins";
import { configurationsOf, presumedKind, projectAround } from "./kinds";
import type { ProjectModules } from "./model";
import { type ArgumentOrigin, originsAround, originsInProject, originsInSystem } from "./argument-origins";
import { pathOfFile } from "./options/given";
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
  if (name === "inputs'" || name === "self'") {
    const own = inputsForSystem(
      evaluator,
      flakeArguments(evaluator, nearestFlake(evaluator, folder) ?? folder),
    );
    return name === "self'" ? selectName(own, "self") : own;
  }
  if (name === "lib") return isModule(evaluator, lambda) ? moduleLib(evaluator, lambda) : undefined;

  const origins = originsOfArgument(evaluator, lambda, name);
  if (origins.length > 0) return oneOf(origins.map(({ value }) => value));
  // Most flakes hand their inputs to their modules, also in ways that cannot be read.
  const flake = isModule(evaluator, lambda) ? nearestFlake(evaluator, folder) : undefined;
  const inputs = flake === undefined ? undefined : attrsOf(evaluator, flakeArguments(evaluator, flake));
  return inputs?.names().includes(name) ? inputs.get(name)?.force() : undefined;
}

/** Where a module's argument comes from. With `asksSystem`, also from NixOS' own modules and the like. */
export function originsOfArgument(
  evaluator: EcosystemEvaluator,
  lambda: Lambda,
  name: string,
  asksSystem = true,
): ArgumentOrigin[] {
  const { path } = lambda.file;
  if (!isModule(evaluator, lambda)) return [];
  const project = projectAround(evaluator, path);
  // `{ myLib, ... }: { _module.args.myLib = …; }` takes the argument that it supplies, which would recurse.
  const open = evaluator.remember(originsOfArgument, undefined, () => new Set<string>());
  const key = `${name} ${path}`;
  if (open.has(key)) return (evaluator.budget.cutShort(), []);
  open.add(key);
  try {
    const around = project ? originsAround(evaluator, lambda, name) : [];
    const origins =
      project && around.length === 0 ? originsInProject(evaluator, project, path, name) : around;
    if (origins.length > 0) return origins;
    const kind = asksSystem ? (presumedKind(evaluator, lambda.file, project) ?? "nixos") : undefined;
    const system = systemFor(evaluator, kind, dirname(path));
    const ofSystem = system ? originsInSystem(evaluator, system, name) : [];
    const isUnplaced = project && mayBeImportedUnseen(project, path);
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
  const project = isFileArgument(lambda) ? projectAround(evaluator, lambda.file.path) : undefined;
  if (!project) return false;
  return (
    configurationsOf(project, lambda.file.path).length > 0 ||
    pathOfFile(evaluator, lambda.file)?.isCalled === false
  );
}

/** The same for a whole file. A hover takes any plain set for a possible module, but a mark needs this. */
export function isKnownModule(evaluator: EcosystemEvaluator, file: SyntaxFile): boolean {
  if (fileKindOf(file) === "module") return true;
  const project = projectAround(evaluator, file.path);
  return !!project && configurationsOf(project, file.path).length > 0;
}

function mayBeModule(lambda: Lambda): boolean {
  return mayBeModuleFunction(lambda) && !isFlakeOutputs(lambda);
}

/** A name of nixpkgs' lib that no file of the project binds is that lib's, so `lib.mkIf` needs no reading of modules. */
function moduleLib(evaluator: EcosystemEvaluator, lambda: Lambda): Value {
  const { path } = lambda.file;
  const usual = nixpkgsLib(evaluator, dirname(path));
  if (usual.kind !== "set" || kindInTree(evaluator, path)) return givenLib(evaluator, lambda);
  const given = evaluator.later(() => givenLib(evaluator, lambda));
  const all = (): Attrs => attrsOf(evaluator, given.force());
  const isUsual = (name: string): boolean =>
    name.startsWith("_") ||
    (!!usual.attrs.get(name) && evaluator.host.filesHolding(path, `${name} =`).length === 0);
  const attrs: Attrs = {
    get: (name) => (isUsual(name) ? usual.attrs : all()).get(name),
    names: () => all().names(),
    get complete() {
      return all().complete;
    },
    isDoubtful: (name) => (isUsual(name) ? usual.attrs : all()).isDoubtful?.(name) ?? false,
  };
  return { ...usual, attrs };
}

/** With what `specialArgs` and home-manager add. */
function givenLib(evaluator: EcosystemEvaluator, lambda: Lambda): Value {
  const { file } = lambda;
  const folder = dirname(file.path);
  const origin = originsOfArgument(evaluator, lambda, "lib", false).find(
    ({ value }) => likeliest(value).kind === "set",
  );
  const kind = presumedKind(evaluator, file, projectAround(evaluator, file.path));
  const system = kind === "home-manager" ? systemFor(evaluator, kind, folder) : undefined;
  const usual = system ? libOf(evaluator, system) : nixpkgsLib(evaluator, folder);
  // A `specialArgs.lib` that was guessed or partly read adds its names to nixpkgs' lib, and hides none.
  const layers = origin && [usual, likeliest(origin.value)];
  return layers ? layered(evaluator, origin.isGuess ? layers.toReversed() : layers) : usual;
}
