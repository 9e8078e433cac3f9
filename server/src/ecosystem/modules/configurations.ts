import { dirname } from "node:path";
import { descendantsOf } from "../../syntax/navigate";
import type { Apply, Node, SyntaxFile } from "../../syntax/tree";
import { flakeArguments } from "../flakes/inputs";
import { CONFIGURATION_MAKERS, MODULE_CLASSES } from "../names";
import { attrsOf } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { selectName } from "../../evaluator/select";
import { knownString, type Value } from "../../evaluator/values";
import { valueAt } from "../../evaluator/in-place";
import { lastNameOf } from "../../syntax/lambdas";
import { oncePerFile } from "../../syntax/once-per";
import { callsMade } from "./calls-made";
import type { Locator, SystemKind } from "./model";

/** A call that makes a configuration. */
export interface SystemCall {
  readonly kind: SystemKind;
  /** The set with `modules` and `specialArgs`. */
  readonly settings: Value;
  readonly modules: () => Value;
  readonly site: Node | undefined;
}

/** flake-parts' `mkFlake settings module`. */
const FLAKE_MAKER = "mkFlake";
const OUTPUTS = ["nixosConfigurations", "darwinConfigurations", "homeConfigurations"];

/** A plain search, to pass over most files of a workspace. */
export function mayMakeConfigurations(text: string): boolean {
  return [...CONFIGURATION_MAKERS.keys(), FLAKE_MAKER].some((name) => text.includes(name));
}

/** A flake's hosts. Going by its outputs finds those that a helper function makes. */
export function hostsOf(evaluator: EcosystemEvaluator, file: string): Locator[] {
  return OUTPUTS.flatMap((output) =>
    attrsOf(evaluator, outputOf(evaluator, file, output))
      .names()
      .map((host) => ({ file, output, host })),
  );
}

/** The calls that a file spells out. */
export const systemCallsIn = oncePerFile((file: SyntaxFile): Apply[] =>
  [...descendantsOf(file.root)]
    .filter((node) => node.kind === "apply")
    .filter((call) => CONFIGURATION_MAKERS.has(lastNameOf(call.callee) ?? "") || makesFlake(call)),
);

export function makesFlake(call: Apply): call is Apply & { callee: Apply } {
  return call.callee.kind === "apply" && lastNameOf(call.callee.callee) === FLAKE_MAKER;
}

export function systemCallAt(evaluator: EcosystemEvaluator, locator: Locator): SystemCall | undefined {
  if ("host" in locator) {
    const calls = callsMade(selectName(outputOf(evaluator, locator.file, locator.output), locator.host));
    const call = calls.find(({ names }) => names.some((name) => CONFIGURATION_MAKERS.has(name)));
    const settings = call?.args.at(-1)?.force();
    return call && settings && systemCall(call.names, settings, call.site);
  }
  const file = evaluator.host.syntaxOf(locator.file);
  const site = file && systemCallsIn(file)[locator.ordinal];
  if (!site) return undefined;
  const last = valueAt(evaluator, site.argument);
  return makesFlake(site)
    ? { kind: "flake-parts", settings: valueAt(evaluator, site.callee.argument), modules: () => last, site }
    : systemCall([lastNameOf(site.callee) ?? ""], last, site);
}

function systemCall(names: readonly string[], settings: Value, site: Node | undefined): SystemCall {
  const kind = names.map((name) => CONFIGURATION_MAKERS.get(name)).find(Boolean) ?? "other";
  const named = kind === "other" ? knownString(selectName(settings, "class")) : undefined;
  return {
    kind: MODULE_CLASSES.get(named ?? "") ?? kind,
    settings,
    modules: () => selectName(settings, "modules"),
    site,
  };
}

function outputOf(evaluator: EcosystemEvaluator, flake: string, output: string): Value {
  return ["self", output].reduce(selectName, flakeArguments(evaluator, dirname(flake)));
}
