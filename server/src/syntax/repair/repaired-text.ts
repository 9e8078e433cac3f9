import type { Edit } from "../../text/edits";
import { lastAtMost } from "../../text/lines";
import { byPosition } from "../../text/span";
import type { BindingRun } from "./binding-runs";

/** The valid Nix that tree-sitter reads in place of what was written, and the way back. */
export class RepairedText {
  length = 0;
  /** Written text and patches by turns. They are never joined, as little of a long text is asked for. */
  private readonly parts: string[] = [];
  private readonly partStarts: number[] = [];
  /** For each insertion: where it starts in the repaired text, and how much is inserted up to its end. */
  private readonly starts: number[] = [];
  private readonly totals: number[] = [];
  private readonly runs: readonly BindingRun[];
  private readonly runStarts: readonly number[];

  /** Each patch is an insertion, or a replacement of the same length. */
  constructor(written: string, patches: readonly Edit[], runs: readonly BindingRun[]) {
    this.runs = runs.toSorted((a, b) => a.start - b.start);
    this.runStarts = this.runs.map(({ start }) => start);
    let copied = 0;
    for (const { start, end, text } of patches.toSorted(byPosition)) {
      this.append(written.slice(copied, start));
      if (start === end) {
        this.starts.push(this.length);
        this.totals.push((this.totals.at(-1) ?? 0) + text.length);
      }
      this.append(text);
      copied = end;
    }
    this.append(written.slice(copied));
  }

  slice(from: number, to: number): string {
    let text = "";
    for (let part = lastAtMost(this.partStarts, from); (this.partStarts[part] ?? to) < to; part++) {
      const start = this.partStarts[part] ?? 0;
      text += this.parts[part]?.slice(Math.max(0, from - start), to - start) ?? "";
    }
    return text;
  }

  /** The first long run of bindings that starts at or after an offset of the repaired text. */
  runFrom(offset: number): BindingRun | undefined {
    return this.runs[lastAtMost(this.runStarts, offset - 1) + 1];
  }

  /** An offset inside inserted text maps to the place of the insertion. */
  writtenOffset(offset: number): number {
    const index = lastAtMost(this.starts, offset);
    if (index < 0) return offset;
    const place = (this.starts[index] ?? 0) - (index > 0 ? (this.totals[index - 1] ?? 0) : 0);
    return Math.max(place, offset - (this.totals[index] ?? 0));
  }

  private append(text: string): void {
    this.parts.push(text);
    this.partStarts.push(this.length);
    this.length += text.length;
  }
}
