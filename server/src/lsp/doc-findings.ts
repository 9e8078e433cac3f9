import { CancellationToken } from "vscode-languageserver";
import type { Subject } from "../features/subject";
import { byPosition } from "../text/span";
import { carriedPastHalfTyped, type Checked } from "../workspace/carried-findings";
import { isMark, type RatedFinding, ratedFindings } from "../workspace/findings";
import { severitiesFor } from "../workspace/project-file";
import type { Session } from "./session";

const PAUSE_MILLISECONDS = 400;

/** The findings that the settings let through. Code actions ask again at every move of the cursor. */
export function findingsShown(session: Session, subject: Subject): readonly RatedFinding[] {
  return subject.evaluator.remember(findingsShown, subject.file, () =>
    findingsOf(session, subject, (code) => !isMark(code)),
  );
}

function findingsOf(
  { workspace }: Session,
  subject: Subject,
  isAsked: (code: string) => boolean,
): RatedFinding[] {
  const { path } = subject.file;
  // Nobody can fix the nixpkgs that a definition led to.
  if (workspace.isDependency(path)) return [];
  const { diagnostics, syntaxErrors } = workspace.settingsFor(path).features;
  const isWanted = (code: string): boolean =>
    isAsked(code) && (code === "syntax-error" ? syntaxErrors : diagnostics);
  const severities = [...(severitiesFor(workspace, path) ?? [])].filter(([code]) => isWanted(code));
  if (severities.length === 0) return [];
  return ratedFindings(workspace, subject, new Map(severities)).filter(({ code }) => isWanted(code));
}

/**
 * For a client that pulls at every keystroke. While the line being typed is not valid Nix, the rules wait for a pause,
 * and what they found in the rest of the file stays.
 */
export class PulledFindings {
  private readonly shown = new Map<string, Checked>();
  private readonly timers = new Map<string, NodeJS.Timeout>();

  constructor(
    private readonly session: Session,
    private readonly pullAgain: () => void,
  ) {
    session.changeListeners.push((uri) => {
      const edited =
        uri !== undefined && session.documents.get(uri) ? session.documents.pathOf(uri) : undefined;
      for (const path of this.shown.keys()) if (path !== edited) this.shown.delete(path);
    });
  }

  /** They come without fixes. */
  of(subject: Subject): readonly RatedFinding[] {
    const { session } = this;
    const { file } = subject;
    const last = this.shown.get(file.path);
    const carried = last && carriedPastHalfTyped(last, file);
    const findings = carried
      ? [...carried, ...findingsOf(session, subject, (code) => code === "syntax-error")].sort(byPosition)
      : findingsShown(session, subject).map((finding) => ({ ...finding, fixes: noFixes }));
    if (session.workspace.sources.isOpen(file.path))
      this.shown.set(file.path, { text: file.text, isValid: file.errors.length === 0, findings });
    clearTimeout(this.timers.get(file.path));
    this.timers.delete(file.path);
    if (carried) this.checkAtPause(file.path, findings);
    return findings;
  }

  private checkAtPause(path: string, findings: readonly RatedFinding[]): void {
    const { session } = this;
    const check = session.handle(() => {
      const subject = session.workspace.sources.isOpen(path) ? session.workspace.subject(path) : undefined;
      if (subject && JSON.stringify(findingsShown(session, subject)) !== JSON.stringify(findings))
        this.pullAgain();
    });
    // It is refused only after a shutdown.
    const run = (): void => void check(undefined, CancellationToken.None).catch(() => undefined);
    this.timers.set(path, setTimeout(run, PAUSE_MILLISECONDS).unref());
  }
}

function noFixes(): [] {
  return [];
}
