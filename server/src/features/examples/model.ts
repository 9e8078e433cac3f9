import type { Case } from "../../doc/examples/model";
import type { Node } from "../../syntax/tree";
import type { Span } from "../../text/span";

/** The examples of one doc. Its span is the doc's; all spans count in the file. */
export interface ExampleBlock extends Span {
  /** What the doc is about. */
  readonly name: string;
  readonly examples: readonly FileExample[];
}

export interface FileExample extends Case {
  readonly name: string;
  /** The example sees what is in scope here. */
  readonly place: Node;
}

export interface Verdict {
  readonly status: "passed" | "failed" | "skipped";
  /** The value as Nix code, or the error. */
  readonly actual?: string;
  readonly reason?: string;
}

export interface CheckedExample extends Verdict {
  readonly example: FileExample;
}
