import { Interrupted } from "../evaluator/budget";
import { USE_RULES } from "../features/findings/all-rules";
import { findingOf } from "../features/findings/run-rules";
import { isTooLargeToCheck } from "../features/inspection/traits";
import { isInBrokenCode } from "../features/inspection/broken-code";
import type { Finding } from "../features/inspection/finding";
import type { Subject } from "../features/subject";
import { eachUseIn, subjectForMarks } from "../features/uses/use";
import { detached } from "./carried-findings";
import { now } from "./clock";
import { rated, type RatedFinding } from "./findings";
import { severitiesFor } from "./project-file";
import type { Feature } from "./settings";
import type { Workspace } from "./workspace";

const SWITCHES: Record<string, Feature> = {
  "deprecated-use": "deprecatedUses",
  "unknown-attribute": "unknownAttributes",
  "unknown-name": "unknownNames",
};

/** How long one use may be worked on before requests get their turn. */
const TURN_MILLISECONDS = 4;

/** The marks on a file's uses, for an editor. It gives way at every `yield`, and must be dropped after any change. */
export function* marksIn(
  workspace: Workspace,
  path: string,
): Generator<undefined, { text: string; marks: RatedFinding[] }> {
  const file = workspace.sources.syntaxOf(path);
  const severities = workspace.isDependency(path) ? undefined : severitiesFor(workspace, path, true);
  const { features } = workspace.settingsFor(path);
  const rules = USE_RULES.filter(
    ({ code }) => severities?.has(code) && features[SWITCHES[code] ?? "diagnostics"],
  );
  if (!file || !severities || rules.length === 0 || isTooLargeToCheck(file))
    return { text: file?.text ?? "", marks: [] };

  const subject = subjectForMarks({ evaluator: workspace.evaluator, file });
  const found: Finding[] = [];
  try {
    for (const use of eachUseIn(file)) {
      for (const rule of rules) {
        const report = yield* inTurns(subject, () => rule.markOf(subject, use));
        if (report && !isInBrokenCode(file, report)) found.push(findingOf(rule.code, report));
      }
      yield;
    }
  } catch (error) {
    workspace.options.onError(error);
  }
  return { text: file.text, marks: rated(workspace, file, found, severities).map(detached) };
}

/** What was evaluated before an interruption is kept, so each try gets further. Longer turns make sure that it ends. */
function* inTurns<T>({ evaluator }: Subject, work: () => T): Generator<undefined, T> {
  for (let turn = TURN_MILLISECONDS; ; turn++) {
    const end = now() + turn;
    try {
      return evaluator.budget.until(() => now() > end, work);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    }
    yield;
  }
}
