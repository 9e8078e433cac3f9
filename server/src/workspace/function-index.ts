import { entriesIn } from "../features/search/entries";
import type { Entry } from "../features/search/model";
import { LIMITS } from "../text/limits";
import { nixFilesBelow } from "./file-walk";
import { statOf, textOrNothing } from "./read-file";
import { listLib } from "./search/lib-list";
import type { Workspace } from "./workspace";

/** The functions of the workspace and of lib. A file is parsed again only when it has changed. */
export class FunctionIndex {
  private known = new Map<string, { stamp: string; entries: Entry[] }>();

  constructor(private readonly workspace: Workspace) {}

  /** Gives way after each file, so that requests are served meanwhile. `home` has a lib even without folders. */
  *collect(folders: readonly string[], home: string): Generator<undefined, Entry[]> {
    const { workspace } = this;
    const seen = new Map<string, { stamp: string; entries: Entry[] }>();
    let left: number = LIMITS.indexedFiles;
    for (const folder of folders) {
      for (const path of nixFilesBelow(folder, { enters: () => --left > 0 })) {
        if (--left > 0) seen.set(path, this.read(path));
        yield;
      }
    }
    if (left <= 0)
      workspace.options.report(
        folders.at(-1) ?? home,
        `Search leaves out what lies past the first ${LIMITS.indexedFiles} files and folders.`,
      );
    this.known = seen;
    const homes = new Map(
      [home, ...folders].map((folder) => [workspace.locateNixpkgs(folder).found?.path, folder]),
    );
    const lib = [...homes].flatMap(([root, folder]) =>
      workspace.fromDisk(`functions ${root}`, () => listLib(workspace, root, folder)),
    );
    const places = new Set(lib.map(placeOf));
    return [
      ...[...seen.values()].flatMap(({ entries }) => entries).filter((entry) => !places.has(placeOf(entry))),
      ...lib,
    ];
  }

  private read(path: string): { stamp: string; entries: Entry[] } {
    const { sources, parser } = this.workspace;
    const open = sources.isOpen(path) ? sources.syntaxOf(path) : undefined;
    if (open) return { stamp: "", entries: entriesIn(open) };
    const stats = statOf(path);
    const stamp = `${stats?.size} ${stats?.mtimeMs}`;
    const known = this.known.get(path);
    if (known?.stamp === stamp) return known;
    const file = parser.parse(path, textOrNothing(path) ?? "");
    const entries = entriesIn(file);
    parser.release(file);
    return { stamp, entries };
  }
}

function placeOf({ path, start }: Entry): string {
  return `${path}:${start.line}:${start.character}`;
}
