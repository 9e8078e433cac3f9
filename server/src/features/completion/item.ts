import type { Span } from "../../text/span";

export interface Completion {
  readonly label: string;
  readonly kind: "function" | "value" | "attribute" | "stub" | "local" | "keyword";
  /** What is replaced. */
  readonly span: Span;
  readonly text: string;
  /** The same text with tab stops, for clients that have them. */
  readonly snippet?: string;
  /** What the typed text is matched against, where that is not the label. */
  readonly filter?: string;
  /** A few words beside the label. `markdown` must say them too, as it replaces them in the details pane. */
  readonly detail?: string;
  readonly isDeprecated?: boolean;
  /** Worked out only for the item that the user looks at. */
  markdown?(): string | undefined;
}

/** Best first. */
export interface Completions {
  readonly items: readonly Completion[];
  /** True where typing on would bring other items. */
  readonly isPartial: boolean;
}
