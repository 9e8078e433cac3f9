import { firstSentence } from "../../doc/markdown-text";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import type { ModuleSystem } from "../../ecosystem/modules/model";
import { openFile } from "../../ecosystem/modules/open";
import { descriptionOf, mainDeclaration, typeInWords } from "../../ecosystem/modules/options/doc";
import { optionInSystem } from "../../ecosystem/modules/options/look-up";
import type { OptionSummary } from "../../ecosystem/modules/options/summaries";
import type { Declaration } from "../../ecosystem/modules/options/tree";
import { optionsOfModules } from "../../ecosystem/modules/options/walk";
import { systemFor } from "../../ecosystem/modules/systems";
import { namesInPath } from "../../text/nix-names";
import { placed } from "./entries";
import { type Candidate, type Entry, fullNameOf } from "./model";

/** The systems whose options a folder can set. */
export function systemsFor(evaluator: EcosystemEvaluator, folder: string): ModuleSystem[] {
  const kinds = ["nixos", "home-manager", "nix-darwin", "flake-parts"] as const;
  return evaluator.ask(() => kinds.flatMap((kind) => systemFor(evaluator, kind, folder) ?? []));
}

export function optionCandidate({ path, summary }: OptionSummary, system: string | undefined): Candidate {
  const dot = path.replace(/"[^"]*"$/, "").lastIndexOf(".");
  return {
    kind: "option",
    container: path.slice(0, Math.max(0, dot)),
    name: path.slice(dot + 1),
    summary,
    system,
  };
}

/** The options that one of the workspace's modules declares. */
export function optionEntriesIn(evaluator: EcosystemEvaluator, file: string): Entry[] {
  const { modules } = evaluator.ask(() => openFile(evaluator, file));
  return optionsOfModules(evaluator, modules).flatMap(
    ({ path, declarations }) =>
      evaluator.ask(() => entryOf(optionCandidate({ path, summary: "" }, undefined), declarations)) ?? [],
  );
}

export function locateOption(
  evaluator: EcosystemEvaluator,
  system: ModuleSystem,
  candidate: Candidate,
): Entry | undefined {
  return evaluator.ask(() => {
    const match = optionInSystem(evaluator, system, optionNames(namesInPath(fullNameOf(candidate)) ?? []));
    return match && entryOf(candidate, match.declarations);
  });
}

/** A manual's `<name>` is a name of the user's choice, and its `*` an item of a list. */
export function optionNames(written: readonly string[]): (string | undefined)[] {
  return written.filter((name) => name !== "*").map((name) => (/^<.*>$/.test(name) ? undefined : name));
}

function entryOf(candidate: Candidate, declarations: readonly Declaration[]): Entry | undefined {
  const place = mainDeclaration(declarations)?.place;
  const summary = firstSentence(descriptionOf(declarations) ?? "");
  return place && placed({ ...candidate, summary, type: typeInWords(declarations) }, place);
}
