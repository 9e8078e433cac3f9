import { type Single, UNKNOWN, type Value } from "../../evaluator/values";
import { isFileArgument } from "../../syntax/lambdas";
import type { Lambda } from "../../syntax/tree";
import type { EcosystemEvaluator } from "../host";
import type { Names } from "./model";
import { SOME_NAME } from "./open";
import { fieldOf } from "./options/doc";
import { optionAt, pathOfRead } from "./options/look-up";

/** `config.a.b` in a module. An undefined name is one that is computed. */
export interface OptionRead {
  readonly module: Lambda;
  /** The argument that it starts from, such as `config`. */
  readonly argument: string;
  readonly path: Names;
}

/** What one option may borrow from another, as in `inherit (options.a.b) type description;`. */
const FIELDS = new Set<string | undefined>(["type", "default", "defaultText", "description", "example"]);

class ConfigArgument {
  constructor(
    private readonly evaluator: EcosystemEvaluator,
    readonly module: Lambda,
    readonly name: string,
  ) {}

  memberAt(path: Names): Value | undefined {
    const { evaluator, module, name } = this;
    if (name === "config" && path.join(".") === "_module.args.name") return SOME_NAME;
    const field = path.at(-1);
    if (name !== "options" || field === undefined || !FIELDS.has(field)) return undefined;
    const thunk = evaluator.remember(module, path.join("\n"), () =>
      evaluator.later(() => {
        const match = optionAt(
          evaluator,
          pathOfRead(evaluator, { module, argument: name, path: path.slice(0, -1) }),
        );
        return (match?.relation === "option" && fieldOf(match.declarations, field)?.force()) || UNKNOWN;
      }),
    );
    const value = thunk.force();
    return value.kind === "unknown" ? undefined : value;
  }

  /** `"${options.a.b}"` is `"a.b"`, which descriptions use to name another option. */
  textOf(path: Names): string | undefined {
    const isPart = path.some((name) => name === undefined || name === "value") || FIELDS.has(path.at(-1));
    if (this.name !== "options" || isPart) return undefined;
    // In a submodule, `config.port` is shown as `….port`, since the option that holds it is not known here.
    return [...(isFileArgument(this.module) ? [] : ["…"]), ...path].join(".");
  }
}

/** A module's `config` or the like. Its value is not known, but what is selected from it is an option. */
export function configArgument(evaluator: EcosystemEvaluator, module: Lambda, name: string): Value {
  return { kind: "unknown", selection: { from: new ConfigArgument(evaluator, module, name), path: [] } };
}

export function optionReadOf(value: Single): OptionRead | undefined {
  const { from, path = [] } = (value.kind === "unknown" && value.selection) || {};
  return from instanceof ConfigArgument ? { module: from.module, argument: from.name, path } : undefined;
}
