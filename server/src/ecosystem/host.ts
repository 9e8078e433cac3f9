import type { DocEvaluator } from "../describe/doc-evaluator";
import type { Host } from "../evaluator/host";
import type { FileSystem } from "../text/files";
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
  /** The folder of the workspace that holds a path. */
  projectFolderOf(path: string): string | undefined;
  /** The locked inputs of the flake in a folder. */
  flakeInputs(folder: string): ReadonlyMap<string, LockedInput> | undefined;
  /** Keeps what is worked out from a file or a folder across keystrokes, until it changes. One use for each path. */
  lasting<T>(path: string, read: (files: FileSystem) => T): T;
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
