import { dirname, join } from "node:path";
import type { Evaluator } from "../../evaluator/evaluator";
import type { EcosystemEvaluator } from "../host";
import { nixpkgsRoot } from "../nixpkgs/root";

/** Where a package set keeps its files, as absolute paths. */
export interface PackagePaths {
  /** Holds `stdenv` and `build-support`. */
  readonly base: string;
  /** Holds `stage.nix` and `splice.nix`. */
  readonly stages: string;
  readonly allPackages: string;
  readonly aliases: string;
  /** `pkgs/by-name/he/hello/package.nix` for `hello`. */
  fileOf(name: string): string;
  /** The folder of such packages. */
  readonly byName: string;
  /** Whether they lie in folders of two letters, as in `by-name/he/hello`. */
  readonly isSharded: boolean;
  readonly python: {
    readonly table: string;
    readonly aliases: string;
    readonly modules: string;
    /** Holds the builder and the hooks. */
    readonly tools: string;
  };
}

export function packagePathsAt(evaluator: Evaluator, root: string): PackagePaths {
  return hasStdenv(evaluator, root) ? flatPaths(root) : nixpkgsPaths(evaluator, join(root, "pkgs"));
}

/** The top of the package set that files in a folder mean: the one that they lie in, or else their nixpkgs. */
export function packageRoot(evaluator: EcosystemEvaluator, folder: string): string {
  return ownPackageRoot(evaluator, folder) ?? nixpkgsRoot(evaluator, folder);
}

/** A project with its own `stdenv` is a package set itself, and nixpkgs' packages are not the ones it means. */
function ownPackageRoot(evaluator: Evaluator, folder: string): string | undefined {
  return evaluator.remember(ownPackageRoot, folder, () => {
    if (hasStdenv(evaluator, join(folder, "pkgs"))) return folder;
    const outer = dirname(folder) === folder ? undefined : ownPackageRoot(evaluator, dirname(folder));
    // nixpkgs' own `pkgs` folder has a `stdenv` too.
    return hasStdenv(evaluator, folder) && outer !== dirname(folder) ? folder : outer;
  });
}

/** The sorted names of the packages that have a folder each. */
export function packagesIn(
  { host }: EcosystemEvaluator,
  folder: string,
  isSharded: boolean,
): readonly string[] {
  return host.lasting(isSharded ? foldersInShards : foldersIn, folder);
}

function foldersIn({ host }: EcosystemEvaluator, folder: string): string[] {
  return [...(host.files.list(folder) ?? [])].flatMap(([name, kind]) => (kind === "directory" ? name : []));
}

function foldersInShards(evaluator: EcosystemEvaluator, folder: string): string[] {
  return foldersIn(evaluator, folder)
    .flatMap((shard) => foldersIn(evaluator, join(folder, shard)))
    .sort();
}

function nixpkgsPaths(evaluator: Evaluator, base: string): PackagePaths {
  const byName = join(base, "by-name");
  const shardOf = (name: string): string => name.slice(0, 2).toLowerCase();
  return {
    base,
    stages: join(base, "top-level"),
    allPackages: join(base, "top-level", "all-packages.nix"),
    aliases: join(base, "top-level", "aliases.nix"),
    fileOf: (name) => join(byName, shardOf(name), name, "package.nix"),
    byName,
    isSharded: evaluator.host.files.kindOf(byName) === "directory",
    python: {
      table: join(base, "top-level", "python-packages.nix"),
      modules: join(base, "development", "python-modules"),
      aliases: join(base, "top-level", "python-aliases.nix"),
      tools: join(base, "development", "interpreters", "python"),
    },
  };
}

/** As in corepkgs: `stdenv` at the top, and each package in `pkgs/<name>`. */
function flatPaths(base: string): PackagePaths {
  return {
    base,
    stages: join(base, "stdenv"),
    allPackages: join(base, "top-level.nix"),
    aliases: join(base, "stdenv", "aliases.nix"),
    fileOf: (name) => join(base, "pkgs", name, "default.nix"),
    byName: join(base, "pkgs"),
    isSharded: false,
    python: {
      table: join(base, "python", "packages.nix"),
      modules: join(base, "python", "pkgs"),
      aliases: join(base, "python", "aliases.nix"),
      tools: join(base, "python"),
    },
  };
}

function hasStdenv({ host }: Evaluator, folder: string): boolean {
  return host.files.kindOf(join(folder, "stdenv", "generic", "make-derivation.nix")) === "file";
}
