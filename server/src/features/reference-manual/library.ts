import { dirname, resolve } from "node:path";
import type { PlacedDoc } from "../../describe/docs/comments";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import type { Node } from "../../syntax/tree";
import { sliceOf } from "../../text/span";
import { arrange, type Chapter, type Group } from "./arrange";
import type { Export } from "./inspect";
import {
  type Alias,
  type Entry,
  type Link,
  type Namespace,
  type BuildOptions,
  type Built,
  type InternalLink,
  placeAt,
  type Topic,
} from "./model";
import { libraryNaming, Names } from "./names";
import type { Project } from "./project";
import { Prose } from "./prose";
import { readEntry, type Reading, readNamespace } from "./topics";
import { walkExports } from "./walk";

/** The reference for what a project's entry file exports. */
export function buildLibraryReference(project: Project, options: BuildOptions): Built {
  const { root, cutOff } = walkExports(project);
  const chapters = arrange(root, options.documentedOnly);
  const builder = new Builder(project, options, chapters);
  return {
    kind: !root.set && root.members ? "function" : "library",
    namespaces: chapters.map((chapter) => builder.namespace(chapter)),
    links: builder.links,
    cutOff: cutOff.map(({ path }) => builder.names.title(path)),
    incomplete: chapters
      .filter(({ main }) => main.set?.attrs.complete === false)
      .map(({ main }) => builder.names.title(main.path) || "the entry file"),
    unopened: chapters
      .flatMap(({ entries }) => entries)
      .filter(({ main }) => isUnopenedImport(project, main))
      .map(({ main }) => builder.names.title(main.path)),
    modulesWithGaps: [],
    isUnread: root.kind === "unknown" || root.set?.attrs.complete === false,
  };
}

class Builder {
  readonly names: Names;
  readonly links: InternalLink[] = [];
  private readonly entryAnchors = new Map<Export, string>();
  private readonly byIdentity = new Map<string, Export>();

  /** Entries get their anchors first, so that no anchor in a text can take one away. */
  constructor(
    private readonly project: Project,
    private readonly options: BuildOptions,
    chapters: readonly Chapter[],
  ) {
    this.names = new Names(libraryNaming(options));
    const groups = chapters.flatMap(({ entries }) => entries);
    for (const { main } of groups.toSorted((a, b) => b.main.distance - a.main.distance))
      this.byIdentity.set(main.identity, main);
    const named = groups.flatMap(({ main, aliases }) => [main, ...aliases]);
    // `a-prime` keeps its anchor when `a'` appears.
    const isOdd = ({ path }: Export): number => Number(/[^\w-]/.test(path.join("")));
    for (const each of named.toSorted((a, b) => isOdd(a) - isOdd(b)))
      this.entryAnchors.set(each, this.names.entryAnchor(each.path));
  }

  namespace({ main, aliases, entries, reexports, omittedValues }: Chapter): Namespace {
    const named = (set: Export): Alias => this.named(set, this.names.sectionAnchor(set.path));
    const needsEntryAnchor = main.parent !== undefined && !this.entryAnchors.has(main);
    return {
      ...named(main),
      entryAnchor: needsEntryAnchor ? this.names.entryAnchor(main.path) : undefined,
      aliases: aliases.map(named),
      ...this.read((prose) => readNamespace(this.project, main, prose)),
      entries: entries.map((group) => this.entry(group)),
      reexports: reexports.map(({ alias, group }) => ({
        name: this.names.title(alias.path),
        anchor: this.entryAnchors.get(group.main),
      })),
      omittedValues,
    };
  }

  private entry({ main, aliases }: Group): Entry {
    const entryOf = (identity: string): Link | undefined => {
      const found = this.byIdentity.get(identity);
      return found && { name: this.names.title(found.path), anchor: this.entryAnchors.get(found) };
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

  private named(each: Export, anchor = this.entryAnchors.get(each) ?? ""): Alias {
    return { name: this.names.title(each.path), path: [...each.path], anchor, deprecated: each.deprecated };
  }

  private read<T>(reader: (prose: Prose) => Reading<T>): T & Pick<Topic, "source" | "innerAnchors"> {
    const prose = new Prose(this.names);
    const { content, comment, definition } = reader(prose);
    const isOwn = (part: Node | PlacedDoc | undefined): part is Node | PlacedDoc =>
      part !== undefined && !this.project.isForeign(part.file.path);
    const written = comment ?? definition;
    for (const anchor of new Set(prose.links)) {
      if (!isOwn(written)) break;
      const offset = Math.max(0, comment?.doc.source.indexOf(`#${anchor}`) ?? 0);
      this.links.push({ ...placeAt(written.file, written.start + offset), anchor });
    }
    const source = isOwn(definition)
      ? this.options.sourceAt(placeAt(definition.file, definition.start))
      : undefined;
    return { source, ...content, innerAnchors: prose.anchors };
  }
}

/** `tools = import ./tools.nix { … };` where that gives nothing known. */
function isUnopenedImport({ evaluator }: Project, { kind, thunk: { name } }: Export): boolean {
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
