import type { Span } from "../../text/span";
import type { LinkWriter } from "../hover/cards/value";
import type { Usage } from "../usage";

export interface Completion {
  readonly label: string;
  readonly kind: "function" | "value" | "attribute" | "stub" | "local" | "keyword" | "file" | "folder";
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
  /** True for a switch or an enum that still lacks its `=`: a list of its values can follow. */
  readonly hasValues?: boolean;
  /** Worked out only for the item that the user looks at. */
  markdown?(): string | undefined;
}

/** Best first. */
export interface Completions {
  readonly items: readonly Completion[];
  /** True where typing on would bring other items. */
  readonly isPartial: boolean;
}

export const NOTHING: Completions = { items: [], isPartial: false };

/** What has been read in the background. Completion does not wait for it. */
export interface Indexes {
  readonly usage: Usage;
  /** The packages whose main program has this name. */
  packagesProviding(program: string): readonly string[];
}

/** The word that is being completed. */
export interface TypedWord extends Indexes {
  readonly link: LinkWriter;
  readonly span: Span;
  /** The part before the cursor. */
  readonly typed: string;
}
