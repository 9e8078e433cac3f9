import { basename, dirname } from "node:path";
import { attrsOf } from "../../evaluator/attrs";
import { UNKNOWN, type Value } from "../../evaluator/values";
import { LIMITS } from "../../text/limits";
import type { EcosystemEvaluator } from "../host";
import { type Module, type ModuleArguments, NOT_OPENED, type Opened, openFile, openModules } from "./open";

/** So many modules in one folder, as in `plugins/by-name/`, are taken to be all of a kind. */
const CROWDED = 30;
/** How many of them are opened to learn what that kind declares. */
const SAMPLES = 3;
/** A file that is this many imports from the top declares a project's main options, or lists those that do. */
const NEAR = 4;

export type PartlyOpened = Opened & { readonly passedOver: readonly string[] };

/** Modules that are evaluated together, as by `evalModules` or `submodule`. Files are opened when a question needs them. */
export class ModuleSet implements ModuleArguments {
  /** The modules that were given, with the files that they name. */
  readonly roots: () => Opened;
  private readonly openers = new Map<string, () => Opened>();
  private readonly opened = new Map<string, Opened>();

  constructor(
    private readonly evaluator: EcosystemEvaluator,
    modules: () => Value,
    readonly specialArgs: () => Value = () => UNKNOWN,
  ) {
    this.roots = this.opener("", () => openModules(evaluator, [modules()], this));
  }

  special(name: string): Value | undefined {
    const value = attrsOf(this.evaluator, this.specialArgs()).get(name)?.force();
    return value?.kind === "unknown" && !value.selection ? undefined : value;
  }

  providers(): readonly Module[] {
    return [...this.opened.values()].flatMap(({ modules }) => modules);
  }

  all(): Opened {
    return this.open(() => true);
  }

  /**
   * The files that are wanted with all that they import, and of the others those near the top, or with `isThorough`
   * at any depth. Of a crowded folder, only a few stand for the rest.
   */
  open(isWanted: (path: string) => boolean = () => false, isThorough = false): PartlyOpened {
    const roots = this.roots();
    const modules = [...roots.modules];
    /** How many imports lead to each file from the top, or from a file that is wanted. */
    const depths = new Map<string, number>();
    const met = new Set<string>();
    let { hasGaps } = roots;
    const take = ({ files }: Opened, depth: number): void => {
      const crowd = crowdAmong(files);
      const isNear = isThorough || depth <= NEAR || depths.size < CROWDED;
      for (const path of files) {
        met.add(path);
        if (depths.has(path) || depths.size >= LIMITS.indexedModules) continue;
        if (isWanted(path)) depths.set(path, 0);
        else if (isNear && !crowd.has(path) && depths.size < LIMITS.unsoughtModules) depths.set(path, depth);
      }
    };
    take(roots, 1);
    for (const [path, depth] of depths) {
      const opened = this.file(path);
      modules.push(...opened.modules);
      hasGaps ||= opened.hasGaps;
      take(opened, depth + 1);
    }
    const passedOver = [...met].filter((path) => !depths.has(path));
    return { modules, files: [...depths.keys()], hasGaps: hasGaps || passedOver.length > 0, passedOver };
  }

  private file(path: string): Opened {
    const open = (): Opened => openFile(this.evaluator, path, this);
    if (!this.openers.has(path)) this.openers.set(path, this.opener(path, open));
    return this.openers.get(path)?.() ?? NOT_OPENED;
  }

  private opener(path: string, open: () => Opened): () => Opened {
    return this.evaluator.lazily(() => {
      const result = this.evaluator.budget.apart(open);
      this.opened.set(path, result);
      return result;
    }, NOT_OPENED);
  }
}

/** `plugins/oil.nix` and `plugins/oil/default.nix` are both `oil` in `plugins`. */
export function folderAndName(path: string): [string, string] {
  const named = basename(path) === "default.nix" ? dirname(path) : path;
  return [dirname(named), basename(named, ".nix")];
}

/** The files of crowded folders, but for a few samples. */
function crowdAmong(files: readonly string[]): ReadonlySet<string> {
  const byFolder = new Map<string, string[]>();
  for (const path of files.length < CROWDED ? [] : files) {
    const [folder] = folderAndName(path);
    if (!byFolder.get(folder)?.push(path)) byFolder.set(folder, [path]);
  }
  return new Set([...byFolder.values()].flatMap((all) => (all.length < CROWDED ? [] : all.slice(SAMPLES))));
}
