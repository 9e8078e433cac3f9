import { applyEdits, type Edit } from "../../text/edits";
import { lastAtMost } from "../../text/lines";
import type { BindingRun } from "./binding-runs";

/** The valid Nix that tree-sitter reads in place of what was written, and the way back. */
export class RepairedText {
  readonly text: string;
  /** For each insertion: where it starts in the repaired text, and how much is inserted up to its end. */
  private readonly starts: number[] = [];
  private readonly totals: number[] = [];
  private readonly runs: readonly BindingRun[];
  private readonly runStarts: readonly number[];

  /** Each patch is an insertion, or a replacement of the same length. */
  constructor(written: string, patches: readonly Edit[], runs: readonly BindingRun[]) {
    this.runs = runs.toSorted((a, b) => a.start - b.start);
    this.runStarts = this.runs.map(({ start }) => start);
    // The grammar's scanner takes a NUL for the end of the file.
    this.text = applyEdits(written, patches).replaceAll("\0", " ");
    let total = 0;
    for (const { start, text } of patches
      .filter((p) => p.start === p.end)
      .sort((a, b) => a.start - b.start)) {
      this.starts.push(start + total);
      total += text.length;
      this.totals.push(total);
    }
  }

  /** The first long run of bindings that starts at or after an offset of the repaired text. */
  runFrom(offset: number): BindingRun | undefined {
    return this.runs[lastAtMost(this.runStarts, offset - 1) + 1];
  }

  /** An offset inside inserted text maps to the place of the insertion. */
  writtenOffset(offset: number): number {
    const index = lastAtMost(this.starts, offset);
    if (index < 0) return offset;
    const place = (this.starts[index] ?? 0) - (this.totals[index - 1] ?? 0);
    return Math.max(place, offset - (this.totals[index] ?? 0));
  }
}
