import { dirname } from "node:path";
import { nodeAt } from "../../syntax/navigate";
import type { Apply, Node, SyntaxFile } from "../../syntax/tree";
import { flakeArguments } from "../flakes/inputs";
import { CONFIGURATION_MAKERS } from "../names";
import { attrsOf } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { selectName } from "../../evaluator/select";
import { knownString, type Value } from "../../evaluator/values";
import { valueAt } from "../../evaluator/in-place";
import { lastNameOf } from "../../syntax/lambdas";
import { callsMade } from "./calls-made";
import type { Locator, SystemKind } from "./model";

/** A call that makes a configuration. */
export interface SystemCall {
  readonly kind: SystemKind;
  /** The set with `modules` and `specialArgs`. */
  readonly settings: Value;
  readonly site: Node | undefined;
}

export const MENTIONS_BUILDER = new RegExp(`\\b(?:${[...CONFIGURATION_MAKERS.keys()].join("|")})\\b`, "g");
const OUTPUTS = ["nixosConfigurations", "darwinConfigurations", "homeConfigurations"];
const CLASSES: Record<string, SystemKind> = {
  nixos: "nixos",
  homeManager: "home-manager",
  darwin: "nix-darwin",
};

/** A flake's hosts. Going by its outputs finds those that a helper function makes. */
export function hostsOf(evaluator: EcosystemEvaluator, file: string): Locator[] {
  return OUTPUTS.flatMap((output) =>
    attrsOf(evaluator, outputOf(evaluator, file, output))
      .names()
      .map((host) => ({ file, output, host })),
  );
}

/** The calls that a file spells out. */
export function builderCallsIn(file: SyntaxFile): Apply[] {
  return [...file.text.matchAll(MENTIONS_BUILDER)].flatMap(({ index, 0: name }) => {
    const word = nodeAt(file, index);
    const callee = word.kind === "name" ? word.parent : word;
    const call = callee?.parent;
    return call?.kind === "apply" && call.callee === callee && lastNameOf(call.callee) === name ? [call] : [];
  });
}

export function systemCallAt(evaluator: EcosystemEvaluator, locator: Locator): SystemCall | undefined {
  if ("host" in locator) {
    const calls = callsMade(selectName(outputOf(evaluator, locator.file, locator.output), locator.host));
    const call = calls.find(({ names }) => names.some((name) => CONFIGURATION_MAKERS.has(name)));
    const settings = call?.args.at(-1)?.force();
    return call && settings && systemCall(call.names, settings, call.site);
  }
  const file = evaluator.host.syntaxOf(locator.file);
  const site = file && builderCallsIn(file)[locator.ordinal];
  return site && systemCall([lastNameOf(site.callee) ?? ""], valueAt(evaluator, site.argument), site);
}

function systemCall(names: readonly string[], settings: Value, site: Node | undefined): SystemCall {
  const kind = names.map((name) => CONFIGURATION_MAKERS.get(name)).find(Boolean) ?? "other";
  const named = kind === "other" ? knownString(selectName(settings, "class")) : undefined;
  return {
    kind: named !== undefined && Object.hasOwn(CLASSES, named) ? (CLASSES[named] ?? kind) : kind,
    settings,
    site,
  };
}

function outputOf(evaluator: EcosystemEvaluator, flake: string, output: string): Value {
  return ["self", output].reduce(selectName, flakeArguments(evaluator, dirname(flake)));
}
