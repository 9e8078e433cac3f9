import { basename, dirname, join } from "node:path";
import type { FileSystem } from "../../text/files";

/**
 * Files that nixpkgs and nixpkgs.lib have had for years. A project's own `lib` has a few at most.
 * The rarest comes first, so most folders cost one look-up.
 */
export const NIXPKGS_FILES: readonly string[] = [
  "lib/fixed-points.nix",
  "lib/customisation.nix",
  "lib/trivial.nix",
  "lib/attrsets.nix",
  "lib/lists.nix",
  "lib/strings.nix",
  "lib/modules.nix",
  "lib/options.nix",
  "lib/types.nix",
  "lib/default.nix",
];

const NIXPKGS_URLS = [
  /^(flake:|(github|gitlab|sourcehut):[^/]+\/)nixpkgs(\.lib|-channels)?(\/|$)/i,
  /\/nixpkgs(\.lib|-channels)?(\.git)?\/?($|(-\/)?(archive|tarball)\/)/i,
  /\/nixexprs\.tar\.\w+$/,
  // FlakeHub
  /\/f\/(pinned\/)?[^/]+\/nixpkgs(-weekly)?\//i,
];

/** Whether a folder is nixpkgs or nixpkgs.lib, when nothing else says that it is. */
export function isNixpkgsCheckout(folder: string, files: FileSystem): boolean {
  return NIXPKGS_FILES.every((name) => files.kindOf(join(folder, name)) === "file");
}

/** Whether a folder is the `pkgs` or the `nixos` of a nixpkgs, which have nearly all of its files. */
export function isBulkOfNixpkgs(folder: string, files: FileSystem): boolean {
  return ["pkgs", "nixos"].includes(basename(folder)) && isNixpkgsCheckout(dirname(folder), files);
}

/** For a path that is said to be nixpkgs or its `lib`: the folder that holds `lib/default.nix`. */
export function folderHoldingLib(path: string, files: FileSystem): string | undefined {
  const folders = basename(path) === "lib" ? [path, dirname(path)] : [path];
  return folders.find((folder) => files.kindOf(join(folder, "lib", "default.nix")) === "file");
}

/** Whether a URL or flake reference names nixpkgs, a fork of it, nixpkgs.lib or a channel. */
export function isNixpkgsUrl(url: string): boolean {
  const place = url.replace(/[?#].*/s, "");
  return NIXPKGS_URLS.some((pattern) => pattern.test(place));
}
