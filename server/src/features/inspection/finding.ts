import type { Edit } from "../../text/edits";
import type { Span } from "../../text/span";

export type Severity = "error" | "warning" | "info" | "hint";

/** What the settings, the formats and the rules' page know of a rule. */
export interface RuleInfo {
  readonly code: string;
  readonly severity: Severity | "off";
  /** One line. */
  readonly summary: string;
  /** True for a rule on what code uses, and not on docs. It runs in the editor, and in `check` only where it is turned on. */
  readonly marksUses?: boolean | undefined;
}

/** Something that a rule has to say about a place in a file. */
export interface Finding extends Span {
  readonly code: string;
  /** What is wrong, and what the code has. It holds no line numbers, so it survives a move. */
  readonly message: string;
  /** True where the editor should strike the text through. */
  readonly isDeprecation?: boolean | undefined;
  /** True where the code fails when it is evaluated, which is at least a warning. */
  readonly isBreaking?: boolean | undefined;
  /** Where it only says that a whole doc, or its Inputs section, is not there. The editor then follows the project's habit. */
  readonly absent?: "doc" | "inputs" | undefined;
  /** The other side of the mismatch, in the same file. */
  readonly related: readonly (Span & { readonly message: string })[];
  /** The binding that it is about: its attribute path, and its span together with its doc. */
  readonly owner: (Span & { readonly path: string }) | undefined;
  /** The preferred one first. They are worked out only when asked for. */
  fixes(): Fix[];
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /**
   * `safe` loses no prose and needs no judgement, so it is applied in bulk. `stub` adds placeholders.
   * `conversion` rewrites a legacy block, and `comment` a run of `#` lines.
   * `manual` is only ever applied by choice.
   */
  readonly kind: "safe" | "stub" | "conversion" | "comment" | "manual";
}
