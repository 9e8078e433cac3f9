import { join } from "node:path";
import * as v from "valibot";
import { FLAKE_REFERENCE, folderOfReference, urlOfReference, type FlakeReference } from "./flake-reference";
import { jsonReader } from "./json-file";
import { configurationFolders } from "./nix-folders";
import type { Surroundings } from "./surroundings";

const readRegistry = jsonReader(
  "flake registry",
  v.object({
    version: v.literal(2),
    // Nix writes null once the last entry is removed.
    flakes: v.nullish(v.array(v.object({ from: FLAKE_REFERENCE, to: FLAKE_REFERENCE })), []),
  }),
);

export interface RegistryMatch {
  file: string;
  url: string;
  /** Undefined where the entry is not pinned, or its source is not on this machine. */
  path: string | undefined;
}

interface RegistryEntry {
  file: string;
  from: FlakeReference;
  to: FlakeReference;
}

/**
 * What the user's and the system's registry give for a name such as `nixpkgs` or `nixpkgs/nixos-25.05`.
 * The global registry is left out: it names branches, which only the network can resolve.
 */
export function lookUpInRegistries(name: string, surroundings: Surroundings): RegistryMatch[] {
  const entries = configurationFolders(surroundings).flatMap((folder): RegistryEntry[] => {
    const file = join(folder, "registry.json");
    const registry = readRegistry(file, surroundings);
    return typeof registry === "string" ? [] : registry.flakes.map((entry) => ({ file, ...entry }));
  });
  return entries
    .filter(({ from }) => indirectName(from) === name)
    .map(({ file, to }) => {
      const target = followAliases(to, entries);
      return { file, url: urlOfReference(target), path: folderOfReference(target, surroundings) };
    });
}

function followAliases(start: FlakeReference, entries: readonly RegistryEntry[]): FlakeReference {
  const visited = new Set<FlakeReference>();
  let reference = start;
  while (reference.type === "indirect" && !visited.has(reference)) {
    visited.add(reference);
    const name = indirectName(reference);
    reference = entries.find(({ from }) => indirectName(from) === name)?.to ?? reference;
  }
  return reference;
}

function indirectName({ type, id, ref, rev }: FlakeReference): string | undefined {
  return type === "indirect" ? [id, ref, rev].filter(Boolean).join("/") : undefined;
}
