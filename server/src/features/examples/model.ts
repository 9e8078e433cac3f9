import type { Case } from "../../doc/examples/model";
import type { Selections } from "../../syntax/selections";
import type { Node, SyntaxFile } from "../../syntax/tree";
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
  /** True for a skip that the author or the caller can fix, such as one for a stale name. `--strict` fails those. */
  readonly isOwnFault?: boolean;
}

export interface CheckedExample extends Verdict {
  readonly example: FileExample;
}

/** What was seen while Nix ran one example. */
export interface Observation {
  /** What was being evaluated last. */
  stage: "scope" | "result" | "code";
  /** `shortened` is a string such as `"ab..."` that fits. Its dots may be meant as they stand. */
  outcome?: "same" | "differs" | "functions" | "shortened" | "threw";
  shown?: string;
  /** Nix's message, where the example ended the process. */
  error?: string;
  /** The file in which that error arose, unless we wrote it. */
  errorFile?: string;
  /** The limit that it ran into, as a reason. */
  exceeded?: string;
  /** What it needs, and we could not supply. */
  lacks?: string;
  unbound?: string;
  /** A builtin that it used, whose value differs between machines. */
  machine?: string;
  /** Paths that were said not to exist, and whether they do, beyond what Nix may read. */
  readonly absent: { readonly path: string; readonly exists: boolean }[];
  /** The folders whose entries were read. */
  readonly listed: string[];
  /** What this Nix's `builtins` has, and what the `lib` of nixpkgs has, once that is loaded. */
  readonly names: { builtins?: ReadonlySet<string>; lib?: ReadonlySet<string> };
}

export interface Judged {
  readonly example: FileExample;
  readonly snippet: Snippet;
  /** The real path of the folder that the doc lies in. */
  readonly folder: string;
  /** In nixpkgs, `lib` is no guess, so what it lacks is the doc's fault. */
  readonly isInNixpkgs: boolean;
  readonly syntaxOf: (path: string) => SyntaxFile | undefined;
}

/** An example as a Nix file of its own, so that an error in it stays its own. */
export interface Snippet {
  /** A function from a scope to `{ actual, expected }`. */
  readonly code: string;
  /** The names that it takes from the scope. */
  readonly names: ReadonlySet<string>;
  /** The paths that it spells out, made absolute. */
  readonly paths: readonly string[];
  /** Those of them that it imports. */
  readonly imports: readonly string[];
  readonly selections: Selections;
}
