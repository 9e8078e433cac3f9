import { join } from "node:path";
import { namesUsedIn } from "../../features/search/popularity";
import { nixFilesBelow } from "../file-walk";
import { textOrNothing } from "../read-file";
import { SystemCache } from "../modules/system/cache";
import { stampOf } from "../modules/clues";

/** It only breaks near ties, so it is read again only when the list of modules changes. */
export function* readPopularity(
  nixpkgs: string,
  cacheFolder: string,
): Generator<undefined, Map<string, number>> {
  const list = join(nixpkgs, "nixos", "modules", "module-list.nix");
  const cache = new SystemCache<[string, number][]>(cacheFolder, `popularity\n${nixpkgs}`);
  const stored = cache.read();
  if (stored?.stamps[0]?.[1] === stampOf(list)) return new Map(stored.readings[0]?.[1]);
  const counts = new Map<string, number>();
  for (const path of nixFilesBelow(join(nixpkgs, "nixos"))) {
    // A copy, since a slice of a text keeps all of it in memory.
    for (const name of namesUsedIn(textOrNothing(path) ?? ""))
      counts.set(counts.has(name) ? name : structuredClone(name), (counts.get(name) ?? 0) + 1);
    yield;
  }
  const repeated = [...counts].filter(([, count]) => count > 1);
  if (repeated.length > 0)
    cache.write({ stamps: [[list, stampOf(list)]], readings: [["popularity", repeated, []]] });
  return new Map(repeated);
}
