// The modules that a project's inputs offer. They are looked at where it cannot be read which of them it imports.
import { basename, dirname, join } from "node:path";
import { attrsOf } from "../../evaluator/attrs";
import { record } from "../../evaluator/primitives/control";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { listOf, pathOf, type Value } from "../../evaluator/values";
import { flakeArguments, lockedInputs, nearestFlake } from "../flakes/inputs";
import type { EcosystemEvaluator } from "../host";
import { MODULE_CLASSES } from "../names";
import { modulesOf } from "./options/evaluated";
import { factsOfModules } from "./facts";
import type { Declared, SystemKind } from "./model";
import { ModuleSet } from "./module-set";
import { systemFor } from "./systems";

/** What one input offers to one system. Plain data. */
export interface InputModules {
  readonly input: string;
  /** Where the input lies. */
  readonly root: string;
  readonly kind: SystemKind;
  /** The flake whose input it is. A channel has none. */
  readonly flake?: string;
}

/** An input with more modules, such as nixos-hardware, is a collection, of which only `default` is sure to be meant. */
const FEW_MODULES = 8;

/** The fetched inputs of the flake around a folder, or else home-manager's channel, which has modules for other systems. */
export function inputsWithModules(
  evaluator: EcosystemEvaluator,
  folder: string,
  kind: SystemKind,
): InputModules[] {
  const flake = nearestFlake(evaluator, folder);
  const locked = flake === undefined ? undefined : evaluator.host.flakeInputs(flake);
  if (!locked) {
    const root = systemFor(evaluator, "home-manager", folder)?.root;
    return root === undefined ? [] : [{ input: "home-manager", root, kind }];
  }
  return [...locked].flatMap(([input, { path, isFlake, isNixpkgs }]) =>
    path !== undefined && isFlake && !isNixpkgs ? [{ input, root: path, kind, flake }] : [],
  );
}

/** `nixosModules.default`, `homeManagerModules.sops`, `flakeModule` and the like. */
export function modulesOfInput(evaluator: EcosystemEvaluator, offer: InputModules): ModuleSet {
  const { input, root, kind, flake } = offer;
  const modules = (): Value => {
    const outputs = selectName(
      flakeArguments(evaluator, flake ?? root),
      flake === undefined ? "self" : input,
    );
    const classes = [...MODULE_CLASSES].flatMap(([name, own]) => (own === kind ? [name] : []));
    const offered = classes.map((name) => {
      const table = attrsOf(evaluator, selectName(outputs, `${name}Modules`));
      const names = table.names();
      const meant = names.length > FEW_MODULES ? ["default", input] : names;
      return meant.length > 0 ? meant.flatMap((each) => table.get(each) ?? []) : singular(outputs, name);
    });
    return listOf(offered.find(({ length }) => length > 0) ?? []);
  };
  const singular = (outputs: Value, name: string): Thunk[] => {
    const module = selectName(outputs, `${name}Module`);
    return module.kind === "unknown" ? [] : [evaluator.ready(module)];
  };
  return evaluator.remember(modulesOfInput, `${kind} ${root}`, () => new ModuleSet(evaluator, modules));
}

/** The first names of an input's options, which tell whether its modules are worth opening. */
export function declaredByInput({ host }: EcosystemEvaluator, offer: InputModules): Declared {
  return host.lasting(readDeclared, JSON.stringify(offer));
}

function readDeclared(evaluator: EcosystemEvaluator, offer: string): Declared {
  const set = modulesOfInput(evaluator, JSON.parse(offer) as InputModules);
  const { options, retired } = factsOfModules(
    evaluator,
    evaluator.ask(() => set.all()),
    false,
  );
  return { options, retired };
}

/** A tool's `devenv.nix` is a module where `devenv.lock` pins an input `devenv`, whose folder holds the tool's modules. */
export function modulesOfTool(evaluator: EcosystemEvaluator, path: string): ModuleSet | undefined {
  const { host } = evaluator;
  const [tool = ""] = basename(path).split(".");
  const locked = host.flakeInputs(dirname(path), `${tool}.lock`);
  const root = locked?.get(tool)?.path;
  if (!locked || root === undefined) return undefined;
  const top = ["top-level.nix", "default.nix"]
    .map((name) => join(root, name))
    .find((each) => host.files.kindOf(each));
  if (top === undefined) return undefined;
  const modules = listOf([top, path].map((each) => evaluator.ready(pathOf(each))));
  const specialArgs = record(evaluator, { inputs: lockedInputs(evaluator, dirname(path), locked) });
  return modulesOf(evaluator, record(evaluator, { modules, specialArgs }));
}
