import { basename, dirname, join, resolve, sep } from "node:path";
import { SET_UP_WORDS } from "../ecosystem/certainty/set-up-files";
import type { FileSystem } from "../text/files";
import { LIMITS } from "../text/limits";
import { pathsMentioned } from "../syntax/scans/path-mentions";
import type { Job } from "./background";
import { nixFilesBelow } from "./file-walk";
import { textOrNothing } from "./read-file";

/** Of a nearby folder with more files, only `default.nix` is read ahead of the full scan. */
const MOST_NEARBY_FILES = 150;

/** Which files name which paths. It reads text only, so that it is quick enough for a whole workspace. */
export class ReferenceIndex {
  private readonly targets = new Map<string, readonly string[]>();
  private readonly referrers = new Map<string, Set<string>>();
  private readonly scannedFolders = new Set<string>();
  private readonly setUpFiles = new Set<string>();
  private readonly scannedRoots = new Set<string>();
  private readonly stale = new Set<string>();

  constructor(private readonly files: FileSystem) {}

  /** Nearest first. Importers mostly lie beside or above a file, so those are read at once. */
  referrersOf(path: string, top: string): string[] {
    this.refresh();
    this.scanUpwards(dirname(path), top);
    const names = basename(path) === "default.nix" ? [path, dirname(path)] : [path];
    const found = new Set(names.flatMap((name) => [...(this.referrers.get(name) ?? [])]));
    found.delete(path);
    const rank = (file: string): number => (path.startsWith(dirname(file)) ? -dirname(file).length : 0);
    return [...found].sort().sort((a, b) => rank(a) - rank(b));
  }

  /** Undefined until `scanAll` has been through the folder. */
  setUpFilesIn(root: string): string[] | undefined {
    if (!this.scannedRoots.has(root)) return undefined;
    this.refresh();
    return [...this.setUpFiles].filter((path) => path.startsWith(join(root, sep))).sort();
  }

  /** Reads every Nix file below a folder, then calls `onDone`. */
  *scanAll(root: string, onDone: () => void): Job {
    let left: number = LIMITS.indexedFiles;
    for (const path of nixFilesBelow(root, { enters: () => --left > 0 })) {
      if (!this.targets.has(path)) this.record(path, textOrNothing(path));
      if (--left <= 0) break;
      yield;
    }
    this.scannedRoots.add(root);
    onDone();
  }

  noteChange(path: string): void {
    this.scannedFolders.delete(path);
    if (path.endsWith(".nix")) this.stale.add(path);
  }

  private refresh(): void {
    for (const file of this.stale) this.record(file, this.files.readText(file));
    this.stale.clear();
  }

  private scanUpwards(start: string, top: string): void {
    for (let folder = start; folder.startsWith(top); folder = dirname(folder)) {
      if (!this.scannedFolders.has(folder)) this.scanFolder(folder);
      if (dirname(folder) === folder) return;
    }
  }

  private scanFolder(folder: string): void {
    this.scannedFolders.add(folder);
    const names = [...(this.files.list(folder)?.keys() ?? [])].filter((name) => name.endsWith(".nix"));
    const chosen = names.length <= MOST_NEARBY_FILES ? names : names.filter((name) => name === "default.nix");
    for (const name of chosen) this.record(join(folder, name), this.files.readText(join(folder, name)));
  }

  private record(path: string, text = ""): void {
    if (SET_UP_WORDS.test(text)) this.setUpFiles.add(path);
    else this.setUpFiles.delete(path);
    for (const target of this.targets.get(path) ?? []) {
      const referrers = this.referrers.get(target);
      if (referrers?.delete(path) && referrers.size === 0) this.referrers.delete(target);
    }
    const targets = [...new Set(pathsMentioned(text).map((mention) => resolve(dirname(path), mention.text)))];
    this.targets.set(path, targets);
    for (const target of targets)
      this.referrers.set(target, (this.referrers.get(target) ?? new Set<string>()).add(path));
  }
}
