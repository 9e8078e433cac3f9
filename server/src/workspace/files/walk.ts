import { dirname, join, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { statOf, textOrNothing } from "../platform/read-file";
import { type Files, listingOnDisk } from "./files";

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

type Walkable = Pick<Files, "listing" | "readText" | "kindOf">;

/** For a command that goes through its files once, and has no use for a memory of them. */
export const BARE_DISK: Walkable = {
  listing: listingOnDisk,
  readText: textOrNothing,
  kindOf: (path) => {
    const stats = statOf(path);
    return stats?.isDirectory() ? "directory" : stats?.isFile() ? "file" : undefined;
  },
};

const SKIPPED_FOLDERS = new Set([".git", ".jj", ".hg", ".direnv", ".devenv", "node_modules"]);

export interface WalkOptions {
  /** False passes over a folder. */
  enters?(folder: string): boolean;
  /** Told of a folder that is empty or cannot be listed. */
  onEmpty?(folder: string): void;
}

/** The Nix files below a folder, in order, less what `.gitignore` files name. Links to folders, such as `result`, are not followed. */
export function nixFilesBelow(files: Walkable, root: string, options: WalkOptions = {}): Generator<string> {
  function* walk(folder: string, outer: readonly IgnoreFile[]): Generator<string> {
    if (options.enters?.(folder) === false) return;
    const entries = files.listing(folder);
    if (entries.size === 0) options.onEmpty?.(folder);
    const ignores = entries.has(".gitignore") ? [...ignoreFileIn(files, folder), ...outer] : outer;
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    for (const [name, kind] of entries) {
      const path = prefix + name;
      if (kind === "directory") {
        if (!SKIPPED_FOLDERS.has(name) && !isIgnored(ignores, path, "/")) yield* walk(path, ignores);
      } else if (name.endsWith(".nix") && (kind === "file" || files.kindOf(path) === "file")) {
        if (!isIgnored(ignores, path, "")) yield path;
      }
    }
  }
  return walk(root, ignoreFilesAbove(files, root));
}

/** As in git, the nearest `.gitignore` with a rule for the path decides. `ignores` has the nearest first. */
function isIgnored(ignores: readonly IgnoreFile[], path: string, suffix: string): boolean {
  for (const { folder, rules } of ignores) {
    const { ignored, unignored } = rules.test(nameBelow(folder, path) + suffix);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Far quicker than `relative`, which would be much of the time of a walk. */
function nameBelow(folder: string, path: string): string {
  const name = path.slice(folder.endsWith(sep) ? folder.length : folder.length + 1);
  return sep === "/" ? name : name.replaceAll(sep, "/");
}

/**
 * The `.gitignore` files from a folder up to its repository's top. None apply if they ignore the folder itself,
 * which the user has named.
 */
function ignoreFilesAbove(files: Walkable, root: string): IgnoreFile[] {
  const found: IgnoreFile[] = [];
  for (let folder = root; !files.kindOf(join(folder, ".git")); folder = dirname(folder)) {
    if (dirname(folder) === folder) return [];
    found.push(...ignoreFileIn(files, dirname(folder)));
  }
  return isIgnored(found, root, "/") ? [] : found;
}

function ignoreFileIn(files: Walkable, folder: string): IgnoreFile[] {
  const text = files.readText(join(folder, ".gitignore"));
  return text ? [{ folder, rules: ignore({ allowRelativePaths: true, ignorecase: false }).add(text) }] : [];
}
