import { attrsOf, layered, lazyAttrs } from "../../evaluator/attrs";
import { record } from "../../evaluator/primitives/control";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { listOf, nativeOf, setOf, type Value } from "../../evaluator/values";
import type { EcosystemEvaluator } from "../host";
import { configOf, definitionsOf, modulesOf } from "./options/evaluated";
import type { ModuleSet } from "./module-set";
import { PER_SYSTEM_OUTPUTS } from "../names";
import { forEverySystem, inputsForSystem } from "../flakes/per-system";

/** Our imitation of flake-parts' `mkFlake { inherit inputs; } module`, which also serves before that is fetched. */
export function flakeMaker(evaluator: EcosystemEvaluator): Value {
  return nativeOf("mkFlake", ["settings", "module"], (_, settings, module) => {
    const inputs = selectName(settings.force(), "inputs");
    const self = evaluator.later(() => selectName(inputs, "self"));
    const given = [record(evaluator, { inputs, self }), selectName(settings.force(), "specialArgs")];
    const evaluate = (modules: readonly Thunk[], specialArgs: Value): { set: ModuleSet; config: Thunk } => {
      const config: Thunk = evaluator.later(() => configOf(evaluator, set));
      const set = modulesOf(evaluator, record(evaluator, { modules: listOf(modules), specialArgs }), config);
      return { set, config };
    };
    const top = evaluate([module], layered(evaluator, given));
    const flake = evaluator.later(() => selectName(top.config.force(), "flake"));
    const perSystem = evaluator.later(() => {
      const modules = definitionsOf(evaluator, top.set, "perSystem")[0].map((each) => evaluator.ready(each));
      const own = inputsForSystem(evaluator, inputs);
      const specialArgs = record(evaluator, { "inputs'": own, "self'": selectName(own, "self") });
      return evaluate(modules, specialArgs).config.force();
    });
    const output = (name: string): Thunk | undefined =>
      attrsOf(evaluator, flake.force()).get(name) ??
      (PER_SYSTEM_OUTPUTS.has(name)
        ? evaluator.ready(forEverySystem(evaluator.later(() => selectName(perSystem.force(), name))))
        : undefined);
    return setOf(lazyAttrs(output, () => attrsOf(evaluator, flake.force()).names(), false));
  });
}
