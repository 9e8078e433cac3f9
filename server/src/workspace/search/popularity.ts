import { join } from "node:path";
import { namesUsedIn } from "../../features/search/popularity";
import { nixFilesBelow } from "../files/walk";
import { stored } from "../memory/derived";

/** How many files of `nixos/` use each name. */
export const popularityIn = stored("popularity", ({ files }, nixpkgs: string): [string, number][] => {
  const counts = new Map<string, number>();
  for (const path of nixFilesBelow(files, join(nixpkgs, "nixos"))) {
    // A copy, since a slice of a text keeps all of it in memory.
    for (const name of namesUsedIn(files.readText(path) ?? ""))
      counts.set(counts.has(name) ? name : structuredClone(name), (counts.get(name) ?? 0) + 1);
  }
  return [...counts].filter(([, count]) => count > 1);
});
