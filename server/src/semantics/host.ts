import type { SyntaxFile } from "../syntax/tree";
import type { FileSystem } from "../text/files";
import type { ModuleSystem, ProjectModules } from "./modules/model";
import type { OptionIndex } from "./modules/option-index";

/** All that evaluation may ask of the world. Whoever provides it drops the evaluator when an answer changes. */
export interface Host {
  readonly files: FileSystem;
  syntaxOf(path: string): SyntaxFile | undefined;
  /** The nixpkgs that files in a folder mean; it holds `lib/default.nix`. */
  nixpkgsFor(folder: string): string | undefined;
  /** The locked inputs of the flake in a folder. */
  flakeInputs(folder: string): ReadonlyMap<string, LockedInput> | undefined;
  /** Where `<name>` leads. */
  searchPath(name: string): string | undefined;
  /** Files of the workspace that may name `path`, as far as they are known yet. */
  referrersOf(path: string): readonly string[];
  /**
   * What is known of the modules of the workspace that holds `path`. They are read in the
   * background, and only once someone `insists`.
   */
  projectModules(path: string, insists: boolean): ProjectModules | undefined;
  /** The modules that come with a system, once they have been read in the background. */
  systemModules(system: ModuleSystem): OptionIndex | undefined;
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
