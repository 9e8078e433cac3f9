import type { DocEvaluator } from "../describe/doc-evaluator";
import type { Host } from "../evaluator/host";
import type { ModulesHost } from "./modules/model";
import type { NoteCatalog } from "./notes/catalog";

/** What the conventions ask of the world, beyond files. */
export interface EcosystemHost extends Host, ModulesHost {
  readonly catalog: NoteCatalog;
  /** The nixpkgs that files in a folder mean; it holds `lib/default.nix`. */
  nixpkgsFor(folder: string): string | undefined;
  /**
   * Why that nixpkgs is the folder's: the user `stated` it, it is `pinned`, or it is the `installed`
   * one and nothing is pinned. Undefined where the project's own nixpkgs is missing and another is used.
   */
  nixpkgsStanding(folder: string): "stated" | "pinned" | "installed" | undefined;
  /** The files of the project around `path` that hold a text, also as part of a name or in a comment. */
  filesHolding(path: string, text: string): readonly string[];
  /** The Nix files of the project around `path`. */
  projectFiles(path: string): ReadonlySet<string>;
  /** The workspace folder that a folder of a fetched input is read for. Any other folder stands for itself. */
  userFolderOf(folder: string): string;
  /** The folder of the workspace that holds a path. */
  projectFolderOf(path: string): string | undefined;
  /** The locked inputs of the flake in a folder. */
  flakeInputs(folder: string, lockName?: string): ReadonlyMap<string, LockedInput> | undefined;
  /**
   * Keeps plain data across keystrokes, until a file that was consulted for it changes. `read` is a top-level function,
   * and gets a new evaluator that knows neither callers nor modules.
   */
  lasting<T>(read: (evaluator: EcosystemEvaluator, key: string) => T, key: string): T;
  /** The installed Nix's own text, once it has been read. */
  builtinDoc(name: string): string | undefined;
}

export interface LockedInput {
  readonly path: string | undefined;
  readonly url: string;
  readonly revision: string | undefined;
  readonly isFlake: boolean;
  readonly isNixpkgs: boolean;
  inputs(): ReadonlyMap<string, LockedInput>;
}

/** An evaluator that has the conventions. `ecosystemEvaluator` makes one. */
export interface EcosystemEvaluator extends DocEvaluator {
  readonly host: EcosystemHost;
}
