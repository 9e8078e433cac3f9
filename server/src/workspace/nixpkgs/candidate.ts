export type NixpkgsSource =
  "setting" | "checkout" | "flake" | "npins" | "niv" | "nix-path" | "registry" | "channel" | "download";

/** A place where something says that nixpkgs is. */
export interface NixpkgsCandidate {
  source: NixpkgsSource;
  /** Who says so, as a phrase: "the input nixpkgs in /project/flake.lock". */
  origin: string;
  /** Undefined where the source is not on this machine. */
  path: string | undefined;
}

/** What came of asking one source. */
export interface Attempt {
  source: NixpkgsSource;
  outcome: string;
}
