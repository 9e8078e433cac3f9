import { type BuiltinEntry, BUILTINS, GLOBAL_BUILTINS } from "../builtins";
import { type Attrs, filteredAttrs, lazyAttrs, UNKNOWN_ATTRS } from "../attrs";
import type { Evaluator } from "../evaluator";
import type { Thunk } from "../thunk";
import { boolOf, listOf, nativeOf, NULL, type Primitive, setOf, UNKNOWN, type Value } from "../values";
import { CONTROL } from "./control";
import { DATA_FILES } from "./data-files";
import { LISTS } from "./lists";
import { PATTERNS } from "./patterns";
import { SETS } from "./sets";
import { STRINGS } from "./strings";
import { VERSIONS } from "./versions";

/** The builtins that names can pass through. Of the others only the type of the result is known. */
const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map(
  Object.entries({ ...CONTROL, ...DATA_FILES, ...LISTS, ...PATTERNS, ...SETS, ...STRINGS, ...VERSIONS }),
);

/** The names that are in scope everywhere. */
export function globalNames(evaluator: Evaluator): Attrs {
  const constants = new Map<string, Value>([
    ["true", boolOf(true)],
    ["false", boolOf(false)],
    ["null", NULL],
  ]);
  const make = (name: string): Thunk | undefined => {
    const value = constants.get(name) ?? builtinValue(name);
    return value && evaluator.ready(value);
  };
  // Other versions of Nix have other builtins, so the set is never complete.
  const builtins = lazyAttrs(make, () => [...BUILTINS.keys()], false);
  constants.set("builtins", setOf(builtins));
  return filteredAttrs(builtins, (name) => GLOBAL_BUILTINS.has(name) || constants.has(name));
}

function builtinValue(name: string): Value | undefined {
  const entry = BUILTINS.get(name);
  if (!entry) return undefined;
  const result = opaqueValue(entry.result);
  if (entry.parameters.length === 0)
    return { ...result, trail: { step: { kind: "constant", name }, next: undefined } };
  return nativeOf(name, entry.parameters, PRIMITIVES.get(name) ?? ((): Value => result));
}

function opaqueValue(kind: BuiltinEntry["result"]): Value {
  if (kind === "any") return UNKNOWN;
  if (kind === "set") return setOf(UNKNOWN_ATTRS);
  return kind === "list" ? listOf([], false) : { kind };
}
