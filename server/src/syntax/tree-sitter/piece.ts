import { lastAtMost } from "../../text/lines";
import type { BindingKind, BindingRun } from "../repair/binding-runs";
import type { RepairedText } from "../repair/repaired-text";

const BLANK_BINDINGS: Record<BindingKind, string> = {
  binding: "_=_;",
  inherit: "inherit;",
  inherit_from: "inherit(_);",
};

/**
 * What tree-sitter parses at one time: a file or one of its bindings, less the bindings of the long sets and `let`s
 * inside. So `{ lib }: { a = 1; …; z = 26; }` is first read as `{ lib }: { _=_; }`, and `{z = 26;}` when `z` is wanted.
 */
export class Piece {
  static ofFile(source: RepairedText): Piece {
    return new Piece(source.length).copy(source, 0, source.length, 0);
  }

  static ofBinding(source: RepairedText, from: number, to: number): Piece {
    // The run that this binding opens starts at `from` too, and must not be left out.
    return new Piece(to)
      .add("{", from - 1)
      .copy(source, from, to, from + 1)
      .add("}", to);
  }

  /** A binding with nothing in it, all at one offset. */
  static ofBlank(kind: BindingKind, offset: number): Piece {
    return new Piece(offset).add(`{${BLANK_BINDINGS[kind]}}`, offset);
  }

  text = "";
  /** The text is made of parts. For each: where it starts in the piece, and in the file. */
  private readonly starts: number[] = [];
  private readonly origins: number[] = [];
  /** By the offset in the file. */
  private leftOut: Map<number, BindingRun> | undefined;

  private constructor(private readonly end: number) {}

  /** From an offset in the piece to one in the file's repaired text. */
  offsetInFile(offset: number): number {
    const part = lastAtMost(this.starts, offset);
    return Math.min(this.end, (this.origins[part] ?? 0) + offset - (this.starts[part] ?? 0));
  }

  /** The bindings that the `_=_;` at this offset of the file stands for. */
  runAt(offset: number): BindingRun | undefined {
    return this.leftOut?.get(offset);
  }

  private copy(source: RepairedText, from: number, to: number, firstRun: number): this {
    let copied = from;
    for (let run = source.runFrom(firstRun); run && run.start < to; run = source.runFrom(copied)) {
      this.add(source.slice(copied, run.start), copied).add(BLANK_BINDINGS.binding, run.start);
      (this.leftOut ??= new Map()).set(run.start, run);
      copied = run.end;
    }
    return this.add(source.slice(copied, to), copied);
  }

  private add(text: string, origin: number): this {
    this.starts.push(this.text.length);
    this.origins.push(origin);
    this.text += text;
    return this;
  }
}
