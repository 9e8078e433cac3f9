import { basename, dirname, join } from "node:path";
import type { Lambda } from "../../syntax/tree";
import { apply } from "../../evaluator/apply";
import { attrsOf, isSpecialAttribute, layered, lazyAttrs } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { record } from "../../evaluator/primitives/control";
import { hasName, selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { knownString, labelled, pathOf, setOf, UNKNOWN, type Value } from "../../evaluator/values";
import type { LockedInput } from "../host";
import { wrapperOf } from "../../syntax/lambdas";
import { CONFIGURATION_MAKERS } from "../names";
import { nixpkgsFlake } from "./nixpkgs";

type Inputs = ReadonlyMap<string, LockedInput>;

export function isFlakeOutputs(lambda: Lambda): boolean {
  const { parent } = wrapperOf(lambda);
  const isOutputs =
    parent?.kind === "binding" && parent.path.length === 1 && parent.path[0]?.text === "outputs";
  return isOutputs && basename(lambda.file.path) === "flake.nix";
}

export function nearestFlake(evaluator: EcosystemEvaluator, folder: string): string | undefined {
  if (evaluator.host.files.kindOf(join(folder, "flake.nix")) === "file") return folder;
  return dirname(folder) === folder ? undefined : nearestFlake(evaluator, dirname(folder));
}

/** What the `outputs` of the flake in `folder` are called with: its inputs and `self`. */
export function flakeArguments(evaluator: EcosystemEvaluator, folder: string): Value {
  return evaluator.once(flakeArguments, folder, () =>
    argumentsOf(evaluator, folder, evaluator.host.flakeInputs(folder), folder),
  );
}

/** The inputs that another tool's lock file pins, such as `devenv.lock`. */
export function lockedInputs(evaluator: EcosystemEvaluator, folder: string, locked: Inputs): Value {
  return argumentsOf(evaluator, folder, locked, folder);
}

/** `user` is the folder of the flake that the user works on, which decides what nixpkgs is. */
function argumentsOf(
  evaluator: EcosystemEvaluator,
  folder: string,
  locked: Inputs | undefined,
  user: string,
): Value {
  const source = evaluator.later(() => evaluator.importPath(join(folder, "flake.nix")));
  const declared = evaluator.later(() => selectName(source.force(), "inputs"));
  const self = evaluator.later(() => {
    const outputs = apply(evaluator, selectName(source.force(), "outputs"), evaluator.ready(inputs));
    const extras = record(evaluator, { inputs, outputs, outPath: pathOf(folder) }, false);
    return layered(evaluator, [outputs, extras]);
  });
  // `self.inputs` must work while the outputs are still being evaluated, so `self` forces them by name.
  const lazySelf = lazyAttrs(
    (name) => {
      if (name.startsWith("__")) return undefined;
      if (name === "outPath" || name === "inputs")
        return evaluator.ready(name === "inputs" ? inputs : pathOf(folder));
      return evaluator.later(() => selectName(self.force(), name));
    },
    () => attrsOf(evaluator, self.force()).names(),
    false,
  );

  const inputValue = (name: string): Value => {
    if (name === "self") return setOf({ ...lazySelf, isDoubtful: () => true });
    const input = locked?.get(name);
    // The input called `nixpkgs` gives way to the setting; a second one is itself.
    if (input?.isNixpkgs) return nixpkgsFlake(evaluator, user, name === "nixpkgs" ? undefined : input.path);
    if (input) return lockedValue(evaluator, input, user);
    const url = knownString(selectName(selectName(declared.force(), name), "url")) ?? name;
    if (/^(?:path:)?\.\.?\//.test(url)) {
      return selectName(flakeArguments(evaluator, join(folder, url.replace(/^path:/, ""))), "self");
    }
    return /(?:^|[/:])nixpkgs(?:\.lib)?(?:$|[/?])/i.test(url) ? nixpkgsFlake(evaluator, user) : UNKNOWN;
  };
  const make = (name: string): Thunk | undefined =>
    isSpecialAttribute(name) ? undefined : evaluator.later(() => inputValue(name));
  const names = (): string[] => [
    ...new Set(["self", ...(locked?.keys() ?? []), ...attrsOf(evaluator, declared.force()).names()]),
  ];
  const inputs: Value = setOf({
    ...lazyAttrs(make, names, false),
    isDoubtful: (name) => name !== "self" && !locked?.has(name) && !names().includes(name),
  });
  return inputs;
}

function lockedValue(evaluator: EcosystemEvaluator, input: LockedInput, user: string): Value {
  const { path } = input;
  if (path === undefined || evaluator.host.files.kindOf(path) === undefined) return UNKNOWN;
  if (!input.isFlake) return record(evaluator, { outPath: pathOf(path) }, false);
  return evaluator.once(lockedValue, path, () =>
    withMakersLabelled(evaluator, selectName(argumentsOf(evaluator, path, input.inputs(), user), "self")),
  );
}

/** So that `home-manager.lib.homeManagerConfiguration` gets our note, and a user's function of that name does not. */
function withMakersLabelled(evaluator: EcosystemEvaluator, flake: Value): Value {
  const lib = evaluator.later(() => {
    const own = selectName(flake, "lib");
    const makers = [...CONFIGURATION_MAKERS.keys()].filter((name) => hasName(own, name));
    const labels = makers.map(
      (name) => [name, evaluator.later(() => labelled(`lib.${name}`, selectName(own, name)))] as const,
    );
    return makers.length === 0
      ? own
      : { ...layered(evaluator, [own, record(evaluator, Object.fromEntries(labels))]), trail: own.trail };
  });
  const attrs = attrsOf(evaluator, flake);
  return setOf({ ...attrs, get: (name) => (name === "lib" ? lib : attrs.get(name)) });
}
