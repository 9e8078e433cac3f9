import { labelled, nativeOf, UNKNOWN, type Value } from "../../evaluator/values";
import { CONFIGURATION_MAKERS } from "../names";

/** Our imitation of `nixosSystem` or its kin. Its result is unknown, but shows what it was made of. */
export function configurationMaker(name: string | undefined): Value | undefined {
  if (name === undefined || !CONFIGURATION_MAKERS.has(name)) return undefined;
  return labelled(`lib.${name}`, { ...nativeOf(name, ["settings"], () => UNKNOWN), marksResult: true });
}
