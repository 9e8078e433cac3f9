import { FileTraits, isTooLargeToCheck } from "../../features/inspection/traits";
import type { Subject } from "../../features/subject";
import { descendantsOf } from "../../syntax/navigate";
import type { SyntaxFile } from "../../syntax/tree";
import { findRated, isMark, type RatedFinding } from "./findings";
import { severitiesFor } from "../project-file";
import { hintedAbsences } from "../project-file/habit";
import { inTurns } from "../schedule";
import type { Workspace } from "../workspace";

/** In characters. */
const LONG_FILE = 50_000;

/** The findings on a file's docs and syntax that the editor's settings let through. */
export function* docFindingsIn(workspace: Workspace, path: string): Generator<undefined, RatedFinding[]> {
  const subject = ownSubject(workspace, path);
  // Nobody can fix the nixpkgs that a definition led to.
  if (!subject || workspace.isDependency(path)) return [];
  const { diagnostics, syntaxErrors } = workspace.settingsFor(path).features;
  const isWanted = (code: string): boolean =>
    !isMark(code) && (code === "syntax-error" ? syntaxErrors : diagnostics);
  const severities = [...(severitiesFor(workspace, path) ?? [])].filter(([code]) => isWanted(code));
  if (severities.length === 0) return [];
  yield* buildTree(subject.file);
  const findings = yield* findRated(workspace, subject, new Map(severities));
  const hinted = findings.some(({ absent }) => absent)
    ? yield* inTurns([workspace.memory], () => hintedAbsences(workspace, path))
    : [];
  return findings
    .filter(({ code }) => isWanted(code))
    .map((each) => (each.absent && hinted.includes(each.absent) ? { ...each, severity: "hint" } : each));
}

/**
 * Trees are built lazily, and a rule would build all of a long file's in one go. This builds it in steps, between
 * requests.
 */
function* buildTree(file: SyntaxFile): Generator<undefined, void> {
  if (file.text.length < LONG_FILE || isTooLargeToCheck(file) || !new FileTraits(file).mayExportFunctions)
    return;
  for (const node of descendantsOf(file.root)) if (node.kind === "binding") yield;
}

/** With an evaluator of its own, so that the memory learns what the findings rest on. */
export function ownSubject(workspace: Workspace, path: string): Subject | undefined {
  const evaluator = workspace.newEvaluator();
  const file = evaluator.host.syntaxOf(path);
  return file && { evaluator, file };
}
