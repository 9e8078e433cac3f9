import { dirname, join, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { entriesOf } from "./disk";
import { statOf, textOrNothing } from "./read-file";

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

const SKIPPED_FOLDERS = new Set([".git", ".jj", ".hg", ".direnv", ".devenv", "node_modules"]);

/**
 * The Nix files below a folder, in order, less what `.gitignore` files name. Links to folders,
 * such as `result`, are not followed. `onFolder` may end the walk by returning false.
 */
export function* nixFilesBelow(
  root: string,
  onFolder: (folder: string) => boolean = () => true,
): Generator<string> {
  const top = resolve(root);
  yield* walk(top, ignoreFilesAbove(top), onFolder);
}

function* walk(
  folder: string,
  outer: readonly IgnoreFile[],
  onFolder: (folder: string) => boolean,
): Generator<string> {
  if (!onFolder(folder)) return;
  const entries = entriesOf(folder);
  const ignores = entries.some(({ name }) => name === ".gitignore")
    ? [...outer, ...ignoreFileIn(folder)]
    : outer;
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (!SKIPPED_FOLDERS.has(entry.name) && !isIgnored(ignores, path, "/"))
        yield* walk(path, ignores, onFolder);
    } else if (entry.name.endsWith(".nix") && (entry.isFile() || statOf(path)?.isFile())) {
      if (!isIgnored(ignores, path, "")) yield path;
    }
  }
}

/** As in git, the nearest file that has a word on a path decides. */
function isIgnored(ignores: readonly IgnoreFile[], path: string, suffix: string): boolean {
  for (const { folder, rules } of ignores.toReversed()) {
    const { ignored, unignored } = rules.test(nameBelow(folder, path) + suffix);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Far quicker than `relative`, which would be much of the time of a walk. */
function nameBelow(folder: string, path: string): string {
  return path.slice(folder.endsWith(sep) ? folder.length : folder.length + 1).replaceAll(sep, "/");
}

/** Those up to the repository's top. A folder that they ignore was asked for by name, so then none apply. */
function ignoreFilesAbove(root: string): IgnoreFile[] {
  const found: IgnoreFile[] = [];
  for (let folder = root; !statOf(join(folder, ".git")); folder = dirname(folder)) {
    if (dirname(folder) === folder) return [];
    found.unshift(...ignoreFileIn(dirname(folder)));
  }
  return isIgnored(found, root, "/") ? [] : found;
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  const text = textOrNothing(join(folder, ".gitignore"));
  return text ? [{ folder, rules: ignore({ allowRelativePaths: true, ignorecase: false }).add(text) }] : [];
}
