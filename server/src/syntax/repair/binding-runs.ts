import type { Span } from "../../text/span";

export const BINDING_KINDS = ["binding", "inherit", "inherit_from"] as const;
export type BindingKind = (typeof BINDING_KINDS)[number];

/** All the bindings of one set or `let`. Offsets are those of the repaired text. */
export interface BindingRun extends Span {
  /** Three numbers for each binding: its start, its end, and its kind's index in `BINDING_KINDS`. */
  readonly bounds: Int32Array;
}

/** A shorter run is quicker to parse in one go than a binding at a time. */
export const LONG_RUN = 600;

/** Notes where the bindings of long sets and `let`s lie, so that each can be parsed on its own. */
export class BindingRuns {
  /** Inner runs come before those around them. */
  readonly long: BindingRun[] = [];
  /** The bounds of the bindings so far, of all the runs that are open. */
  private readonly open: number[] = [];
  private count = 0;

  /** Gives the mark that `close` takes. */
  begin(): number {
    return this.count;
  }

  add(start: number, end: number, kind: BindingKind): void {
    this.open[this.count++] = start;
    this.open[this.count++] = end;
    this.open[this.count++] = BINDING_KINDS.indexOf(kind);
  }

  close(mark: number): void {
    const { open, count } = this;
    this.count = mark;
    // A lone binding gains nothing from a parse of its own.
    if (count - mark <= 3) return;
    const start = open[mark] ?? 0;
    const end = open[count - 2] ?? 0;
    if (end - start >= LONG_RUN)
      this.long.push({ start, end, bounds: new Int32Array(open.slice(mark, count)) });
  }
}
