import { dirname, sep } from "node:path";
import { LIMITS } from "../text/limits";
import { isFrozen } from "./disk";
import { realPathOf, statOf } from "./read-file";
import type { Workspace } from "./workspace";

/**
 * A file for `readFile`, if it is part of the workspace, of a nixpkgs or of the Nix store. Code that
 * is only opened must not bring the text of any other file, such as a key, into a hover or a reference.
 */
export function readDataFile(workspace: Workspace, path: string): string | undefined {
  if (workspace.sources.kindOf(path) !== "file" || (statOf(path)?.size ?? 0) > LIMITS.dataBytes)
    return undefined;
  const real = realPathOf(path);
  const liesIn = (root: string | undefined): boolean =>
    root !== undefined && real.startsWith(realPathOf(root) + sep);
  const isOwn =
    isFrozen(real) ||
    liesIn(workspace.folderOf(path)?.path) ||
    liesIn(workspace.locateNixpkgs(dirname(path)).found?.path);
  return isOwn && !real.includes(`${sep}.git${sep}`) ? workspace.sources.readText(path) : undefined;
}
