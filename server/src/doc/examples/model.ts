import type { Span } from "../../text/span";

/** One expression of an example, with what the doc says that it gives. Spans count in the block's code. */
export interface Case extends Span {
  readonly code: string;
  /** As written; undefined where the doc gives no result. */
  readonly expected: string | undefined;
  readonly expectsError: boolean;
  /** What earlier lines of the doc have defined, in order. */
  readonly definitions: readonly ExampleBinding[];
  /** Why the case cannot be run. Without one, the code is a whole expression, and so is `comparableOf` its result. */
  readonly obstacle: string | undefined;
}

export interface ExampleBinding {
  /** The name that `name = …` defines; undefined for `inherit` and for the bindings of a `let`. */
  readonly name: string | undefined;
  /** Whole bindings, with their semicolons; undefined where they are not valid Nix. */
  readonly bindings: string | undefined;
}

/** A line of example code. A string that runs over several lines counts as part of one. */
export interface CodeLine extends Span {
  readonly text: string;
  /** The text with each string's content replaced by `x` and comments by spaces. */
  readonly shape: string;
  /** Where a `#` comment starts in the text. */
  readonly commentStart: number | undefined;
}
