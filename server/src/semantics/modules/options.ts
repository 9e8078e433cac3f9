import { dirname } from "node:path";
import type { Evaluator } from "../evaluation/evaluator";
import type { OptionRead } from "../evaluation/values";
import { valueAt } from "../in-place";
import type { SystemKind } from "./model";
import { type Module, openFile, openModules, withImports } from "./open";
import type { OptionIndex } from "./option-index";
import { type OptionPath, pathOfModule } from "./option-paths";
import { childOf, contentsOf, type Declaration, type OptionNode, rootOf } from "./option-tree";
import { configurationsOf, kindInProject, kindInTree, kindOf, systemFor } from "./systems";

/** What a path of options leads to. */
export interface OptionMatch {
  /** The path as far as it was followed, with no name where the user chooses one. */
  readonly names: readonly (string | undefined)[];
  /** Those of the last option on the path. */
  readonly declarations: readonly Declaration[];
  /** `inside` is a name within that option's value; `group` holds options. */
  readonly relation: "option" | "inside" | "group";
  /** The options that can follow. */
  children(): string[];
}

type Names = readonly (string | undefined)[];

const MOST_FILES = 80;

export function optionAt(evaluator: Evaluator, written: OptionPath): OptionMatch | undefined {
  const { names, kind } = normalised(written);
  const { modules, indexes } =
    written.isSubmodule && kind === written.kind
      ? {
          modules: withImports(evaluator, openModules(evaluator, [valueAt(evaluator, written.module)])),
          indexes: [],
        }
      : scopeOf(evaluator, { ...written, kind }, names);

  let node: OptionNode = rootOf(evaluator, modules);
  let found: { names: Names; declarations: readonly Declaration[] } = { names: [], declarations: [] };
  const followed: (string | undefined)[] = [];
  for (const name of names) {
    const child = childOf(evaluator, node, name);
    // The value of a submodule may be written as a module, with `config`.
    if (!child && name === "config" && node.types.length > 0) continue;
    if (!child) {
      const { groups, elements } = contentsOf(evaluator, node);
      if (found.declarations.length > 0)
        return groups.length + elements.length === 0
          ? { ...found, relation: "inside", children: () => [] }
          : undefined;
      const children = indexes.flatMap(({ index: known, counts }) => known.namesBelow(names, counts));
      return children.length > 0
        ? { names, declarations: [], relation: "group", children: () => [...new Set(children)] }
        : undefined;
    }
    const isChosen = child.declarations.length + child.groups.length === 0;
    followed.push(isChosen ? undefined : name);
    if (child.declarations.length > 0) found = { names: [...followed], declarations: child.declarations };
    node = child;
  }

  const children = (): string[] => [
    ...new Set([
      ...contentsOf(evaluator, node).groups.flatMap(({ attrs }) => attrs.names()),
      ...indexes.flatMap(({ index, counts }) => index.namesBelow(names, counts)),
    ]),
  ];
  if (node.declarations.length > 0) return { ...found, relation: "option", children };
  return node.groups.length > 0 || found.declarations.length === 0
    ? { names: followed, declarations: [], relation: "group", children }
    : { ...found, relation: "inside", children };
}

/** The path that `config.a.b` reads. */
export function pathOfRead(evaluator: Evaluator, { module, from, path }: OptionRead): OptionPath {
  const start = pathOfModule(evaluator, module);
  if (from === "config" || from === "options")
    return { ...start, names: [...(start.names.length > 0 ? start.names : ["config"]), ...path] };
  return {
    module: module.file.root,
    names: ["config", ...path],
    kind: from === "darwinConfig" ? "nix-darwin" : "nixos",
  };
}

/** Without the module's own `config` or `options`, and in home-manager's options where it enters them. */
function normalised({ names: written, kind }: OptionPath): { names: Names; kind: SystemKind | undefined } {
  const names = written[0] === "config" || written[0] === "options" ? written.slice(1) : written;
  const skipped =
    names[0] !== "home-manager" ? 0 : names[1] === "users" ? 3 : names[1] === "sharedModules" ? 2 : 0;
  if (skipped === 0 || names.length <= skipped) return { names, kind };
  return { names: names.slice(names[skipped] === "config" ? skipped + 1 : skipped), kind: "home-manager" };
}

interface Scope {
  readonly modules: readonly Module[];
  readonly indexes: readonly { index: OptionIndex; counts: (file: string) => boolean }[];
}

/** The modules that may declare a path: the file's own, its project's, then its system's. */
function scopeOf(evaluator: Evaluator, { module, kind: statedKind }: OptionPath, names: Names): Scope {
  const { host } = evaluator;
  const { file } = module;
  const project = host.projectModules(file.path, true);
  const ownKind = kindOf(evaluator, file, project);
  const kind = statedKind ?? ownKind;
  const system = systemFor(evaluator, kind, dirname(file.path));
  const ofSystem = system && host.systemModules(system);

  const peers = project ? configurationsOf(project, file.path) : [];
  const isPeer = (path: string): boolean =>
    peers.some(({ files, homeFiles }) => files.has(path) || homeFiles.has(path));
  const fits = (path: string): boolean =>
    [kind, undefined].includes(kindInTree(evaluator, path) ?? (project && kindInProject(project, path)));
  const indexes = [
    ...(project ? [{ index: project.options, counts: fits }] : []),
    ...(ofSystem ? [{ index: ofSystem, counts: (): boolean => true }] : []),
  ];

  const seen = new Set([file.path]);
  const own =
    kind === ownKind || module !== file.root
      ? withImports(
          evaluator,
          module === file.root
            ? openFile(evaluator, file.path)
            : openModules(evaluator, [valueAt(evaluator, module)]),
          seen,
        )
      : [];
  const candidates = new Set(indexes.flatMap(({ index, counts }) => index.filesFor(names).filter(counts)));
  const others = [...candidates]
    .filter((path) => !seen.has(path))
    .sort((a, b) => Number(isPeer(b)) - Number(isPeer(a)));
  return {
    modules: [...own, ...others.slice(0, MOST_FILES).flatMap((path) => openFile(evaluator, path).modules)],
    indexes,
  };
}
