import type { EcosystemEvaluator } from "../../host";
import { openFile } from "../open";
import { descriptionOf } from "./doc";
import { optionsOfModules } from "./walk";

/** One line about an option, for search. Plain data. */
export interface OptionSummary {
  /** As the manual writes it: `users.users.<name>.home`. */
  readonly path: string;
  readonly summary: string;
}

const LONGEST_SUMMARY = 200;

/** The options that one file declares, without its imports. */
export function summariesIn(evaluator: EcosystemEvaluator, file: string): OptionSummary[] {
  const { modules } = evaluator.ask(() => openFile(evaluator, file));
  return optionsOfModules(evaluator, modules).map(({ path, declarations }) => {
    const [lead = ""] = evaluator.ask(() => descriptionOf(declarations) ?? "").split(/\n\s*\n/, 1);
    const line = lead.replace(/\s+/g, " ");
    return { path, summary: line.length > LONGEST_SUMMARY ? `${line.slice(0, LONGEST_SUMMARY - 1)}…` : line };
  });
}

/** Several files may declare one option, and one of them describes it. */
export function mergedSummaries(all: readonly OptionSummary[]): OptionSummary[] {
  const byPath = new Map<string, OptionSummary>();
  for (const each of all) if (!byPath.get(each.path)?.summary) byPath.set(each.path, each);
  return [...byPath.values()];
}
