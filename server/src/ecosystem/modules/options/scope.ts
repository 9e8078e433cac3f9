import { dirname, join } from "node:path";
import { valueAt } from "../../../evaluator/in-place";
import { UNKNOWN } from "../../../evaluator/values";
import type { Expr } from "../../../syntax/tree";
import { LIMITS } from "../../../text/limits";
import type { EcosystemEvaluator } from "../../host";
import { systemCallAt } from "../configurations";
import { declaredByInput, inputsWithModules, modulesOfInput } from "../exported";
import { configurationsOf, kindInProject, kindOf, projectAround } from "../kinds";
import type { CallFacts, Configuration, ModuleSystem, Names, ProjectModules, SystemKind } from "../model";
import type { ModuleSet } from "../module-set";
import { exportedModules, type Module, NOT_OPENED, type Opened, openFile, openModules } from "../open";
import { kindInTree, systemFor } from "../systems";
import { type IndexedName, OptionIndex } from "./option-index";
import type { OptionPath } from "./paths";
import { modulesDeclaring } from "./declaring";

/** The modules that may declare one path. */
export interface Candidates {
  readonly modules: readonly Module[];
  /** The names below the path that other modules declare. */
  readonly indexedNames: () => IndexedName[];
}

/** Where a path starts. Without a kind, that is the system of the file. */
export type Start = Omit<OptionPath, "names">;

/** What a NixOS test, or `virtualisation.vmVariant`, adds to a machine. */
const VIRTUAL_MACHINE = "nixos/modules/virtualisation/qemu-vm.nix";

/** The file's own modules, its project's, then its system's and, where its imports cannot all be read, those of the inputs. */
export function scopeOf(
  evaluator: EcosystemEvaluator,
  start: Start,
  names: Names,
  withInputs = false,
): Candidates {
  const { module } = start;
  const { file } = module;
  const seen = new Set([file.path]);
  if (start.modules) return scopeOfSet(evaluator, start.modules, names);
  if (start.isSubmodule) return { ...NOTHING, modules: ownModules(evaluator, module, seen) };

  const project = projectAround(evaluator, file.path);
  const ownKind = start.kind && module !== file.root ? start.kind : kindOf(evaluator, file, project);
  const kind = start.kind ?? ownKind;
  const own = kind === ownKind ? ownModules(evaluator, module, seen) : [];
  const system = systemFor(evaluator, kind, dirname(file.path));
  const ofProject = projectScope(evaluator, file.path, kind, system, names, seen);
  const ofSystem = system ? systemScope(evaluator, system, names, seen) : NOTHING;
  const hasMachine = system && start.isVirtualMachine && names[0] === "virtualisation";
  const machine = hasMachine ? openFile(evaluator, join(system.root, VIRTUAL_MACHINE)).modules : [];
  const mayImportMore = withInputs && project && mayImportUnseen(project, file.path);
  const parts = [
    ofProject,
    ofSystem,
    mayImportMore ? inputsScope(evaluator, dirname(file.path), kind, names) : NOTHING,
  ];
  return {
    modules: [...own, ...parts.flatMap(({ modules }) => modules), ...machine],
    indexedNames: () => parts.flatMap((part) => part.indexedNames()),
  };
}

const NOTHING: Candidates = { modules: [], indexedNames: () => [] };

export function scopeOfSet(evaluator: EcosystemEvaluator, set: ModuleSet, names: Names): Candidates {
  return { ...NOTHING, modules: modulesDeclaring(evaluator, set, names).modules };
}

export function systemScope(
  evaluator: EcosystemEvaluator,
  system: ModuleSystem,
  names: Names,
  seen = new Set<string>(),
): Candidates {
  const index = evaluator.host.systemModules(system);
  const files = [...new Set(index.filesFor(names))].filter((path) => !seen.has(path));
  return {
    modules: files.slice(0, LIMITS.declaringFiles).flatMap((path) => openedFile(evaluator, path).modules),
    indexedNames: () => index.namesBelow(names),
  };
}

/** False only where calls such as `nixosSystem` lead to the file, and all that they import could be read. */
function mayImportUnseen(project: ProjectModules, path: string): boolean {
  const called = configurationsOf(project, path).filter(({ call }) => call);
  const hasGaps = ({ call, files, homeFiles }: Configuration): boolean =>
    !!call?.hasGaps ||
    homeFiles.has(path) ||
    [...files].some((each) => each !== call?.file && project.facts.get(each)?.hasGaps !== false);
  return called.length === 0 || called.some(hasGaps);
}

function inputsScope(
  evaluator: EcosystemEvaluator,
  folder: string,
  kind: SystemKind,
  names: Names,
): Candidates {
  const { index, inputs } = evaluator.remember(inputsScope, `${kind} ${folder}`, () => {
    const all = inputsWithModules(evaluator, folder, kind);
    const options = new OptionIndex();
    for (const each of all) options.add(each.root, declaredByInput(evaluator, each));
    return { index: options, inputs: all };
  });
  const roots = index.filesFor(names);
  const modules = inputs
    .filter(({ root }) => roots.includes(root))
    .flatMap((each) => modulesDeclaring(evaluator, modulesOfInput(evaluator, each), names).modules);
  return { ...NOTHING, modules, indexedNames: () => index.namesBelow(names) };
}

function projectScope(
  evaluator: EcosystemEvaluator,
  path: string,
  kind: SystemKind,
  system: ModuleSystem | undefined,
  names: Names,
  seen: Set<string>,
): Candidates {
  const { host } = evaluator;
  const project = projectAround(evaluator, path);
  if (!project) return NOTHING;
  const finder = project.options;
  const peers = configurationsOf(project, path);
  const isPeer = (other: string): boolean => peers.some((each) => filesFor(each, kind)?.has(other));
  const kindOfOther = (other: string): SystemKind | undefined =>
    kindInTree(evaluator, other) ?? kindInProject(project, other);
  const fits = (other: string): boolean =>
    isPeer(other) || [kind, undefined, "flake-parts"].includes(kindOfOther(other));
  // A file that no configuration imports, with `options.port` at its top, is most often a submodule.
  const isOffered = (other: string, depth: number): boolean => isPeer(other) || (depth > 1 && fits(other));
  // A file that declares `options.services = mkOption …` cannot be for a system that has `services.*` itself.
  const clashes = (other: string): boolean =>
    !isPeer(other) &&
    !!project.facts.get(other)?.options.some((prefix) => prefix.length === 1 && prefix[0] === names[0]) &&
    !!system &&
    host.systemModules(system).declares(names.slice(0, 1));

  const files = [...new Set(finder.filesFor(names))]
    .filter((other) => !seen.has(other) && fits(other) && !clashes(other))
    .sort((a, b) => Number(isPeer(b)) - Number(isPeer(a)));
  const modules = files.slice(0, LIMITS.declaringFiles).flatMap((other) => {
    seen.add(other);
    const opened = openedFile(evaluator, other, project).modules;
    const isExporter = kind !== "flake-parts" && !isPeer(other) && kindOfOther(other) === "flake-parts";
    return isExporter ? exportedModules(evaluator, opened, kind) : opened;
  });
  const call = peers.find((each) => each.call?.kind === kind && touches(each.call, names))?.call;
  return {
    modules: [...modules, ...(call ? modulesInCall(evaluator, call) : [])],
    indexedNames: () => finder.namesBelow(names, isOffered),
  };
}

/** The files of a configuration that are written against a system; undefined where it has no such part. */
function filesFor(
  { kind: own, files, homeFiles }: Configuration,
  kind: SystemKind,
): ReadonlySet<string> | undefined {
  if (own === kind || (own === undefined && homeFiles.size === 0)) return files;
  return kind === "home-manager" ? homeFiles : own === undefined ? files : undefined;
}

/** Whether the modules that are written inside a call declare anything on or below a path. */
function touches({ options, retired }: CallFacts, names: Names): boolean {
  return [...options, ...retired].some((prefix) =>
    prefix.every((name, index) => index >= names.length || names[index] === name),
  );
}

function modulesInCall(evaluator: EcosystemEvaluator, call: CallFacts): readonly Module[] {
  const open = (): Opened =>
    openModules(evaluator, [systemCallAt(evaluator, call.locator)?.modules() ?? UNKNOWN]);
  return openedOnce(evaluator, call, open).modules;
}

/** A module's `let` is worked out anew each time that it is opened, and may hold a whole project such as nixvim. */
function openedOnce(evaluator: EcosystemEvaluator, key: unknown, open: () => Opened): Opened {
  return evaluator.remember(openedOnce, key, () => evaluator.lazily(open, NOT_OPENED))();
}

function openedFile(evaluator: EcosystemEvaluator, path: string, project?: ProjectModules): Opened {
  const { host } = evaluator;
  const isOfInput = (each: string): boolean => host.projectFolderOf(each) === undefined;
  if (!project || !isOfInput(path)) return openedOnce(evaluator, path, () => openFile(evaluator, path));
  // A module of an input has no project of its own in which to look for its arguments.
  const providers = (word: string): Module[] =>
    [...project.facts.keys()]
      .filter((other) => isOfInput(other) && host.files.readText(other)?.includes(word))
      .flatMap((other) => openedFile(evaluator, other, project).modules);
  return openedOnce(evaluator, `input ${path}`, () =>
    openFile(evaluator, path, { special: () => undefined, providers }),
  );
}

/** With those of the first few files that it leads to, which are added to `seen`. The others are found by the index. */
function ownModules(evaluator: EcosystemEvaluator, module: Expr, seen: Set<string>): Module[] {
  const { file } = module;
  const project = projectAround(evaluator, file.path);
  const opened =
    module === file.root
      ? openedFile(evaluator, file.path)
      : openedOnce(evaluator, module, () => openModules(evaluator, [valueAt(evaluator, module)]));
  const modules = [...opened.modules];
  const pending = [...opened.files];
  for (const path of pending) {
    if (seen.has(path) || seen.size > LIMITS.submoduleFiles) continue;
    seen.add(path);
    const inner = openedFile(evaluator, path, project);
    modules.push(...inner.modules);
    pending.push(...inner.files);
  }
  return modules;
}
