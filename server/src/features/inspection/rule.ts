import type { Binding } from "../../syntax/tree";
import type { Span } from "../../text/span";
import type { Finding, Fix, RuleInfo } from "./finding";
import type { Inspection } from "./inspection";
import type { FileTraits } from "./traits";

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
  /** Long work gives `undefined` now and then, so that the editor can answer a request in between. */
  check(inspection: Inspection): Iterable<Report | undefined>;
}

/** What a rule says of one place; the rest of a finding follows from it. */
export interface Report {
  readonly span: Span;
  readonly message: string;
  readonly isDeprecation?: boolean;
  readonly isBreaking?: boolean;
  readonly absent?: Finding["absent"];
  readonly binding?: Binding | undefined;
  readonly related?: Finding["related"];
  readonly fixes?: () => (Fix | undefined)[];
}
