import { type Dirent, readdirSync, type Stats } from "node:fs";
import { join } from "node:path";
import type { EntryKind, FileSystem } from "../text/files";
import { readTextFile, statOf } from "./read-file";

/** The file system, remembering what it was asked so that it can tell what has changed since. */
export class Disk implements FileSystem {
  private readonly kinds = new Map<string, EntryKind | undefined>();
  private readonly stamps = new Map<string, string>();

  constructor(private readonly report: (path: string, message: string) => void) {}

  get size(): number {
    return this.kinds.size + this.stamps.size;
  }

  kindOf(path: string): EntryKind | undefined {
    if (!this.kinds.has(path)) this.kinds.set(path, kindFrom(statOf(path)));
    return this.kinds.get(path);
  }

  readText(path: string): string | undefined {
    if (!this.stamp(path)?.isFile()) return undefined;
    try {
      return readTextFile(path).text;
    } catch (error) {
      this.report(path, (error as Error).message);
      return undefined;
    }
  }

  list(path: string): ReadonlyMap<string, EntryKind> | undefined {
    if (!this.stamp(path)?.isDirectory()) return undefined;
    const entries = new Map<string, EntryKind>();
    for (const entry of entriesOf(path)) {
      const kind = kindFrom(entry.isSymbolicLink() ? statOf(join(path, entry.name)) : entry);
      if (kind) entries.set(entry.name, kind);
    }
    return entries;
  }

  /** The paths that are no longer as they were seen. They are forgotten. */
  takeChanges(): string[] {
    const changed = new Set<string>();
    for (const [path, kind] of this.kinds) {
      if (!(kind && isFrozen(path)) && kindFrom(statOf(path)) !== kind) changed.add(path);
    }
    for (const [path, stamp] of this.stamps) {
      if (!(stamp && isFrozen(path)) && stampFrom(statOf(path)) !== stamp) changed.add(path);
    }
    for (const path of changed) this.forget(path);
    return [...changed];
  }

  forget(path: string): void {
    this.kinds.delete(path);
    this.stamps.delete(path);
  }

  forgetAll(): void {
    this.kinds.clear();
    this.stamps.clear();
  }

  /** The first stamp stays, since what was made of that version may still be in use. */
  private stamp(path: string): Stats | undefined {
    const stats = statOf(path);
    if (!this.stamps.has(path)) this.stamps.set(path, stampFrom(stats));
    return stats;
  }
}

/** A folder's entries by name; none where it cannot be listed. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** What is in the Nix store never changes. */
export function isFrozen(path: string): boolean {
  return path.startsWith("/nix/store/");
}

function kindFrom(entry: Stats | Dirent | undefined): EntryKind | undefined {
  return entry?.isFile() ? "file" : entry?.isDirectory() ? "directory" : undefined;
}

function stampFrom(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}
