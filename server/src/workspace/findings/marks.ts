import { USE_RULES } from "../../features/findings/all-rules";
import { findingOf } from "../../features/findings/run-rules";
import { isInBrokenCode } from "../../features/inspection/broken-code";
import type { Finding } from "../../features/inspection/finding";
import { type MarksOff, marksOffIn } from "../../features/uses/marks-off";
import { eachUseIn, subjectForMarks, type UseRule } from "../../features/uses/use";
import { detached } from "./carried";
import { ownSubject } from "./in-editor";
import { rated, type RatedFinding } from "./findings";
import { severitiesFor } from "../project-file";
import { inTurns } from "../schedule";
import type { Workspace } from "../workspace";

/** The marks on a file's uses, for an editor. It gives way at every `yield`, and must be dropped after any change. */
export function* marksIn(workspace: Workspace, path: string): Generator<undefined, RatedFinding[]> {
  const rules = rulesFor(workspace, path);
  const own = rules.length > 0 ? ownSubject(workspace, path) : undefined;
  if (!own) return [];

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
  return rated(workspace, file, found, severitiesFor(workspace, path, true) ?? new Map()).map(detached);
}

/** For the status item. Marks that the user has switched off need no word. */
export function whyMarksAreOff(workspace: Workspace, path: string): MarksOff | undefined {
  const own = rulesFor(workspace, path).length > 0 ? ownSubject(workspace, path) : undefined;
  return own && own.evaluator.ask(() => marksOffIn(own));
}

function rulesFor(workspace: Workspace, path: string): UseRule[] {
  const severities = workspace.isDependency(path) ? undefined : severitiesFor(workspace, path, true);
  const { features } = workspace.settingsFor(path);
  return USE_RULES.filter(({ code, setting }) => severities?.has(code) && features[setting]);
}
