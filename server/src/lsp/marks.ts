import type { SyntaxFile } from "../syntax/tree";
import type { Job } from "../workspace/background";
import { carriedOver } from "../workspace/carried-findings";
import type { RatedFinding } from "../workspace/findings";
import { marksIn } from "../workspace/marks";
import type { Session } from "./session";

/** A name is often unknown only because it is half typed. */
const PAUSE_MILLISECONDS = 400;
const LONGEST_WAIT_MILLISECONDS = 2000;

interface Marked {
  readonly text: string;
  readonly marks: readonly RatedFinding[];
}

/** The marks on uses in open documents. They are found in the pauses between requests, after the doc findings. */
export class Marks {
  private readonly known = new Map<string, Marked>();
  private readonly settled = new Set<string>();
  private readonly waiting = new Map<string, (() => void)[]>();
  private timer: NodeJS.Timeout | undefined;
  private round = 0;
  private lastEdited: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly onChange: () => void,
  ) {
    session.changeListeners.push((uri) => this.startOver(uri));
  }

  /** While the next ones are looked for, those outside the edited text stay in place. */
  of({ path, text }: Pick<SyntaxFile, "path" | "text">): readonly RatedFinding[] {
    const marked = this.known.get(path);
    if (!marked) return [];
    const marks = carriedOver(marked.marks, marked.text, text);
    this.known.set(path, { text, marks });
    return marks;
  }

  /** Settles once an open document has been looked at for the first time, or that takes long. */
  async firstOf(path: string): Promise<void> {
    if (this.settled.has(path) || !this.session.workspace.sources.isOpen(path)) return;
    await new Promise<void>((resolve) => {
      this.waiting.set(path, [...(this.waiting.get(path) ?? []), resolve]);
      setTimeout(() => this.settle(path), LONGEST_WAIT_MILLISECONDS).unref();
    });
  }

  private startOver(uri: string | undefined): void {
    const { documents, workspace } = this.session;
    const path = uri === undefined ? undefined : documents.pathOf(uri);
    if (uri !== undefined && path !== undefined && !documents.get(uri)) {
      this.known.delete(path);
      this.settle(path);
      this.settled.delete(path);
    }
    const isTyping = path !== undefined && (path === this.lastEdited || this.known.has(path));
    this.lastEdited = path ?? this.lastEdited;
    const round = ++this.round;
    clearTimeout(this.timer);
    const start = (): void => workspace.background.add(this.markAll(round));
    this.timer = setTimeout(
      () => void this.session.configured.then(start),
      isTyping ? PAUSE_MILLISECONDS : 0,
    ).unref();
  }

  private *markAll(round: number): Job {
    const { documents, workspace } = this.session;
    const paths = documents.all().map(({ uri }) => documents.pathOf(uri));
    for (const path of paths.toSorted(
      (a, b) => Number(b === this.lastEdited) - Number(a === this.lastEdited),
    )) {
      const search = marksIn(workspace, path);
      while (round === this.round) {
        const next = search.next();
        if (next.done) {
          if (round === this.round) this.note(path, next.value);
          break;
        }
        yield;
      }
    }
  }

  private note(path: string, marked: Marked): void {
    const stateOf = (marks: readonly RatedFinding[]): string => JSON.stringify(marks);
    const isChanged = stateOf(this.of({ path, text: marked.text })) !== stateOf(marked.marks);
    this.known.set(path, marked);
    // What the search has asked the workspace to read comes first, and may start it over.
    const { round } = this;
    this.session.workspace.background.add([].values(), () => round === this.round && this.settle(path));
    if (isChanged) this.onChange();
  }

  private settle(path: string): void {
    this.settled.add(path);
    for (const resolve of this.waiting.get(path) ?? []) resolve();
    this.waiting.delete(path);
  }
}
