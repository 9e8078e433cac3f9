// files/ is the one door to files: buffers over the disk, and one rule for what belongs to a project.
import type { Dirent, Stats } from "node:fs";
import { join } from "node:path";
import type { EntryKind, FileSystem } from "../../text/files";
import { type Aspect, type Memory, UNSAVED } from "../memory/memory";
import { entriesOf, readTextFile, stampOf, statOf, textOrNothing } from "../platform/read-file";

const NIX_STORE = "/nix/store/";

/** A folder's entries by name. A walk does not follow a `link` to a folder. */
export type Listing = ReadonlyMap<string, EntryKind | "link">;

/** The disk, with open buffers over it. The memory is told of every question, also of one about a missing file. */
export class Files implements FileSystem {
  private readonly buffers = new Map<string, { readonly text: string; readonly stamp: string }>();
  private edits = 0;

  constructor(
    private readonly memory: Memory,
    private readonly report: (path: string, message: string) => void,
  ) {}

  /** A text that differs whenever the file's content may. */
  versionOf(path: string): string {
    const item = this.buffers.has(path) ? undefined : storeItemOf(path);
    return item ? this.memory.consult("kind", item) : this.memory.consult("content", path);
  }

  readText(path: string): string | undefined {
    this.versionOf(path);
    return this.buffers.get(path)?.text ?? this.textOnDisk(path);
  }

  kindOf(path: string): EntryKind | undefined {
    const item = storeItemOf(path);
    if (!item) return (this.memory.consult("kind", path) || undefined) as EntryKind | undefined;
    return this.memory.get(
      storeItemOf,
      path,
      () => (this.memory.consult("kind", item), kindFrom(statOf(path))),
    );
  }

  list(path: string): ReadonlyMap<string, EntryKind> | undefined {
    if (this.kindOf(path) !== "directory") return undefined;
    const entries = new Map<string, EntryKind>();
    for (const [name, listed] of this.listing(path)) {
      const kind = listed === "link" ? this.kindOf(join(path, name)) : listed;
      if (kind) entries.set(name, kind);
    }
    return entries;
  }

  /** Many editors save by replacing a file. That changes the folder's stamp, and leaves this as it was. */
  listing(path: string): Listing {
    return this.memory.get(listingOnDisk, path, () => (this.versionOf(path), listingOnDisk(path)));
  }

  isOpen(path: string): boolean {
    return this.buffers.has(path);
  }

  /** For `Workspace.apply` alone. Merely opening a file, perhaps one of lib that all modules consult, changes nothing. */
  setBuffer(path: string, text: string | undefined): void {
    const before = this.buffers.get(path);
    if (text === undefined) this.buffers.delete(path);
    if (text === undefined || text === before?.text) return;
    const onDisk = before ? undefined : stampOf(statOf(path));
    const isSaved = onDisk !== undefined && text === textOrNothing(path);
    this.buffers.set(path, { text, stamp: isSaved ? onDisk : UNSAVED + ++this.edits });
  }

  /** How an input stands now. */
  stampOf(aspect: Aspect, path: string): string {
    const buffer = this.buffers.get(path);
    if (aspect === "kind") return buffer ? "file" : (kindFrom(statOf(path)) ?? "");
    return buffer?.stamp ?? stampOf(statOf(path));
  }

  private textOnDisk(path: string): string | undefined {
    try {
      return readTextFile(path).text;
    } catch (error) {
      if (statOf(path)?.isFile()) this.report(path, (error as Error).message);
      return undefined;
    }
  }
}

export function listingOnDisk(folder: string): Listing {
  const entries = new Map<string, EntryKind | "link">();
  for (const entry of entriesOf(folder)) {
    const kind = entry.isSymbolicLink() ? "link" : kindFrom(entry);
    if (kind) entries.set(entry.name, kind);
  }
  return entries;
}

export function isInNixStore(path: string): boolean {
  return path.startsWith(NIX_STORE);
}

/** The `/nix/store/…-source` above a path. Nothing in it changes, so it is enough to see whether it is there. */
function storeItemOf(path: string): string | undefined {
  const end = isInNixStore(path) ? path.indexOf("/", NIX_STORE.length) : -1;
  return end < 0 ? undefined : path.slice(0, end);
}

function kindFrom(entry: Stats | Dirent | undefined): EntryKind | undefined {
  return entry?.isFile() ? "file" : entry?.isDirectory() ? "directory" : undefined;
}
