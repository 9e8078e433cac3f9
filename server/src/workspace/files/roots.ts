// Finds the project of a file that lies in no folder that the editor has named, as in a classic `/etc/nixos`.
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { foldersUpFrom, isWithin } from "../../text/paths";
import { locateNixpkgs } from "../nixpkgs/locate";
import type { Settings } from "../settings";
import type { Folder, Workspace } from "../workspace";

/** The nearest folder with one of these is a project's top. */
const TOP_MARKS = ["flake.nix", ".git", ".nix-doc.json"];
/** Failing that, the outermost with one of these, since `hosts/a/` may have one too. */
const ENTRY_FILES = ["configuration.nix", "darwin-configuration.nix", "home.nix", "default.nix", "shell.nix"];

/** The editor's folders, and the projects of the open files outside them. */
export function withFoundProjects(
  workspace: Workspace,
  given: readonly Folder[],
  settings: Settings,
  openFiles: readonly string[],
): Folder[] {
  const strays = openFiles
    .filter((file) => !given.some(({ path }) => isWithin(path, file)) && !workspace.isFetched(file))
    .flatMap((file) => {
      const path = rootAround(workspace, file);
      return path === undefined ? [] : { file, path, settings };
    });
  // Going to a definition opens a file of nixpkgs, which is no project of the user's.
  const used = [...(strays.length > 0 ? given : []), ...strays].flatMap(
    ({ path: folder, settings: { nixpkgs: setting } }) => {
      const nixpkgs = locateNixpkgs({ setting, folder }, workspace.surroundings).found?.path;
      return nixpkgs === undefined || isWithin(nixpkgs, folder) ? [] : nixpkgs;
    },
  );
  const own = strays.filter(({ file }) => !used.some((nixpkgs) => isWithin(nixpkgs, file)));
  return [...given, ...[...new Set(own.map(({ path }) => path))].sort().map((path) => ({ path, settings }))];
}

function rootAround(workspace: Workspace, file: string): string | undefined {
  const folders = foldersUpFrom(dirname(file)).filter((folder) => mayBeProject(workspace, folder));
  const has = (names: readonly string[]) => (folder: string) =>
    names.some((name) => workspace.files.kindOf(join(folder, name)));
  return folders.find(has(TOP_MARKS)) ?? folders.findLast(has(ENTRY_FILES)) ?? folders[0];
}

/** To read all of a home folder, even one that is a git repository, would take long and mix projects. */
function mayBeProject({ surroundings: { home } }: Workspace, folder: string): boolean {
  return !isWithin(folder, home) && folder !== tmpdir();
}
