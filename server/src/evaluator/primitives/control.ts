import { isAbsolute, resolve } from "node:path";
import { tableOf } from "../attrs";
import type { Evaluator } from "../evaluator";
import { calculate, isLess, textOf } from "../operators";
import type { Thunk } from "../thunk";
import {
  agreed,
  boolOf,
  mapAlternatives,
  type Primitive,
  setOf,
  type Single,
  readableString,
  stringOf,
  UNKNOWN,
  type Value,
  warned,
} from "../values";

const second: Primitive = (_, _first, value) => value.force();
const fail: Primitive = (_, message) => ({ kind: "failure", message: readableString(message.force()) });

export const CONTROL: Record<string, Primitive> = {
  import: (evaluator, path) => importValue(evaluator, path.force()),
  throw: fail,
  abort: fail,
  seq: second,
  deepSeq: second,
  addErrorContext: second,
  traceVerbose: second,
  break: (_, value) => value.force(),
  warn: (_, message, value) => warned(readableString(message.force()), value.force()),
  // Before `builtins.warn`, a warning was a trace with this word in front.
  trace: (_, message, value) =>
    warned(
      /^\S*(?:evaluation )?warning:\S* (.*)/is.exec(readableString(message.force()) ?? "")?.[1],
      value.force(),
    ),
  tryEval: (evaluator, value) => record(evaluator, { success: evaluator.ready(boolOf(undefined)), value }),

  typeOf: (_, value) => stringOf(agreed(value.force(), typeName)),
  isAttrs: isType("set"),
  isBool: isType("bool"),
  isFloat: isType("float"),
  isFunction: isType("lambda"),
  isInt: isType("int"),
  isList: isType("list"),
  isNull: isType("null"),
  isPath: isType("path"),
  isString: isType("string"),

  add: (_, a, b) => calculate("+", a.force(), b.force()),
  sub: (_, a, b) => calculate("-", a.force(), b.force()),
  mul: (_, a, b) => calculate("*", a.force(), b.force()),
  div: (_, a, b) => calculate("/", a.force(), b.force()),
  lessThan: (_, a, b) => boolOf(isLess(a.force(), b.force())),

  pathExists: ({ host }, path) => {
    const target = absolutePath(path.force());
    return boolOf(target === undefined ? undefined : host.files.kindOf(target) !== undefined);
  },
  readFileType: ({ host }, path) => {
    const target = absolutePath(path.force());
    const kind = target === undefined ? undefined : host.files.kindOf(target);
    return stringOf(kind === "file" ? "regular" : kind);
  },
  readDir: (evaluator, path) => {
    const target = absolutePath(path.force());
    const entries = target === undefined ? undefined : evaluator.host.files.list(target);
    const table = new Map<string, Thunk>();
    for (const [name, kind] of entries ?? []) {
      table.set(name, evaluator.ready(stringOf(kind === "file" ? "regular" : kind)));
    }
    return setOf(tableOf(table, entries !== undefined));
  },
};

export function importValue(evaluator: Evaluator, target: Value): Value {
  return mapAlternatives(target, (alternative) => {
    const path = absolutePath(alternative);
    return path === undefined ? UNKNOWN : evaluator.importPath(path);
  });
}

/** A set with these attributes. */
export function record(evaluator: Evaluator, fields: Record<string, Thunk | Value>, complete = true): Value {
  const entries = Object.entries(fields).map(
    ([name, field]) => [name, "kind" in field ? evaluator.ready(field) : field] as const,
  );
  return setOf(tableOf(new Map(entries), complete));
}

export function absolutePath(value: Value): string | undefined {
  const text = textOf(value);
  return text !== undefined && isAbsolute(text) ? resolve(text) : undefined;
}

function isType(wanted: string): Primitive {
  return (_, value) =>
    boolOf(
      agreed(value.force(), (alternative) => {
        const name = typeName(alternative);
        const isRuledOut =
          (alternative.kind === "data" && wanted === "lambda") ||
          (alternative.kind === "number" && !/^(?:int|float)$/.test(wanted));
        return name === undefined ? (isRuledOut ? false : undefined) : name === wanted;
      }),
    );
}

function typeName(value: Single): string | undefined {
  switch (value.kind) {
    case "unknown":
    case "data":
    case "failure":
      return undefined;
    case "closure":
    case "native":
      return "lambda";
    case "number":
      return value.value === undefined ? undefined : value.isFloat ? "float" : "int";
    default:
      return value.kind;
  }
}
