// lib's functions that rename or remove an option. We read what they are told, which their results no longer say.
import type { Attrs } from "../../../evaluator/attrs";
import type { Evaluator } from "../../../evaluator/evaluator";
import { asList } from "../../../evaluator/operators";
import { record } from "../../../evaluator/primitives/control";
import { selectName } from "../../../evaluator/select";
import type { Thunk } from "../../../evaluator/thunk";
import {
  boolOf,
  knownString,
  listOf,
  type Primitive,
  readableString,
  stringOf,
  truthOf,
  UNKNOWN,
  type Value,
} from "../../../evaluator/values";
import type { Names } from "../model";

/** What has become of an option. One that is `replaced` takes another kind of value than its successor. */
export type OptionChange =
  | { readonly kind: "renamed" | "alias" | "replaced"; readonly to: Names }
  | { readonly kind: "removed"; readonly message: string };

/** Marks a module that only says that options are renamed or removed. */
export const RETIRED = "_retired";
const CHANGE = "_change";

/** By name: the function's parameters, and our imitation of it. */
export const CHANGES: ReadonlyMap<string, readonly [string, Primitive]> = new Map([
  ["mkRenamedOptionModule", ["from to", moving("renamed")]],
  ["mkAliasOptionModule", ["from to", moving("alias")]],
  ["mkAliasOptionModuleMD", ["from to", moving("alias")]],
  ["mkChangedOptionModule", ["from to convert", moving("replaced")]],
  ["mkMergedOptionModule", ["from to merge", merging]],
  ["mkRenamedOptionModuleWith", ["settings", movingBySettings]],
  ["doRename", ["settings", movingBySettings]],
  ["mkRemovedOptionModule", ["path advice", moving("removed")]],
]);

/** The change that an option's fields record. `base` is the path of the module that it is declared in. */
export function changeOf(fields: Attrs, base: Names): OptionChange | undefined {
  const change = fields.get(CHANGE)?.force();
  if (!change) return undefined;
  const kind = knownString(selectName(change, "kind"));
  const detail = selectName(change, "detail");
  if (kind === "removed") return { kind, message: readableString(detail)?.trim() ?? "" };
  const to = [...base, ...namesIn(detail)];
  return kind === "renamed" || kind === "alias" || kind === "replaced" ? { kind, to } : undefined;
}

function moving(kind: OptionChange["kind"]): Primitive {
  return (evaluator, from, detail) => declaring(evaluator, kind, from.force(), detail);
}

function merging(evaluator: Evaluator, paths: Thunk, to: Thunk): Value {
  const { items, complete } = asList(paths.force());
  const modules = items.map((path) => evaluator.ready(declaring(evaluator, "replaced", path.force(), to)));
  return record(evaluator, { imports: listOf(modules, complete) });
}

function movingBySettings(evaluator: Evaluator, settings: Thunk): Value {
  const field = (name: string): Value => selectName(settings.force(), name);
  const kind = truthOf(field("warn")) === false ? "alias" : "renamed";
  return declaring(evaluator, kind, field("from"), evaluator.ready(field("to")));
}

/**
 * A module that declares the old option. With a path such as `[ "services" name ]`, only what is below `services`
 * is unknown.
 */
function declaring(evaluator: Evaluator, kind: OptionChange["kind"], path: Value, detail: Thunk): Value {
  const option = record(evaluator, {
    _type: stringOf("option"),
    visible: boolOf(kind === "alias"),
    [CHANGE]: record(evaluator, { kind: stringOf(kind), detail }),
  });
  const options = namesIn(path).reduceRight<Value>(
    (inner, name) => (name === undefined ? UNKNOWN : record(evaluator, { [name]: inner })),
    option,
  );
  return record(evaluator, { options, ...(kind !== "alias" && { [RETIRED]: boolOf(true) }) });
}

function namesIn(path: Value): Names {
  const { items, complete } = asList(path);
  return complete ? items.map((name) => knownString(name.force())) : [undefined];
}
