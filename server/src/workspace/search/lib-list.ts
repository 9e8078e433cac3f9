import { sep } from "node:path";
import { libEntries } from "../../features/search/entries";
import type { Entry } from "../../features/search/model";
import { ModuleReader } from "../modules/reader";
import { Readings } from "../modules/readings";
import type { Workspace } from "../workspace";

/** The functions of the lib that a folder uses. Reading them takes seconds, so they are cached unless lib is being edited. */
export function listLib(workspace: Workspace, nixpkgs: string | undefined, folder: string): Entry[] {
  const isEdited = workspace.folders.some(
    ({ path }) => `${nixpkgs}${sep}`.startsWith(path + sep) || path.startsWith(`${nixpkgs}${sep}`),
  );
  if (nixpkgs === undefined || isEdited) return libEntries(workspace.evaluator, folder);
  // Loading `node:crypto` would slow every start.
  const { SystemCache } = require("../modules/system/cache") as typeof import("../modules/system/cache");
  const cache = new SystemCache<Entry[]>(workspace.cacheFolder, `lib\n${nixpkgs}`);
  const readings = new Readings((reader) => reader.evaluate((evaluator) => libEntries(evaluator, folder)));
  const stored = cache.read();
  const isFresh = stored !== undefined && readings.restore(stored);
  const reader = new ModuleReader(
    workspace.evaluator.host,
    undefined,
    ModuleReader.ownSources(workspace.parser),
  );
  const entries = readings.get(nixpkgs, reader);
  reader.close();
  if (!isFresh) cache.write(readings.store([nixpkgs]));
  return entries;
}
