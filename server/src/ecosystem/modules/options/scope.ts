import { dirname } from "node:path";
import type { Expr } from "../../../syntax/tree";
import type { EcosystemEvaluator } from "../../host";
import { valueAt } from "../../../evaluator/in-place";
import { LIMITS } from "../../../text/limits";
import type { SystemKind } from "../model";
import { type Module, openFile, openModules, withImports } from "../open";
import type { Names, OptionPath } from "./paths";
import { configurationsOf, kindInProject, kindInTree, kindOf, systemFor } from "../systems";

/** The modules that may declare one path. */
export interface Scope {
  readonly modules: readonly Module[];
  /** The names below the path that other modules declare. */
  readonly indexedNames: () => string[];
}

/** The file's own modules, its project's, then its system's. `statedKind` is the system that the path lies in, if it says. */
export function scopeOf(
  evaluator: EcosystemEvaluator,
  written: OptionPath,
  statedKind: SystemKind | undefined,
  names: Names,
): Scope {
  const { host } = evaluator;
  const { module } = written;
  const { file } = module;
  const seen = new Set([file.path]);
  if (written.isSubmodule && statedKind === written.kind)
    return { modules: ownModules(evaluator, module, seen), indexedNames: () => [] };

  const project = host.projectModules(file.path, true);
  const ownKind = kindOf(evaluator, file, project);
  const kind = statedKind ?? ownKind;
  const system = systemFor(evaluator, kind, dirname(file.path));
  const ofSystem = system && host.systemModules(system);
  const fits = (path: string): boolean =>
    [kind, undefined].includes(kindInTree(evaluator, path) ?? (project && kindInProject(project, path)));
  const peers = project ? configurationsOf(project, file.path) : [];
  const isPeer = (path: string): boolean =>
    peers.some(({ files, homeFiles }) => files.has(path) || homeFiles.has(path));
  // A stray file with options at its very top is most often a submodule.
  const isOffered = (path: string, depth: number): boolean => fits(path) && (depth > 1 || isPeer(path));

  const own = kind === ownKind || module !== file.root ? ownModules(evaluator, module, seen) : [];
  const others = [
    ...new Set([
      ...(project?.options.filesFor(names).filter(fits) ?? []),
      ...(ofSystem?.filesFor(names) ?? []),
    ]),
  ]
    .filter((path) => !seen.has(path))
    .sort((a, b) => Number(isPeer(b)) - Number(isPeer(a)));
  return {
    modules: [
      ...own,
      ...others.slice(0, LIMITS.declaringFiles).flatMap((path) => openFile(evaluator, path).modules),
    ],
    indexedNames: () => [
      ...(project?.options.namesBelow(names, isOffered) ?? []),
      ...(ofSystem?.namesBelow(names, () => true) ?? []),
    ],
  };
}

function ownModules(evaluator: EcosystemEvaluator, module: Expr, seen: Set<string>): Module[] {
  const { file } = module;
  const opened =
    module === file.root
      ? openFile(evaluator, file.path)
      : openModules(evaluator, [valueAt(evaluator, module)]);
  return withImports(evaluator, opened, seen);
}
