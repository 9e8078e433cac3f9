import type { InferOutput } from "valibot";
import type { SyntaxFile } from "../../syntax/tree";
import type { MANUAL_SCHEMA, SCHEMA_PARTS } from "./schema";

type Part<Name extends keyof typeof SCHEMA_PARTS> = InferOutput<(typeof SCHEMA_PARTS)[Name]>;

export type Manual = InferOutput<typeof MANUAL_SCHEMA>;
export type Namespace = Part<"namespace">;
export type ManualEntry = Part<"entry">;
export type Alias = Part<"alias">;
export type ManualSection = Part<"section">;
export type ManualParameter = Part<"parameter">;
export type ManualAttribute = Part<"attribute">;
export type ManualSource = Part<"source">;
export type Link = Part<"link">;
export type Redirect = Manual["redirects"][number];

/** What has a heading of its own. */
export type Topic = Namespace | ManualEntry;

/** nixdoc's options, which decide names and anchors. */
export interface Naming {
  readonly prefix: string;
  readonly category: string;
  readonly anchorPrefix: string;
}

/** A line of a file, counted from 1. */
export interface FileLine {
  readonly path: string;
  readonly line: number;
}

export function lineAt({ path, lines }: SyntaxFile, offset: number): FileLine {
  return { path, line: lines.positionAt(offset).line + 1 };
}

export interface Warning {
  readonly place: FileLine | undefined;
  /** The file that the message is about, which is named before it. */
  readonly subject?: string;
  readonly message: string;
}

export interface Target {
  readonly namespace: Namespace;
  readonly topic: Topic;
}

/** Every anchor of a reference but the redirected ones, with where it stands. */
export function targetsIn({ namespaces }: Pick<Manual, "namespaces">): Map<string, Target> {
  const targets = new Map<string, Target>();
  for (const namespace of namespaces) {
    for (const topic of [namespace, ...namespace.entries]) {
      const extra = "entries" in topic ? topic.entryAnchor : topic.exampleAnchor;
      const anchors = [topic.anchor, ...topic.aliases.map(({ anchor }) => anchor), ...topic.innerAnchors];
      for (const anchor of extra ? [...anchors, extra] : anchors) targets.set(anchor, { namespace, topic });
    }
  }
  return targets;
}

export interface BuildOptions extends Partial<Naming> {
  readonly category: string;
  readonly documentedOnly: boolean;
  sourceAt(place: FileLine): ManualSource | undefined;
}

export interface InternalLink extends FileLine {
  readonly anchor: string;
}

export interface Built {
  /** `function` is a file that is one function, and no set of them. */
  readonly kind: "library" | "function" | "options";
  readonly namespaces: Namespace[];
  /** The `#anchor` links in the project's own docs. */
  readonly links: readonly InternalLink[];
  /** Anchors that have no heading of their own, each with the anchor of the entry that covers it. */
  readonly folded: ReadonlyMap<string, string>;
  /** Sets that lie too deep, or past the bound on names. */
  readonly cutOff: readonly string[];
  /** Namespaces that may have more attributes than could be read. */
  readonly incomplete: readonly string[];
  /** Entries that import a file whose value is out of reach. */
  readonly unopened: readonly string[];
  /** Modules that may import more than could be read. */
  readonly modulesWithGaps: readonly string[];
  /** True where the entry file's value is out of reach, wholly or in part. */
  readonly isUnread: boolean;
}
