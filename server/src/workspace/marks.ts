import { USE_RULES } from "../features/findings/all-rules";
import { findingOf } from "../features/findings/run-rules";
import { isTooLargeToCheck } from "../features/inspection/traits";
import { isInBrokenCode } from "../features/inspection/broken-code";
import type { Finding } from "../features/inspection/finding";
import { eachUseIn, subjectForMarks } from "../features/uses/use";
import { detached } from "./carried-findings";
import { ownSubject } from "./editor-findings";
import { rated, type RatedFinding } from "./findings";
import { severitiesFor } from "./project-file";
import { inTurns } from "./schedule";
import type { Feature } from "./settings";
import type { Workspace } from "./workspace";

const SWITCHES: Record<string, Feature> = {
  "deprecated-use": "deprecatedUses",
  "unknown-attribute": "unknownAttributes",
  "unknown-name": "unknownNames",
};

/** The marks on a file's uses, for an editor. It gives way at every `yield`, and must be dropped after any change. */
export function* marksIn(workspace: Workspace, path: string): Generator<undefined, RatedFinding[]> {
  const own = ownSubject(workspace, path);
  const severities = workspace.isDependency(path) ? undefined : severitiesFor(workspace, path, true);
  const { features } = workspace.settingsFor(path);
  const rules = USE_RULES.filter(
    ({ code }) => severities?.has(code) && features[SWITCHES[code] ?? "diagnostics"],
  );
  if (!own || !severities || rules.length === 0 || isTooLargeToCheck(own.file)) return [];

  const subject = subjectForMarks(own);
  const { file, evaluator } = subject;
  const found: Finding[] = [];
  for (const use of eachUseIn(file)) {
    for (const rule of rules) {
      const report = yield* inTurns([workspace.memory, evaluator.budget], () => rule.markOf(subject, use));
      if (report && !isInBrokenCode(file, report)) found.push(findingOf(rule.code, report));
    }
    yield;
  }
  return rated(workspace, file, found, severities).map(detached);
}
