import { relative, sep } from "node:path";
import type { EcosystemEvaluator } from "../ecosystem/host";
import { systemListedBy } from "../ecosystem/modules/systems";
import { isLibraryName } from "../ecosystem/names";
import { LIMITS } from "../text/limits";
import { stemOfFile } from "../text/paths";
import { BARE_DISK, nixFilesBelow } from "./files/walk";
import { textOrNothing } from "./read-file";

/** Each is read in full, to see what it exports. */
const MOST_CANDIDATES = 8;
const DOC_OPENING = /^[ \t]*(?:\/\*|## )|\bdocumentedFunction\b/gm;

/** Files such as `lib.nix`, `lib/default.nix` and `src/mylib.nix`, the outermost first. */
export function libraryFilesIn(folder: string): string[] {
  const depthOf = (path: string): number => relative(folder, path).split(sep).length;
  return filesIn(folder)
    .filter((path) => isLibraryName(stemOfFile(path)) && path !== `${folder}${sep}default.nix`)
    .sort((a, b) => depthOf(a) - depthOf(b))
    .slice(0, MOST_CANDIDATES);
}

/** Where the folder is nix-darwin or its like, the file that lists its modules. */
export function moduleListsIn(evaluator: EcosystemEvaluator, folder: string): string[] {
  return filesIn(folder).filter(
    (path) => evaluator.ask(() => systemListedBy(evaluator, path))?.root === folder,
  );
}

/** Judged by the text alone, as it only serves a hint. */
export function bestDocumentedFile(folder: string): string | undefined {
  const counted = filesIn(folder).map((path) => ({
    path,
    count: textOrNothing(path)?.match(DOC_OPENING)?.length ?? 0,
  }));
  return counted.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count)[0]?.path;
}

function filesIn(folder: string): string[] {
  let left: number = LIMITS.indexedFiles;
  return [...nixFilesBelow(BARE_DISK, folder, { enters: () => --left > 0 })];
}
