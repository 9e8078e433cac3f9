import { isGenerated } from "../../ecosystem/file-kinds";
import { changesSince, type Past } from "../../features/drift/drift";
import { isTooLargeToCheck } from "../../features/inspection/traits";
import { coverageOf } from "../../features/inspection/exports/coverage";
import type { Subject } from "../../features/subject";
import { UnreadableFile } from "../../text/encoding";
import { LIMITS } from "../../text/limits";
import {
  fixedVersion,
  type RatedFinding,
  ratedFindings,
  subjectWithText,
} from "../../workspace/findings/findings";
import { type Severities, severitiesFor } from "../../workspace/project-file";
import { printError, shownPath } from "../terminal";
import type { FileCoverage } from "./coverage";
import { inspect } from "./inspect";
import type { Plan } from "./plan";
import { identityOf, type Problem, problemOf, unreadableProblem } from "./problem";
import { type Rewrite, rewriteOf } from "./rewrites";
import { nameFrom, readTarget } from "./targets";

export interface Outcome {
  readonly problems: readonly Problem[];
  readonly coverage?: FileCoverage | undefined;
}

export interface FileResult extends Outcome {
  /** The outcome that holds once the rewrite is made. */
  readonly fixed?: Outcome & { readonly rewrite: Rewrite };
}

/** Undefined for a file that is ignored, or has not changed since the ref. */
export function checkFile(plan: Plan, path: string): FileResult | undefined {
  const { workspace, targets, baseline, since } = plan;
  const severities = severitiesFor(workspace, path);
  if (!severities || (since && !targets.input && !since.hasChanged(path))) return undefined;
  const source = readTarget(targets, path);
  if (source instanceof UnreadableFile) {
    const problems = [unreadableProblem(path, source.message)];
    return { problems: baseline?.withoutKnown(path, problems, (problem) => problem) ?? problems };
  }
  const parsed = workspace.parser.parse(path, source.text);
  if (plan.triage.isSurelyClean(parsed, severities)) return { problems: [] };

  const past = source.text.length > LIMITS.comparedLength ? undefined : since?.pastOf(path);
  const find = (subject: Subject): RatedFinding[] => reportedFindings(plan, subject, severities, past);
  return inspect(workspace, parsed, (subject) => {
    if (isTooLargeToCheck(subject.file)) return syntaxOnly(plan, subject, severities);
    const findings = find(subject);
    const outcome = outcomeOf(plan, subject, findings);
    if (plan.fixKinds.length === 0) return outcome;
    const { file, applied } = fixedVersion(workspace, { file: subject.file, findings }, plan.fixKinds, find);
    const rewrite = rewriteOf(path, source, file.text, applied);
    if (!rewrite) return outcome;
    const result = subjectWithText(workspace, path, file.text);
    return { ...outcome, fixed: { ...outcomeOf(plan, result, find(result)), rewrite } };
  });
}

/** No one looks for docs in a generated file, so only any other is worth a word. */
function syntaxOnly(plan: Plan, subject: Subject, severities: Severities): Outcome {
  const { file } = subject;
  const most = LIMITS.checkedTokens.toLocaleString("en");
  if (!isGenerated(file))
    printError(`${shownPath(file.path)}: Only the syntax is checked, as there are more than ${most} tokens.`);
  return {
    problems: reportedFindings(plan, subject, severities, undefined).map((each) => problemOf(file, each)),
  };
}

function reportedFindings(
  { workspace, baseline }: Plan,
  subject: Subject,
  severities: Severities,
  past: Past | undefined,
): RatedFinding[] {
  const { file } = subject;
  const changes = past && changesSince(subject, past);
  const all = ratedFindings(workspace, subject, severities, changes?.drift);
  const fresh = baseline?.withoutKnown(file.path, all, (finding) => identityOf(file, finding)) ?? all;
  return fresh.filter((finding) => changes?.concern(finding) ?? true);
}

function outcomeOf({ wantsCoverage }: Plan, subject: Subject, findings: readonly RatedFinding[]): Outcome {
  const { file } = subject;
  return {
    problems: findings.map((finding) => problemOf(file, finding)),
    coverage: wantsCoverage
      ? { file: nameFrom(process.cwd(), file.path), ...coverageOf(subject) }
      : undefined,
  };
}
