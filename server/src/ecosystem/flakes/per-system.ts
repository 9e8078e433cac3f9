import type { Name } from "../../syntax/tree";
import { oneOf, type Value } from "../../evaluator/values";

/** Two that differ in both processor and kernel, so that what they agree on likely holds for all. */
const SAMPLE_SYSTEMS = ["x86_64-linux", "aarch64-darwin"];

/** `packages.${system}` for a system that is not known. */
export function forSomeSystem(table: Value, { file, start, end }: Name): Value | undefined {
  if (table.kind !== "set" || !/system\s*\}"?$/i.test(file.text.slice(start, end))) return undefined;
  const thunks = SAMPLE_SYSTEMS.flatMap((system) => table.attrs.get(system) ?? []);
  return thunks.length > 0 ? oneOf(thunks.map((thunk) => thunk.force())) : undefined;
}
