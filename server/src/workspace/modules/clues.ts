// A clue is something that a reading consulted: a path, for its text or its listing, or one of the two forms below.
import { dirname } from "node:path";
import { isFrozen } from "../disk";
import { statOf } from "../read-file";

/** The settings and lock files, which decide where nixpkgs and a flake's inputs are. */
export const SETTINGS_CLUE = "settings";
const KIND = "kind of ";

/** Only whether a path is a file, a folder or absent. An edit does not change that. */
export function kindClue(path: string): string {
  return KIND + path;
}

/** The clues that a change to a path may touch. */
export function cluesOf(path: string): string[] {
  return [path, kindClue(path), dirname(path)];
}

/** A text that differs whenever the clue has changed on disk. */
export function stampOf(clue: string): string {
  const isKind = clue.startsWith(KIND);
  const path = isKind ? clue.slice(KIND.length) : clue;
  const stats = clue === SETTINGS_CLUE || isFrozen(path) ? undefined : statOf(path);
  if (!stats) return "";
  return isKind ? (stats.isDirectory() ? "folder" : "file") : `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
}
