import { basename, join, sep } from "node:path";
import { countUses, Usage, type UseCounts } from "../../features/usage";
import { keptText, projectFiles } from "../files/project";
import { nixFilesBelow } from "../files/walk";
import { derived, stored } from "../memory/derived";
import type { Workspace } from "../workspace";

/** A longer file is a generated table, and no sign of what people use. */
const LONGEST_COUNTED = 200_000;
/** So many files are counted and stored together. Requests wait while they are. */
const FILES_PER_PART = 100;
/** One package in ten orders names almost as well as all do, in a tenth of the time. */
const PACKAGES_PER_SAMPLE = 10;

/** The uses in a folder's nixpkgs and workspace. The first time takes seconds, so run it `inTurns`. */
export function usageFor(workspace: Workspace, folder: string): Usage {
  const nixpkgs = workspace.locateNixpkgs(folder).found?.path;
  const root = workspace.folderOf(folder)?.path;
  return new Usage(
    nixpkgs === undefined ? [] : usesInNixpkgs(workspace, nixpkgs),
    root === undefined ? [] : [...projectFiles(workspace, root)].map((path) => usesInFile(workspace, path)),
  );
}

const usesInFile = derived((workspace, path: string): UseCounts => count([keptText(workspace, path)]));

const usesInNixpkgs = derived((workspace, nixpkgs: string): UseCounts[] => {
  const paths = ["nixos", "pkgs"].flatMap((top) => countedFiles(workspace, nixpkgs, top));
  return Array.from({ length: Math.ceil(paths.length / FILES_PER_PART) }, (_, part) =>
    usesInFiles(workspace, paths.slice(part * FILES_PER_PART, (part + 1) * FILES_PER_PART).join("\0")),
  );
});

const usesInFiles = stored("uses", ({ files }, paths: string): UseCounts =>
  count(paths.split("\0").map((path) => files.readText(path) ?? "")),
);

const countedFiles = stored("counted files", ({ files }, nixpkgs: string, top: string): string[] => {
  // A package is a folder such as `pkgs/by-name/he/hello`. Its name decides, so that the sample stays as others come.
  const packageDepth = top === "pkgs" ? nixpkgs.split(sep).length + 4 : undefined;
  const enters = (folder: string): boolean =>
    folder.split(sep).length !== packageDepth ||
    Buffer.from(basename(folder)).reduce((sum, code) => sum + code, 0) % PACKAGES_PER_SAMPLE === 0;
  return [...nixFilesBelow(files, join(nixpkgs, top), { enters })];
});

function count(texts: readonly string[]): UseCounts {
  return countUses(texts.filter(({ length }) => length <= LONGEST_COUNTED));
}
