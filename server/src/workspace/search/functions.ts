import type { EcosystemEvaluator } from "../../ecosystem/host";
import { NO_PROJECT } from "../../ecosystem/modules/no-modules";
import { functionsIn, libFunctionsAt, namesInLib, underShortestNames } from "../../features/search/functions";
import type { Located } from "../../features/search/model";
import { LIMITS } from "../../text/limits";
import { nixFilesBelow } from "../files/walk";
import { stored } from "../memory/derived";
import type { Workspace } from "../workspace";
import { inSteps, type Reporting, startsOfSteps } from "./steps";

/** Names of lib that are read in one step. One such as `strings` stands for a hundred functions. */
const STEP = 5;

/** The functions of lib and of some files of the workspace. It adds to `found` as it goes. `home` has a lib even without folders. */
export function* listFunctions(
  workspace: Workspace,
  home: string,
  paths: readonly string[],
  found: Located[] = [],
): Reporting<Located[]> {
  const folders = [home, ...workspace.folders.map(({ path }) => path)];
  for (const nixpkgs of new Set(folders.map((each) => workspace.locateNixpkgs(each).found?.path ?? ""))) {
    const starts = startsOfSteps(libNames(workspace, nixpkgs), STEP);
    found.push(
      ...underShortestNames(
        yield* inSteps("Reading lib", starts, (start) => libFunctions(workspace, nixpkgs, start)),
      ),
    );
  }
  const lib = [...found];
  const places = new Set(lib.map(placeOf));
  const own = yield* inSteps("Reading the project's functions", paths, (path) => {
    const functions = functionsOfFile(workspace, path).filter((each) => !places.has(placeOf(each)));
    for (const each of functions) found.push(each);
    return functions;
  });
  return [...own, ...lib];
}

/** For symbols, which also cover the packages and modules of a nixpkgs checkout that `projectFiles` leaves out. */
export function* listAllFiles(workspace: Workspace): Reporting<string[]> {
  const paths = new Set<string>();
  for (const { path: folder } of workspace.folders) {
    let left: number = LIMITS.indexedFiles;
    for (const path of nixFilesBelow(workspace.files, folder, { enters: () => --left > 0 })) {
      if (--left > 0) paths.add(path);
      yield `Listing files: ${paths.size}`;
    }
    if (left <= 0)
      workspace.report(
        folder,
        `Symbols leave out what lies past the first ${LIMITS.indexedFiles} files and folders.`,
      );
  }
  return [...paths];
}

export function functionsOfFile(workspace: Workspace, path: string): Located[] {
  return storedFunctions(workspace, workspace.folderOf(path)?.path ?? "", path);
}

const storedFunctions = stored("functions", ({ files, parser }, _root: string, path: string): Located[] => {
  const file = parser.parse(path, files.readText(path) ?? "");
  const functions = functionsIn(file);
  parser.release(file);
  return functions;
});

/** For what is read of a nixpkgs alone, so that it serves every project that uses it. */
export function evaluateWith<T>(
  workspace: Workspace,
  nixpkgs: string,
  read: (evaluator: EcosystemEvaluator) => T,
): T {
  return workspace.evaluate(read, { ...NO_PROJECT, nixpkgsFor: () => nixpkgs || undefined });
}

const libNames = stored("lib names", (workspace, nixpkgs: string): string[] =>
  evaluateWith(workspace, nixpkgs, (evaluator) => namesInLib(evaluator, nixpkgs)),
);

const libFunctions = stored("lib", (workspace, nixpkgs: string, start: string): Located[] =>
  evaluateWith(workspace, nixpkgs, (evaluator) =>
    libNames(workspace, nixpkgs)
      .slice(Number(start), Number(start) + STEP)
      .flatMap((name) => libFunctionsAt(evaluator, nixpkgs, name)),
  ),
);

function placeOf({ path, start }: Located): string {
  return `${path}:${start.line}:${start.character}`;
}
