import { join } from "node:path";
import { fixAll, type FixKind, type Inspected } from "../../features/findings/fix-all";
import type { Finding, Fix, Severity } from "../../features/inspection/finding";
import { RULES, runRules } from "../../features/findings/run-rules";
import type { Subject } from "../../features/subject";
import { isSuppressed, suppressionsIn, unknownCodesIn } from "../../features/findings/suppression";
import type { SyntaxFile } from "../../syntax/tree";
import { byPosition } from "../../text/span";
import type { Severities } from "../project-file";
import { finish } from "../schedule";
import type { Workspace } from "../workspace";

export interface RatedFinding extends Finding {
  readonly severity: Severity;
}

const CODES = RULES.map(({ code }) => code);

/** What the rules find in a file, and `extra`, in order, less what is off or suppressed. */
export function ratedFindings(...question: Parameters<typeof findRated>): RatedFinding[] {
  return finish(findRated(...question));
}

/** The same as a job. */
export function* findRated(
  workspace: Workspace,
  subject: Subject,
  severities: Severities,
  extra: readonly Finding[] = [],
): Generator<undefined, RatedFinding[]> {
  const { file } = subject;
  const found = yield* runRules(
    subject,
    (code) => severities.has(code),
    (error) => workspace.options.onError(error),
  );
  const misspelt = unknownCodesIn(suppressionsIn(file), CODES).map((each): RatedFinding => ({
    ...each,
    severity: "info",
  }));
  return [...rated(workspace, file, [...found, ...extra], severities), ...misspelt].sort(
    (a, b) => byPosition(a, b) || CODES.indexOf(a.code) - CODES.indexOf(b.code),
  );
}

/** Findings with their severities, less what is off or suppressed. */
export function rated(
  workspace: Workspace,
  file: SyntaxFile,
  findings: readonly Finding[],
  severities: Severities,
): RatedFinding[] {
  const suppressions = suppressionsIn(file);
  return findings.flatMap((finding) => {
    const severity = severities.get(finding.code);
    if (!severity || isSuppressed(suppressions, finding)) return [];
    const fixes = (): Fix[] => {
      try {
        return finding.fixes();
      } catch (error) {
        workspace.options.onError(error);
        return [];
      }
    };
    return { ...finding, severity: finding.isBreaking && severity !== "error" ? "warning" : severity, fixes };
  });
}

/** The file as fixes of some kinds would leave it. The workspace stays as it was. */
export function fixedVersion(
  workspace: Workspace,
  first: Inspected<RatedFinding>,
  kinds: readonly FixKind[],
  find: (subject: Subject) => readonly RatedFinding[],
): Inspected<RatedFinding> & { readonly applied: number } {
  const { path, text } = first.file;
  const wasOpen = workspace.files.isOpen(path);
  let isReplaced = false;
  try {
    return fixAll(first, kinds, (draft) => {
      isReplaced = true;
      const subject = subjectWithText(workspace, path, draft);
      return { file: subject.file, findings: find(subject) };
    });
  } finally {
    if (isReplaced) workspace.setBuffer(path, wasOpen ? text : undefined);
  }
}

/** Opens a buffer, which the caller closes. */
export function subjectWithText(workspace: Workspace, path: string, text: string): Subject {
  workspace.setBuffer(path, text);
  return subjectOfBuffer(workspace, path);
}

export function subjectOfBuffer(workspace: Workspace, path: string): Subject {
  const subject = workspace.subject(path);
  if (!subject) throw new Error(`The buffer of ${path} is gone.`);
  return subject;
}

/** The page that explains the rules, which ships beside the bundle. */
export function rulesPage(): string {
  return join(__dirname, "rules.md");
}

export function isRule(code: string): boolean {
  return CODES.includes(code);
}

export function isMark(code: string): boolean {
  return RULES.some((rule) => rule.code === code && rule.marksUses);
}
