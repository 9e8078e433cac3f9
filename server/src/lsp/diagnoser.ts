import { carriedOver } from "../workspace/findings/carried";
import { docFindingsIn } from "../workspace/findings/in-editor";
import type { RatedFinding } from "../workspace/findings/findings";
import { marksIn } from "../workspace/findings/marks";
import { Sighting } from "../workspace/memory/memory";
import { inTurns, type Job, now, PAUSES } from "../workspace/schedule";
import type { DocumentChange } from "./documents";
import type { Session } from "./session";

/** Findings on docs come first. The marks on misspelt names and wrong values cost more, and wait longer. */
export type Phase = "docs" | "marks";

interface Diagnosis {
  readonly text: string;
  readonly findings: readonly RatedFinding[];
  readonly sighting: Sighting;
  /** The last round in which these findings were computed, or found to be still right. */
  readonly round: number;
}

/**
 * Keeps the findings of the open documents up to date. Every change begins a new round, which waits for a pause in
 * typing, runs between requests, and passes over a document for which nothing that was consulted has changed.
 */
export class Diagnoser {
  private readonly known: Record<Phase, Map<string, Diagnosis>> = { docs: new Map(), marks: new Map() };
  private readonly waiting: (() => void)[] = [];
  private round = 0;
  /** Where the latest change was one typed character. */
  private typedLast: { path: string; cursor: number } | undefined;
  private lastEdit = { path: "", at: -Infinity };

  constructor(
    private readonly session: Session,
    private readonly onDiagnosed: (path: string) => void,
  ) {
    session.changeListeners.push((change) => {
      this.typedLast =
        change?.typedUpTo === undefined ? undefined : { path: change.path, cursor: change.typedUpTo };
      if (change) this.follow(change);
      this.begin(PAUSES.typing);
    });
  }

  get isTyping(): boolean {
    return now() < this.lastEdit.at + PAUSES.marks;
  }

  /** A name that is still being typed gets no mark, however long one reads the list of suggestions. */
  findingsOf(path: string): RatedFinding[] {
    const { docs, marks } = this.known;
    const cursor = this.typedLast?.path === path ? this.typedLast.cursor : undefined;
    return [
      ...(docs.get(path)?.findings ?? []),
      ...(marks.get(path)?.findings ?? []).filter(({ end }) => end !== cursor),
    ];
  }

  /** Settles once a phase has been through a document as it is now, or that is closed. */
  async whenDiagnosed(path: string, phase: Phase): Promise<void> {
    while (this.session.workspace.files.isOpen(path) && !this.isDiagnosed(path, phase))
      await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  isDiagnosed(path: string, phase: Phase): boolean {
    return this.known[phase].get(path)?.round === this.round;
  }

  /** Skips the pause for typing, as when the user asks for a quick fix. */
  hurry(path: string): void {
    if (!this.isDiagnosed(path, "docs")) this.begin(0);
  }

  /** Until newer findings are ready, those outside the edited text stay, at their new places. */
  private follow({ kind, path, text = "" }: DocumentChange): void {
    if (kind === "edited") this.lastEdit = { path, at: now() };
    for (const known of Object.values(this.known)) {
      const last = known.get(path);
      if (!last || kind !== "edited") known.delete(path);
      else known.set(path, { ...last, text, findings: carriedOver(last.findings, last.text, text) });
    }
  }

  private begin(typingPause: number): void {
    const { schedule } = this.session.workspace;
    const round = ++this.round;
    const after = (pause: number, action: () => Promise<void>): void =>
      schedule.after("findings", Math.max(0, this.lastEdit.at + pause - now()), action);
    this.wake();
    after(typingPause, async () => {
      await this.session.configured;
      await this.diagnoseAll("docs", round);
      if (round === this.round) after(PAUSES.marks, () => this.diagnoseAll("marks", round));
    });
  }

  private async diagnoseAll(phase: Phase, round: number): Promise<void> {
    const { documents, workspace } = this.session;
    const isEdited = (path: string): number => Number(path === this.lastEdit.path);
    for (const path of documents.paths().sort((a, b) => isEdited(b) - isEdited(a))) {
      const diagnosis = await workspace.schedule.run(this.diagnose(phase, path), () => round === this.round);
      if (!diagnosis || round !== this.round) return;
      this.known[phase].set(path, { ...diagnosis, round });
      this.onDiagnosed(path);
      this.wake();
    }
  }

  private *diagnose(phase: Phase, path: string): Job<Omit<Diagnosis, "round">> {
    const { workspace } = this.session;
    const { memory, files } = workspace;
    const earlier = this.known[phase].get(path);
    const sighting = new Sighting(memory.revision);
    const text = memory.record(sighting, () => files.readText(path) ?? "");
    try {
      if (earlier && (yield* inTurns([memory], () => memory.holds(earlier.sighting)))) return earlier;
      const job = (phase === "docs" ? docFindingsIn : marksIn)(workspace, path);
      for (;;) {
        const next = memory.record(sighting, () => job.next());
        if (next.done) return { text, findings: next.value, sighting };
        yield;
      }
    } catch (error) {
      this.session.logError(error);
      return { text, findings: [], sighting };
    }
  }

  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
