import { dirname, join, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { entriesOf } from "./disk";
import { statOf, textOrNothing } from "./read-file";

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

const SKIPPED_FOLDERS = new Set([".git", ".jj", ".hg", ".direnv", ".devenv", "node_modules"]);

export interface WalkOptions {
  /** False passes over a folder. */
  enters?(folder: string): boolean;
  /** Told of a folder that is empty or cannot be listed. */
  onEmpty?(folder: string): void;
}

/** The Nix files below a folder, in order, less what `.gitignore` files name. Links to folders, such as `result`, are not followed. */
export function* nixFilesBelow(root: string, options: WalkOptions = {}): Generator<string> {
  const top = resolve(root);
  yield* walk(top, ignoreFilesAbove(top), options);
}

function* walk(folder: string, outer: readonly IgnoreFile[], options: WalkOptions): Generator<string> {
  if (options.enters?.(folder) === false) return;
  const entries = entriesOf(folder);
  if (entries.length === 0) options.onEmpty?.(folder);
  const ignores = entries.some(({ name }) => name === ".gitignore")
    ? [...ignoreFileIn(folder), ...outer]
    : outer;
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  for (const entry of entries) {
    const path = prefix + entry.name;
    if (entry.isDirectory()) {
      if (!SKIPPED_FOLDERS.has(entry.name) && !isIgnored(ignores, path, "/"))
        yield* walk(path, ignores, options);
    } else if (entry.name.endsWith(".nix") && (entry.isFile() || statOf(path)?.isFile())) {
      if (!isIgnored(ignores, path, "")) yield path;
    }
  }
}

/** As in git, the nearest file that has a word on a path decides. They come nearest first. */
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

/** Those up to the repository's top. A folder that they ignore was asked for by name, so then none apply. */
function ignoreFilesAbove(root: string): IgnoreFile[] {
  const found: IgnoreFile[] = [];
  for (let folder = root; !statOf(join(folder, ".git")); folder = dirname(folder)) {
    if (dirname(folder) === folder) return [];
    found.push(...ignoreFileIn(dirname(folder)));
  }
  return isIgnored(found, root, "/") ? [] : found;
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  const text = textOrNothing(join(folder, ".gitignore"));
  return text ? [{ folder, rules: ignore({ allowRelativePaths: true, ignorecase: false }).add(text) }] : [];
}
