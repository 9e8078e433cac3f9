import type { Binding } from "../../syntax/tree";
import type { Span } from "../../text/span";
import type { Finding, Fix, RuleInfo } from "./finding";
import type { Inspection } from "./inspection";

/** A rule with all that its page says. */
export interface Rule extends RuleInfo {
  /** The kind of its usual fix. */
  readonly fix?: Fix["kind"];
  /** Markdown. */
  readonly explanation: string;
  /** A file that gives the finding, and the same file after the preferred fix, or fixed by hand. */
  readonly example?: { readonly before: string; readonly after: string };
  /** What a file must hold for the rule to find anything. `check` parses no file that no rule needs. */
  needs(file: FileTraits): boolean;
  check(inspection: Inspection): Iterable<Report>;
}

/** What the text and tokens of a file tell, at a fraction of the cost of its syntax tree. */
export interface FileTraits {
  readonly text: string;
  readonly hasSyntaxError: boolean;
  /** A doc comment or a legacy block, but no `#` comment. */
  readonly hasBlockComment: boolean;
  /** False for a module, a package and plain data. */
  readonly mayExportFunctions: boolean;
}

/** What a rule says of one place; the rest of a finding follows from it. */
export interface Report {
  readonly span: Span;
  readonly message: string;
  readonly isDeprecation?: boolean;
  readonly isBreaking?: boolean;
  readonly binding?: Binding | undefined;
  readonly related?: Finding["related"];
  readonly fixes?: () => (Fix | undefined)[];
}
