import { dirname, resolve, sep } from "node:path";
import type { EcosystemEvaluator, EcosystemHost } from "../ecosystem/host";
import { NO_PROJECT } from "../ecosystem/modules/no-modules";
import type { SyntaxFile } from "../syntax/tree";
import { LIMITS } from "../text/limits";
import { foldersUpFrom, spelled } from "../text/paths";
import { isInNixStore } from "./files/files";
import { filesHolding, projectFiles, referrersOf } from "./files/project";
import { derived } from "./memory/derived";
import { projectModules } from "./modules/project";
import { systemModules } from "./modules/system";
import { readFlakeInputs } from "./nixpkgs/flake-lock";
import { standingOf } from "./nixpkgs/locate";
import { resolveSearchPath } from "./nixpkgs/search-path";
import { realPathOf, statOf } from "./platform/read-file";
import type { Workspace } from "./workspace";

/** All that one evaluator may ask of a workspace. */
export function hostOf(workspace: Workspace): EcosystemHost {
  const { files, sources } = workspace;
  // Values compare nodes by identity, so a file must stay the same tree though the sources let go of it.
  const trees = new Map<string, SyntaxFile | undefined>();
  const inProject = <T>(path: string, read: (root: string) => T): T | undefined => {
    const root = workspace.folderOf(path)?.path;
    return root === undefined ? undefined : read(root);
  };
  return {
    files,
    catalog: workspace.catalog,
    syntaxOf: (path) => trees.get(path) ?? trees.set(path, sources.syntaxOf(path)).get(path),
    readData: (path) => readDataFile(workspace, path),
    lasting: (read, key) => lasting(workspace, read, key),
    nixpkgsFor: (folder) => workspace.locateNixpkgs(folder).found?.path,
    nixpkgsStanding: (folder) => standingOf(workspace.locateNixpkgs(folder)),
    projectFiles: (path) => inProject(path, (root) => projectFiles(workspace, root)) ?? new Set(),
    userFolderOf: (folder) => workspace.userFolderOf(folder),
    projectFolderOf: (path) => workspace.folderOf(path)?.path,
    flakeInputs: (folder, lockName = "flake.lock") => flakeInputs(workspace, folder, lockName),
    searchPath: (name) => searchPath(workspace, name),
    referrersOf: (path) => referrersOf(workspace, path),
    filesHolding: (path, text) => inProject(path, (root) => filesHolding(workspace, root, text)) ?? [],
    projectModules: (path) => inProject(path, (root) => projectModules(workspace, root)),
    systemModules: (system) => systemModules(workspace, system),
    builtinDoc: (name) => workspace.builtinDocs?.get(name)?.markdown,
  };
}

/** Outside `hostOf`, or the memory would keep that evaluator's trees alive. */
function lasting<T>(
  workspace: Workspace,
  read: (evaluator: EcosystemEvaluator, key: string) => T,
  key: string,
): T {
  return workspace.memory.get(read, key, () =>
    workspace.evaluate((evaluator) => read(evaluator, key), NO_PROJECT),
  );
}

const flakeInputs = derived(({ surroundings }, folder: string, lockName: string) =>
  readFlakeInputs(folder, surroundings, lockName),
);

const searchPath = derived(({ surroundings }, name: string) => {
  const path = resolveSearchPath(name, surroundings);
  return path === undefined ? undefined : spelled(path);
});

/**
 * A file for `readFile`, if it is part of the workspace, of a nixpkgs or of the Nix store. Code that
 * is only opened must not bring the text of any other file, such as a key, into a hover or a reference.
 */
function readDataFile(workspace: Workspace, path: string): string | undefined {
  const { files } = workspace;
  if (!files.versionOf(path) || (statOf(path)?.size ?? 0) > LIMITS.dataBytes) return undefined;
  const real = realPathOf(path);
  const liesIn = (root: string | undefined): boolean =>
    root !== undefined && real.startsWith(realPathOf(root) + sep);
  const isOwn =
    isInNixStore(real) ||
    liesIn(linkedItemOf(workspace, path)) ||
    liesIn(workspace.folderOf(path)?.path) ||
    liesIn(workspace.locateNixpkgs(dirname(path)).found?.path);
  return isOwn && !real.includes(`${sep}.git${sep}`) ? files.readText(path) : undefined;
}

/** In a store of one's own, named by `NIX_STORE_DIR`, an input may be a link to a checkout. */
function linkedItemOf({ options: { env } }: Workspace, path: string): string | undefined {
  const store = isInNixStore(path) ? undefined : env.NIX_STORE_DIR;
  return store ? foldersUpFrom(path).find((folder) => dirname(folder) === resolve(store)) : undefined;
}
