import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import * as v from "valibot";
import writeFileAtomic from "write-file-atomic";
import { version } from "../../../../package.json";
import { textOrNothing } from "../read-file";
import type { StampedFacts } from "./module-reader";

const names = v.array(v.string());
const CACHE = v.object({
  version: v.literal(version),
  root: v.string(),
  files: v.array(
    v.tuple([
      v.string(),
      v.object({
        stamp: v.string(),
        facts: v.object({
          imports: names,
          homeImports: names,
          options: v.array(names),
          suppliesArguments: v.boolean(),
          hasGaps: v.boolean(),
          kind: v.optional(v.picklist(["nixos", "home-manager", "nix-darwin", "other"])),
        }),
      }),
    ]),
  ),
});

/** What was read of a system's modules before. A damaged cache, or another version's, counts as empty. */
export function readSystemCache(cacheFolder: string, root: string): [string, StampedFacts][] {
  try {
    const cache = v.parse(CACHE, JSON.parse(textOrNothing(cacheFile(cacheFolder, root)) ?? ""));
    return cache.root === root ? cache.files : [];
  } catch {
    return [];
  }
}

export function writeSystemCache(
  cacheFolder: string,
  root: string,
  files: readonly [string, StampedFacts][],
): void {
  const path = cacheFile(cacheFolder, root);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, JSON.stringify({ version, root, files }), { fsync: false });
  } catch {
    // Without a cache the modules are read again next time, which is only slower.
  }
}

function cacheFile(cacheFolder: string, root: string): string {
  return join(cacheFolder, "options", `${createHash("sha256").update(root).digest("hex").slice(0, 32)}.json`);
}
