// What belongs to a project, and what the text of its files says of one another.
import { basename, dirname, join, resolve, sep } from "node:path";
import { pathsMentioned } from "../../syntax/scans/path-mentions";
import { LIMITS } from "../../text/limits";
import { foldersUpFrom, isWithin } from "../../text/paths";
import { derived } from "../memory/derived";
import { isBulkOfNixpkgs } from "../nixpkgs/recognise";
import type { Workspace } from "../workspace";
import { nixFilesBelow } from "./walk";

/** Of a nearby folder with more files, only `default.nix` is read. */
const MOST_NEARBY_FILES = 150;

/**
 * The Nix files on disk below a workspace folder that git does not ignore. Opening a file does not add it. The packages
 * and NixOS of a nixpkgs are left out: they are found by their names, and a question could not wait for all of them.
 */
export const projectFiles = derived(({ files, report }, root: string): ReadonlySet<string> => {
  let left: number = LIMITS.projectFiles;
  const found = new Set<string>();
  const enters = (folder: string): boolean => --left > 0 && !isBulkOfNixpkgs(folder, files);
  for (const path of nixFilesBelow(files, root, { enters })) if (--left > 0) found.add(path);
  if (left <= 0) report(root, `Only the first ${LIMITS.projectFiles} Nix files and folders are read.`);
  return found;
});

/** The text of a file that is searched again and again. */
export const keptText = derived(({ files }, path: string): string => files.readText(path) ?? "");

/** The files of a project whose text holds some characters, in a name, a string or a comment. */
export const filesHolding = derived((workspace, root: string, text: string): readonly string[] =>
  [...projectFiles(workspace, root)].filter((path) => keptText(workspace, path).includes(text)),
);

/** The files that may name a file by a path, nearest first. For a file of no project, only those beside and above it. */
export const referrersOf = derived((workspace, path: string): readonly string[] => {
  const names = basename(path) === "default.nix" ? [path, dirname(path)] : [path];
  const root = workspace.folderOf(path)?.path;
  const found =
    root !== undefined && projectFiles(workspace, root).has(path)
      ? names.flatMap((name) => referrersIn(workspace, root).get(name) ?? [])
      : filesNear(workspace, path, root ?? dirname(path)).filter((other) =>
          pathsNamedBy(workspace, other).some((target) => names.includes(target)),
        );
  const rank = (file: string): number => (path.startsWith(dirname(file) + sep) ? -dirname(file).length : 0);
  return [...new Set(found)]
    .filter((other) => other !== path)
    .sort()
    .sort((a, b) => rank(a) - rank(b));
});

const referrersIn = derived((workspace, root: string): ReadonlyMap<string, readonly string[]> => {
  const referrers = new Map<string, string[]>();
  for (const path of projectFiles(workspace, root)) {
    for (const target of pathsNamedBy(workspace, path))
      if (!referrers.get(target)?.push(path)) referrers.set(target, [path]);
  }
  return referrers;
});

const pathsNamedBy = derived((workspace, path: string): readonly string[] => [
  ...new Set(pathsMentioned(keptText(workspace, path)).map(({ text }) => resolve(dirname(path), text))),
]);

function filesNear({ files }: Workspace, path: string, top: string): string[] {
  return foldersUpFrom(dirname(path))
    .filter((folder) => isWithin(top, folder))
    .flatMap((folder) => {
      const names = [...files.listing(folder).keys()].filter((name) => name.endsWith(".nix"));
      return names
        .filter((name) => names.length <= MOST_NEARBY_FILES || name === "default.nix")
        .map((name) => join(folder, name));
    });
}
