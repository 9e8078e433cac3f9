import { relative, sep } from "node:path";
import { fileKindOf } from "../../ecosystem/file-kinds";
import type { EcosystemEvaluator } from "../../ecosystem/host";
import { systemListedBy } from "../../ecosystem/modules/systems";
import { isLibraryName } from "../../ecosystem/names";
import { functionsIn } from "../../features/search/functions";
import type { SourceParser } from "../../syntax/parser";
import { LIMITS } from "../../text/limits";
import { stemOfFile } from "../../text/paths";
import { BARE_DISK, nixFilesBelow } from "../files/walk";
import { textOrNothing } from "../platform/read-file";

/** Each is read in full, to see what it exports. */
const MOST_CANDIDATES = 8;
/** Files that are parsed only for a hint. */
const MOST_PARSED = 2000;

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

/** The file with the most described functions, for a hint. */
export function bestDocumentedFile(parser: SourceParser, folder: string): string | undefined {
  const counted = filesIn(folder)
    .slice(0, MOST_PARSED)
    .map((path) => {
      const file = parser.parse(path, textOrNothing(path) ?? "");
      const count =
        fileKindOf(file) === "plain" ? functionsIn(file).filter(({ summary }) => summary !== "").length : 0;
      parser.release(file);
      return { path, count };
    });
  return counted.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count)[0]?.path;
}

function filesIn(folder: string): string[] {
  let left: number = LIMITS.indexedFiles;
  return [...nixFilesBelow(BARE_DISK, folder, { enters: () => --left > 0 })];
}
