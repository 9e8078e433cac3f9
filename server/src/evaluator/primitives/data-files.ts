import { parse as parseToml } from "smol-toml";
import { LIMITS } from "../../text/limits";
import { lazyAttrs, UNKNOWN_ATTRS } from "../attrs";
import type { Evaluator } from "../evaluator";
import type { Thunk } from "../thunk";
import {
  boolOf,
  isScalar,
  knownString,
  listOf,
  NULL,
  type Primitive,
  setOf,
  stringOf,
  UNKNOWN,
  type Value,
} from "../values";
import { absolutePath } from "./control";

/** Parsing is paid for with one step for so many characters. */
const CHARACTERS_PER_STEP = 1000;

export const DATA_FILES: Record<string, Primitive> = {
  readFile: (evaluator, path) => {
    const target = absolutePath(path.force());
    return stringOf(target === undefined ? undefined : evaluator.host.readData(target));
  },
  fromJSON: (evaluator, text) => parsed(evaluator, text, JSON.parse) ?? UNKNOWN,
  toJSON: (evaluator, value) => stringOf(jsonOf(evaluator, value.force())),
  fromTOML: (evaluator, text) => parsed(evaluator, text, parseToml) ?? setOf(UNKNOWN_ATTRS),
};

/** The JSON of a scalar or a list of scalars. Other values are not worked out. */
function jsonOf(evaluator: Evaluator, value: Value): string | undefined {
  if (value.kind !== "list")
    return isScalar(value) && value.kind !== "path" && value.value !== undefined
      ? JSON.stringify(value.value)
      : undefined;
  if (!value.complete || !evaluator.budget.take(value.items.length)) return undefined;
  const items = value.items.map((item) => item.force());
  const texts = items.map((item) => (item.kind === "list" ? undefined : jsonOf(evaluator, item)));
  const length = texts.reduce((sum, text) => sum + (text?.length ?? Infinity), 0);
  return length > LIMITS.valueLength ? undefined : `[${texts.join(",")}]`;
}

function parsed(evaluator: Evaluator, source: Thunk, parse: (text: string) => unknown): Value | undefined {
  const text = knownString(source.force());
  if (text === undefined) return undefined;
  if (!evaluator.budget.take(Math.floor(text.length / CHARACTERS_PER_STEP)))
    return evaluator.budget.cutShort();
  return evaluator.remember(parse, text, () => {
    try {
      return valueOf(evaluator, parse(text));
    } catch {
      return undefined;
    }
  });
}

function valueOf(evaluator: Evaluator, data: unknown): Value {
  const later = (inner: unknown): Thunk => evaluator.later(() => valueOf(evaluator, inner));
  if (typeof data === "string") return stringOf(data);
  if (typeof data === "boolean") return boolOf(data);
  if (typeof data === "number") return { kind: "number", value: data, isFloat: !Number.isInteger(data) };
  if (data === null) return NULL;
  if (Array.isArray(data))
    return data.length > LIMITS.valueLength ? listOf([], false) : listOf(data.map(later));
  if (typeof data !== "object" || data instanceof Date) return UNKNOWN;
  const fields = data as Record<string, unknown>;
  const field = (name: string): Thunk | undefined =>
    Object.hasOwn(fields, name) ? later(fields[name]) : undefined;
  return setOf(lazyAttrs(field, () => Object.keys(fields), true));
}
