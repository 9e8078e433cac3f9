import { dirname, join, resolve } from "node:path";
import type { Candidate } from "../../features/search/model";
import { builderEntry, likelyBuilders, namesInPkgs, packagePathsFor } from "../../features/search/packages";
import { metaTextIn, pathsCalledIn } from "../../syntax/scans/packages";
import { entriesOf } from "../disk";
import { stampOf } from "../modules/clues";
import { SystemCache } from "../modules/system/cache";
import { statOf, textOrNothing } from "../read-file";
import type { Workspace } from "../workspace";

/**
 * The builders and packages of the `pkgs` that a folder means. The list is cached until a package comes or goes.
 * Its texts only serve ranking: what is shown of a package is read anew.
 */
export function* listPackages(
  workspace: Workspace,
  folder: string,
  onSlow: () => void,
): Generator<undefined, readonly Candidate[]> {
  const paths = packagePathsFor(workspace.evaluator, folder);
  if (!statOf(paths.allPackages)) return [];
  const shards = paths.isSharded ? entriesOf(paths.byName).map(({ name }) => join(paths.byName, name)) : [];
  const clues = [paths.allPackages, paths.byName, ...shards];
  const stamps = clues.map((clue) => [clue, stampOf(clue)] as const);
  const cache = new SystemCache<readonly Candidate[]>(workspace.cacheFolder, `packages\n${paths.base}`);
  const stored = cache.read();
  if (stored?.readings[0] && JSON.stringify(stored.stamps) === JSON.stringify(stamps))
    return stored.readings[0][1];

  onSlow();
  const listed = pathsCalledIn(textOrNothing(paths.allPackages) ?? "");
  const textOf = (name: string): string => {
    const path = listed.get(name);
    const file = path
      ? workspace.evaluator.fileOf(resolve(dirname(paths.allPackages), path))
      : paths.fileOf(name);
    return textOrNothing(file) ?? "";
  };
  const builders: Candidate[] = [];
  const packages: Candidate[] = [];
  for (const name of namesInPkgs(workspace.evaluator, folder)) {
    for (const path of likelyBuilders(workspace.evaluator, folder, name)) {
      const entry = builderEntry(workspace.evaluator, folder, path);
      if (entry) builders.push(entry);
      yield;
    }
    if (builders.at(-1)?.name === name && builders.at(-1)?.container === "pkgs") continue;
    const text = textOf(name);
    const [summary = "", description] = ["description", "longDescription"].map((field) =>
      metaTextIn(text, field),
    );
    // A copy, since a slice of a text keeps all of it in memory.
    packages.push(structuredClone({ kind: "package", container: "pkgs", name, summary, description }));
    yield;
  }
  const all = [...builders, ...packages];
  cache.write({ stamps, readings: [["packages", all, []]] });
  return all;
}
