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
import type { Workspace } from "./workspace";

/** The marks on a file's uses, for an editor. It gives way at every `yield`, and must be dropped after any change. */
export function* marksIn(workspace: Workspace, path: string): Generator<undefined, RatedFinding[]> {
  const own = ownSubject(workspace, path);
  const severities = workspace.isDependency(path) ? undefined : severitiesFor(workspace, path, true);
  const { features } = workspace.settingsFor(path);
  const rules = USE_RULES.filter(({ code, setting }) => severities?.has(code) && features[setting]);
  if (!own || !severities || rules.length === 0 || isTooLargeToCheck(own.file)) return [];

  const subject = subjectForMarks(own);
  const { file, evaluator } = subject;
  const found: Finding[] = [];
  for (const use of eachUseIn(file)) {
    const judge = (): Finding[] =>
      rules.flatMap((rule) =>
        rule
          .marksOf(subject, use)
          .flatMap((report) => (isInBrokenCode(file, report) ? [] : findingOf(rule.code, report))),
      );
    found.push(...(yield* inTurns([workspace.memory, evaluator.budget], judge)));
    yield;
  }
  return rated(workspace, file, found, severities).map(detached);
}
