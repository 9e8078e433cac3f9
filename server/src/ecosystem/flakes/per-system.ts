import { descendantsOf } from "../../syntax/navigate";
import type { Name } from "../../syntax/tree";
import { lazyAttrs, openSet } from "../../evaluator/attrs";
import type { Evaluator } from "../../evaluator/evaluator";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { oneOf, setOf, type Value } from "../../evaluator/values";
import { namesSystem } from "../names";

/** Two that differ in both processor and kernel, so that what they agree on likely holds for all. */
const SAMPLE_SYSTEMS = ["x86_64-linux", "aarch64-darwin"];

/** `packages.${system}` for a system that is not known. */
export function forSomeSystem(table: Value, name: Name): Value | undefined {
  if (table.kind !== "set" || !endsInSystem(name)) return undefined;
  const thunks = SAMPLE_SYSTEMS.flatMap((system) => table.attrs.get(system) ?? []);
  return thunks.length > 0 ? oneOf(thunks.map((thunk) => thunk.force())) : undefined;
}

/** An output such as `legacyPackages`, with one value for all systems. */
export function forEverySystem(value: Thunk): Value {
  const attrs = lazyAttrs(
    (name) => (name.startsWith("__") ? undefined : value),
    () => [],
    false,
  );
  return setOf({ ...attrs, anyAttribute: value });
}

/** flake-parts' `inputs'`, where `inputs'.a.packages` is `inputs.a.packages.${system}`. */
export function inputsForSystem(evaluator: Evaluator, inputs: Value): Value {
  const outputOf = (input: string, output: string): Thunk =>
    evaluator.later(() => [input, output, SAMPLE_SYSTEMS[0]].reduce(selectName, inputs));
  return openSet((input) => evaluator.ready(openSet((output) => outputOf(input, output))));
}

/** `${system}`, `"${pkgs.system}"` or `${f hostSystem}`. */
function endsInSystem(name: Name): boolean {
  const last = [...descendantsOf(name)].at(-1);
  return namesSystem((last?.kind === "variable" ? last.name : last?.kind === "name" && last.text) || "");
}
