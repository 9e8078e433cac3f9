import type { Single, Value } from "../../evaluator/values";
import { isFileArgument } from "../../syntax/lambdas";
import type { Lambda } from "../../syntax/tree";
import type { Names } from "./model";

/** `config.a.b` in a module. An undefined name is one that is computed. */
export interface OptionRead {
  readonly module: Lambda;
  /** The argument that it starts from, such as `config`. */
  readonly argument: string;
  readonly path: Names;
}

const FIELDS = new Set<string | undefined>([
  "default",
  "defaultText",
  "description",
  "example",
  "text",
  "value",
]);

class ConfigArgument {
  constructor(
    readonly module: Lambda,
    readonly name: string,
  ) {}

  /** `"${options.a.b}"` is `"a.b"`, which descriptions use to name another option. */
  textOf(path: Names): string | undefined {
    const isOption = this.name === "options" && isFileArgument(this.module) && !FIELDS.has(path.at(-1));
    return isOption && !path.includes(undefined) ? path.join(".") : undefined;
  }
}

/** A module's `config` or the like. Its value is not known, but what is selected from it is an option. */
export function configArgument(module: Lambda, name: string): Value {
  return { kind: "unknown", selection: { from: new ConfigArgument(module, name), path: [] } };
}

export function optionReadOf(value: Single): OptionRead | undefined {
  const { from, path = [] } = (value.kind === "unknown" && value.selection) || {};
  return from instanceof ConfigArgument ? { module: from.module, argument: from.name, path } : undefined;
}
