import { descendantsOf } from "../../syntax/navigate";
import type { Name } from "../../syntax/tree";
import { oneOf, type Value } from "../../evaluator/values";
import { namesSystem } from "../names";

/** Two that differ in both processor and kernel, so that what they agree on likely holds for all. */
const SAMPLE_SYSTEMS = ["x86_64-linux", "aarch64-darwin"];

/** `packages.${system}` for a system that is not known. */
export function forSomeSystem(table: Value, name: Name): Value | undefined {
  if (table.kind !== "set" || !endsInSystem(name)) return undefined;
  const thunks = SAMPLE_SYSTEMS.flatMap((system) => table.attrs.get(system) ?? []);
  return thunks.length > 0 ? oneOf(thunks.map((thunk) => thunk.force())) : undefined;
}

/** `${system}`, `"${pkgs.system}"` or `${f hostSystem}`. */
function endsInSystem(name: Name): boolean {
  const last = [...descendantsOf(name)].at(-1);
  return namesSystem((last?.kind === "variable" ? last.name : last?.kind === "name" && last.text) || "");
}
