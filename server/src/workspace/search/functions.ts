import { NO_PROJECT } from "../../ecosystem/modules/no-modules";
import { entriesIn, libEntries } from "../../features/search/entries";
import type { Entry } from "../../features/search/model";
import { LIMITS } from "../../text/limits";
import { nixFilesBelow } from "../files/walk";
import { derived, stored } from "../memory/derived";
import type { Workspace } from "../workspace";

/**
 * The functions of the workspace and of lib. It gives way after each file, and adds to `found` as it goes.
 * `home` has a lib even without folders.
 */
export function* listFunctions(
  workspace: Workspace,
  home: string,
  found: Entry[] = [],
): Generator<undefined, Entry[]> {
  const folders = workspace.folders.map(({ path }) => path);
  const roots = new Set([home, ...folders].map((each) => workspace.locateNixpkgs(each).found?.path ?? ""));
  const lib = [...roots].flatMap((nixpkgs) => functionsOfLib(workspace, nixpkgs));
  const places = new Set(lib.map(placeOf));
  found.push(...lib);
  const seen = new Set<string>();
  let left: number = LIMITS.indexedFiles;
  for (const folder of folders) {
    for (const path of nixFilesBelow(workspace.files, folder, { enters: () => --left > 0 })) {
      const own = --left > 0 && !seen.has(path) ? functionsIn(workspace, path) : [];
      seen.add(path);
      for (const entry of own) if (!places.has(placeOf(entry))) found.push(entry);
      yield;
    }
  }
  if (left <= 0)
    workspace.report(
      folders.at(-1) ?? home,
      `Search leaves out what lies past the first ${LIMITS.indexedFiles} files and folders.`,
    );
  return [...found.slice(lib.length), ...lib];
}

const functionsIn = derived(({ files, parser }, path: string): Entry[] => {
  const file = parser.parse(path, files.readText(path) ?? "");
  const entries = entriesIn(file);
  parser.release(file);
  return entries;
});

/** Reading them takes seconds. With no nixpkgs, our notes stand in. */
const functionsOfLib = stored("lib", (workspace, nixpkgs: string): Entry[] =>
  workspace.evaluate((evaluator) => libEntries(evaluator, nixpkgs || workspace.cacheFolder), {
    ...NO_PROJECT,
    nixpkgsFor: () => nixpkgs || undefined,
  }),
);

function placeOf({ path, start }: Entry): string {
  return `${path}:${start.line}:${start.character}`;
}
