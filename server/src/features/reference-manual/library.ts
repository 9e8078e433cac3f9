import { dirname, resolve } from "node:path";
import type { PlacedDoc } from "../../describe/docs/comments";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import type { Node } from "../../syntax/tree";
import { sliceOf } from "../../text/span";
import { arrange, type Chapter, type AliasGroup, isRecord } from "./arrange";
import { type ExportedPath, returnsMembers } from "./inspect";
import {
  type Alias,
  type ManualEntry,
  type Link,
  type Namespace,
  type BuildOptions,
  type Built,
  type InternalLink,
  lineAt,
  type Topic,
} from "./model";
import { libraryNaming, NameSpeller } from "./names";
import type { ManualSubject } from "./project";
import { Prose } from "./prose";
import { readEntry, type Sourced, readNamespace } from "./topics";
import { walkExports } from "./walk";

/** The reference for what a project's entry file exports. */
export function buildLibraryReference(project: ManualSubject, options: BuildOptions): Built {
  const { root, cutOff } = walkExports(project);
  const chapters = arrange(root, options.documentedOnly);
  const builder = new ManualBuilder(project, options, chapters);
  return {
    kind: !root.set && root.members ? "function" : "library",
    namespaces: chapters.map((chapter) => builder.namespace(chapter)),
    links: builder.links,
    folded: builder.foldedAnchors(),
    cutOff: cutOff.map((set) => builder.names.titleOf(set)),
    incomplete: chapters
      .filter(({ main }) => main.set?.attrs.complete === false)
      .map(({ main }) => builder.names.titleOf(main) || "the entry file"),
    unopened: chapters
      .flatMap(({ entries }) => entries)
      .filter(({ main }) => isUnopenedImport(project, main))
      .map(({ main }) => builder.names.titleOf(main)),
    modulesWithGaps: [],
    isUnread: root.kind === "unknown" || root.set?.attrs.complete === false,
  };
}

class ManualBuilder {
  readonly names: NameSpeller;
  readonly links: InternalLink[] = [];
  private readonly entryAnchors = new Map<ExportedPath, string>();
  private readonly byIdentity = new Map<string, ExportedPath>();

  /** Entries get their anchors first, so that no anchor in a text can take one away. */
  constructor(
    private readonly project: ManualSubject,
    private readonly options: BuildOptions,
    chapters: readonly Chapter[],
  ) {
    this.names = new NameSpeller(libraryNaming(options));
    const groups = chapters.flatMap(({ entries }) => entries);
    for (const { main } of groups.toSorted((a, b) => b.main.distance - a.main.distance))
      this.byIdentity.set(main.identity, main);
    const named = groups.flatMap(({ main, aliases }) => [main, ...aliases]);
    // `a-prime` keeps its anchor when `a'` appears.
    const isOdd = ({ path }: ExportedPath): number => Number(/[^\w-]/.test(path.join("")));
    for (const each of named.toSorted((a, b) => isOdd(a) - isOdd(b)))
      this.entryAnchors.set(each, this.names.entryAnchor(each.path));
  }

  namespace({ main, aliases, entries, reexports, omittedValues }: Chapter): Namespace {
    const named = (set: ExportedPath): Alias => this.named(set, this.names.sectionAnchor(set.path));
    const needsEntryAnchor = main.parent !== undefined && !this.entryAnchors.has(main);
    const isResult = returnsMembers(main);
    return {
      ...named(main),
      ...(isResult && { name: this.names.resultOf(main), resultOf: this.linkTo(main) }),
      entryAnchor: needsEntryAnchor ? this.names.entryAnchor(main.path) : undefined,
      aliases: aliases.map(named),
      ...this.read((prose) => readNamespace(this.project, main, prose)),
      entries: entries.map((group) => this.entry(group)),
      reexports: reexports.map(({ alias, group }) => ({
        name: this.names.titleOf(alias),
        anchor: this.entryAnchors.get(group.main),
      })),
      omittedValues,
    };
  }

  /** For the anchors that a record and its fields would have as a namespace, the anchor of its entry. */
  foldedAnchors(): Map<string, string> {
    const folded = new Map<string, string>();
    for (const [record, anchor] of this.entryAnchors) {
      const add = (path: readonly string[], { members }: ExportedPath): void => {
        const names = new NameSpeller(libraryNaming(this.options));
        folded.set(names.entryAnchor(path), anchor).set(names.sectionAnchor(path), anchor);
        for (const member of members ?? []) add([...path, ...member.path.slice(-1)], member);
      };
      if (isRecord(record.sameAs ?? record)) add(record.path, record.sameAs ?? record);
    }
    return folded;
  }

  private linkTo(each: ExportedPath): Link {
    return { name: this.names.titleOf(each), anchor: this.entryAnchors.get(each) };
  }

  private entry({ main, aliases }: AliasGroup): ManualEntry {
    const entryOf = (identity: string): Link | undefined => {
      const found = this.byIdentity.get(identity);
      return found && this.linkTo(found);
    };
    const content = this.read((prose) => readEntry(this.project, main, prose, entryOf));
    const hasLegacyExample = content.dialect === "legacy" && content.examples.length > 0;
    return {
      ...this.named(main),
      aliases: aliases.map((alias) => this.named(alias)),
      ...content,
      exampleAnchor: hasLegacyExample ? this.names.entryAnchor(main.path, "example-") : undefined,
    };
  }

  private named(each: ExportedPath, anchor = this.entryAnchors.get(each) ?? ""): Alias {
    return { name: this.names.titleOf(each), path: [...each.path], anchor, deprecated: each.deprecated };
  }

  private read<T>(reader: (prose: Prose) => Sourced<T>): T & Pick<Topic, "source" | "innerAnchors"> {
    const prose = new Prose(this.names);
    const { content, comment, definition } = reader(prose);
    const isOwn = (part: Node | PlacedDoc | undefined): part is Node | PlacedDoc =>
      part !== undefined && !this.project.isForeign(part.file.path);
    const written = comment ?? definition;
    for (const anchor of new Set(prose.links)) {
      if (!isOwn(written)) break;
      const offset = Math.max(0, comment?.doc.source.indexOf(`#${anchor}`) ?? 0);
      this.links.push({ ...lineAt(written.file, written.start + offset), anchor });
    }
    const source = isOwn(definition)
      ? this.options.sourceAt(lineAt(definition.file, definition.start))
      : undefined;
    return { source, ...content, innerAnchors: prose.anchors };
  }
}

/** `tools = import ./tools.nix { … };` where that gives nothing known. */
function isUnopenedImport({ evaluator }: ManualSubject, { kind, thunk: { name } }: ExportedPath): boolean {
  if (kind !== "unknown" || name?.parent?.kind !== "binding") return false;
  const {
    head,
    args: [path],
  } = spineOf(name.parent.value);
  const target =
    path?.kind === "path" ? resolve(dirname(path.file.path), sliceOf(path.file.text, path)) : undefined;
  // A file that is missing has its own warning.
  return (
    lastNameOf(head) === "import" && target !== undefined && evaluator.host.files.kindOf(target) !== undefined
  );
}
