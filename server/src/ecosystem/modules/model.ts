import type { OptionIndex } from "./options/option-index";

/** Which options a module is written against. `other` is any further use of the module system. */
export type SystemKind = "nixos" | "home-manager" | "nix-darwin" | "other";

/** A copy of nixpkgs, home-manager or nix-darwin. */
export interface ModuleSystem {
  readonly kind: SystemKind;
  readonly root: string;
  /** A folder of the project that uses it, which decides what lib is. */
  readonly user: string;
}

/** What the index keeps of a module file, together with the modules written inside it. Plain data. */
export interface ModuleFacts {
  readonly imports: readonly string[];
  /** Files that it gives to home-manager, through `home-manager.users` or `sharedModules`. */
  readonly homeImports: readonly string[];
  /** The first few names of the path of each option that it declares. */
  readonly options: readonly (readonly string[])[];
  /** Whether it mentions `_module.args`, `specialArgs` or the like. */
  readonly suppliesArguments: boolean;
  /** Whether it imports something that cannot be read. */
  readonly hasGaps: boolean;
  /** What its own text gives away. */
  readonly kind?: SystemKind | undefined;
}

/** How to find a call such as `nixosSystem { … }` again. */
export type Locator =
  | { readonly file: string; readonly output: string; readonly host: string }
  | { readonly file: string; readonly ordinal: number };

/** Modules that are evaluated together. Without a locator, it is a file that nothing imports, and its imports. */
export interface Configuration {
  readonly locator: Locator | undefined;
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
