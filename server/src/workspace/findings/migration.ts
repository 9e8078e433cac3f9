import type { FixKind } from "../../features/findings/fix-all";
import { lineCommentsIn } from "../../features/findings/line-comments";
import type { Subject } from "../../features/subject";
import type { SyntaxFile } from "../../syntax/tree";
import { fixedVersion, rated, type RatedFinding, ratedFindings, subjectWithText } from "./findings";
import type { Severities } from "../project-file";
import type { Workspace } from "../workspace";

export interface MigrationWishes {
  readonly lineComments?: boolean;
  readonly stubs?: boolean;
}

/** A file with its old comments converted. */
export interface Migration {
  readonly file: SyntaxFile;
  readonly converted: number;
  /** The legacy blocks that no fix could convert. */
  readonly left: readonly RatedFinding[];
  /** The rule of each warning that the file did not have: only doc comments are checked in full. */
  readonly newWarnings: readonly string[];
}

const KINDS: readonly FixKind[] = ["conversion", "comment"];

const LINE_COMMENTS: Severities = new Map([["missing-doc", "hint"]]);

/** `severities` are those of `check`. Switching `legacy-doc` off there does not say that its blocks must stay. */
export function migrated(
  workspace: Workspace,
  subject: Subject,
  severities: Severities,
  wishes: MigrationWishes,
): Migration {
  const findOld = (draft: Subject): RatedFinding[] =>
    ratedFindings(workspace, draft, new Map([["legacy-doc", "hint"]]))
      .filter(({ code }) => code === "legacy-doc")
      .concat(wishes.lineComments ? rated(workspace, draft.file, lineCommentsIn(draft), LINE_COMMENTS) : []);
  const { file, findings, applied } = fixedVersion(
    workspace,
    { file: subject.file, findings: findOld(subject) },
    KINDS,
    findOld,
  );
  const left = findings.filter(({ code }) => code === "legacy-doc");
  if (applied === 0) return { file, converted: 0, left, newWarnings: [] };

  const open = (text: string): Subject => subjectWithText(workspace, file.path, text);
  const known = ratedFindings(workspace, open(subject.file.text), severities).map(keyOf);
  const findNew = (draft: Subject): RatedFinding[] =>
    ratedFindings(workspace, draft, severities).filter(
      (finding) => finding.severity === "warning" && !known.includes(keyOf(finding)),
    );
  const draft = open(file.text);
  const converted = { file: draft.file, findings: findNew(draft) };
  const result = wishes.stubs ? fixedVersion(workspace, converted, ["stub"], findNew) : converted;
  return {
    file: result.file,
    converted: applied,
    left,
    newWarnings: result.findings.map(({ code }) => code),
  };
}

function keyOf({ code, owner, message }: RatedFinding): string {
  return `${code} ${owner?.path} ${message}`;
}
