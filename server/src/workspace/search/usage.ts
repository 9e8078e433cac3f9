import { basename, join, sep } from "node:path";
import { countUses, Usage, type UseCounts } from "../../features/usage";
import { keptText, projectFiles } from "../files/project";
import { nixFilesBelow } from "../files/walk";
import { derived, stored } from "../memory/derived";
import type { Workspace } from "../workspace";
import { inSteps, type Reporting, startsOfSteps } from "./steps";

/** A longer file is a generated table, and no sign of what people use. */
const LONGEST_COUNTED = 200_000;
/** Files that are counted in one step. */
const STEP = 100;
/** One package in ten orders names almost as well as all do, in a tenth of the time. */
const PACKAGES_PER_SAMPLE = 10;

/** The uses in a folder's nixpkgs and workspace. The first time takes seconds. */
export function* usageFor(workspace: Workspace, folder: string): Reporting<Usage> {
  const nixpkgs = workspace.locateNixpkgs(folder).found?.path;
  const root = workspace.folderOf(folder)?.path;
  const title = "Counting which names are used";
  const own = root === undefined ? [] : [...projectFiles(workspace, root)];
  const inWorkspace = yield* inSteps(title, own, (path) => [usesInFile(workspace, path)]);
  if (nixpkgs === undefined) return new Usage(inWorkspace, new Usage());
  yield* inSteps(title, startsIn(workspace, nixpkgs), (start) => [usesFrom(workspace, nixpkgs, start)]);
  return new Usage(inWorkspace, usageInNixpkgs(workspace, nixpkgs));
}

/** One for all requests, since it keeps the sums that it has worked out. */
const usageInNixpkgs = derived(
  (workspace, nixpkgs: string): Usage =>
    new Usage(startsIn(workspace, nixpkgs).map((start) => usesFrom(workspace, nixpkgs, start))),
);

function startsIn(workspace: Workspace, nixpkgs: string): string[] {
  return startsOfSteps(countedFiles(workspace, nixpkgs), STEP);
}

const usesInFile = derived((workspace, path: string): UseCounts => count([keptText(workspace, path)]));

const usesFrom = stored("uses", (workspace, nixpkgs: string, start: string): UseCounts =>
  count(
    countedFiles(workspace, nixpkgs)
      .slice(Number(start), Number(start) + STEP)
      .map((path) => workspace.files.readText(path) ?? ""),
  ),
);

const countedFiles = stored("counted files", ({ files }, nixpkgs: string): string[] => {
  // A package is a folder such as `pkgs/by-name/he/hello`. Its name decides, so that the sample stays as others come.
  const packageDepth = nixpkgs.split(sep).length + 4;
  const enters = (folder: string): boolean =>
    Buffer.from(basename(folder)).reduce((sum, code) => sum + code, 0) % PACKAGES_PER_SAMPLE === 0 ||
    folder.split(sep).length !== packageDepth;
  return [
    ...nixFilesBelow(files, join(nixpkgs, "nixos")),
    ...nixFilesBelow(files, join(nixpkgs, "pkgs"), { enters }),
  ];
});

function count(texts: readonly string[]): UseCounts {
  return countUses(texts.filter(({ length }) => length <= LONGEST_COUNTED));
}
