import type { Single, Value } from "../../evaluator/values";
import type { Lambda } from "../../syntax/tree";

/** `config.a.b` in a module. An undefined name is one that is computed. */
export interface OptionRead {
  readonly module: Lambda;
  /** The argument that it starts from, such as `config`. */
  readonly argument: string;
  readonly path: readonly (string | undefined)[];
}

class ConfigArgument {
  constructor(
    readonly module: Lambda,
    readonly name: string,
  ) {}
}

/** A module's `config` or the like. Its value is not known, but what is selected from it is an option. */
export function configArgument(module: Lambda, name: string): Value {
  return { kind: "unknown", selection: { from: new ConfigArgument(module, name), path: [] } };
}

export function optionReadOf(value: Single): OptionRead | undefined {
  const { from, path = [] } = (value.kind === "unknown" && value.selection) || {};
  return from instanceof ConfigArgument ? { module: from.module, argument: from.name, path } : undefined;
}
