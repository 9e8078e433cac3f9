import { isAbsolute, join } from "node:path";
import { channelFolders, configurationFolders } from "./nix-folders";
import { lookUpInRegistries } from "./registry";
import type { Surroundings } from "./surroundings";

export interface SearchPathMatch {
  /** The entry as written, such as `nixpkgs=flake:nixpkgs`. */
  entry: string;
  /** `NIX_PATH`, or the configuration file. */
  setBy: string;
  /** Undefined where the entry is a URL, or names something that is not on this machine. */
  path: string | undefined;
}

type SearchPathEntry = Omit<SearchPathMatch, "path">;

/** One entry. A URL's scheme, or `flake:`, takes its colon with it. */
const ENTRY = /(?:[^:]*=)?(?:(?:https?|file|git|s3|ssh):(?=\/\/)|channel:|flake:)[^:]*|[^:]+/g;

/** The file or folder that `<name>` stands for, as in `<home-manager/nixos>`. */
export function resolveSearchPath(name: string, surroundings: Surroundings): string | undefined {
  for (const { path } of searchPathMatches(name, surroundings)) if (path !== undefined) return path;
  return channelFolders(surroundings)
    .map((folder) => join(folder, name))
    .find((path) => surroundings.files.kindOf(path) !== undefined);
}

/** The entries of the search path that have `name`, or that are meant to. Channels are not among them. */
export function* searchPathMatches(name: string, surroundings: Surroundings): Generator<SearchPathMatch> {
  for (const { entry, setBy } of searchPath(surroundings)) {
    const equals = entry.indexOf("=");
    const prefix = entry.slice(0, Math.max(equals, 0));
    if (prefix !== "" && name !== prefix && !name.startsWith(`${prefix}/`)) continue;
    const root = rootOf(entry.slice(equals + 1), surroundings);
    const path = root === undefined ? undefined : join(root, name.slice(prefix.length));
    if (path !== undefined && surroundings.files.kindOf(path)) yield { entry, setBy, path };
    else if (prefix !== "") yield { entry, setBy, path: undefined };
  }
}

/** Splits `NIX_PATH` as Nix does. */
export function splitSearchPath(value: string): string[] {
  return value.match(ENTRY) ?? [];
}

function searchPath(surroundings: Surroundings): SearchPathEntry[] {
  const { NIX_PATH } = surroundings.env;
  if (NIX_PATH !== undefined) return splitSearchPath(NIX_PATH).map((entry) => ({ entry, setBy: "NIX_PATH" }));

  // An editor started from the desktop often lacks the variable.
  let entries: SearchPathEntry[] = [];
  for (const folder of configurationFolders(surroundings).toReversed()) {
    const setBy = join(folder, "nix.conf");
    const text = surroundings.files.readText(setBy) ?? "";
    for (const [, extra, value = ""] of text.matchAll(/^\uFEFF?[ \t]*(extra-)?nix-path[ \t]+=([^#\n]*)/gm)) {
      const added = (value.match(/\S+/g) ?? []).map((entry) => ({ entry, setBy }));
      entries = extra ? [...entries, ...added] : added;
    }
  }
  return entries;
}

/** A relative entry is left out: it depends on the folder that Nix is run from. */
function rootOf(target: string, surroundings: Surroundings): string | undefined {
  const place = target.replace(/^flake:/, "");
  if (isAbsolute(place)) return place;
  if (place === target) return undefined;
  return lookUpInRegistries(place, surroundings).find(({ path }) => path !== undefined)?.path;
}
