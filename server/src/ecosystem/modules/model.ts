import type { OptionIndex } from "./options/option-index";

/** Which options a module is written against. `other` is any further use of the module system. */
export type SystemKind = "nixos" | "home-manager" | "nix-darwin" | "flake-parts" | "other";

/** A copy of nixpkgs, home-manager, nix-darwin or flake-parts. */
export interface ModuleSystem {
  readonly kind: SystemKind;
  readonly root: string;
  /** A folder of the project that uses it, which decides what lib is. */
  readonly user: string;
}

/** A path of options. An undefined name is one that is computed, or of the user's choice. */
export type Names = readonly (string | undefined)[];

/** The first few names of the paths of some options. */
export interface Declared {
  readonly options: readonly (readonly string[])[];
  /** Those that are renamed or removed. */
  readonly retired: readonly (readonly string[])[];
}

/** What the index keeps of some modules. Plain data. */
export interface ModuleFacts extends Declared {
  readonly imports: readonly string[];
  /** Files that they give to home-manager, through `home-manager.users` or `sharedModules`. */
  readonly homeImports: readonly string[];
  /** Whether they set `_module.args`, `specialArgs` or the like. */
  readonly providesArguments: boolean;
  /** Whether they may bring options that were not found, as by an import that cannot be read. */
  readonly hasGaps: boolean;
  /** Whether their arguments might tell more, as with `options.services.${name}` or `imports = [ ./${host} ]`. */
  readonly mayNeedArguments: boolean;
  readonly guess?: KindGuess | undefined;
}

/** What a file's own text and path say of its system. */
export interface KindGuess {
  readonly kind: SystemKind;
  /** True where it sets options that only this system has. */
  readonly isSure: boolean;
}

/** How to find a call such as `nixosSystem { … }` again. */
export type Locator =
  | { readonly file: string; readonly output: string; readonly host: string }
  | { readonly file: string; readonly ordinal: number };

/** A call that makes a configuration, with the facts of the modules that are written inside it. */
export interface CallFacts extends ModuleFacts {
  readonly locator: Locator;
  readonly kind: SystemKind;
  /** Where the call is written. */
  readonly file: string;
  readonly start: number | undefined;
}

/** Modules that are evaluated together. Without a call, it is a file that nothing imports, and its imports. */
export interface Configuration {
  readonly call: CallFacts | undefined;
  readonly kind: SystemKind | undefined;
  readonly files: ReadonlySet<string>;
  /** The home-manager modules inside a NixOS or nix-darwin configuration. */
  readonly homeFiles: ReadonlySet<string>;
}

export interface ProjectModules {
  readonly configurations: readonly Configuration[];
  readonly facts: ReadonlyMap<string, ModuleFacts>;
  readonly options: OptionIndex;
  /** Whether modules may be imported in ways that were not found. */
  readonly hasGaps: boolean;
}

/** Which of many files declare which options. */
export type OptionFinder = Pick<OptionIndex, "filesFor" | "namesBelow" | "declares">;

/** What the reading of modules asks of the world. */
export interface ModulesHost {
  /** The modules of the workspace folder that holds `path`. Ask `projectAround`, which knows when they do not count. */
  projectModules(path: string): ProjectModules | undefined;
  systemModules(system: ModuleSystem): OptionFinder;
}
