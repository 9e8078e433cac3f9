import { accessSync, constants } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { buffer } from "node:stream/consumers";
import { decode, type Decoded, UnreadableFile } from "../../text/encoding";
import { LIMITS } from "../../text/limits";
import { isWithin } from "../../text/paths";
import { spelled } from "../../text/paths";
import { BARE_DISK, nixFilesBelow } from "../../workspace/files/walk";
import { repositoryAround } from "../../workspace/git/git";
import { unreadableProjectFile } from "../../workspace/project-file";
import { readTextFile, statOf, tooLarge } from "../../workspace/platform/read-file";
import type { Workspace } from "../../workspace/workspace";
import { WrongCall } from "../exit";
import { printError, Progress, shownPath } from "../terminal";

/** What a command works on. All paths are absolute. */
export interface Targets {
  /** The files and folders that were named. */
  readonly named: readonly string[];
  /** The Nix files in them, sorted, each once. */
  readonly files: readonly string[];
  /** The projects that they belong to, where their importers are looked for. */
  readonly roots: readonly string[];
  /** The content of the one file, where it came on standard input. */
  readonly input?: Buffer;
}

const FOLDER_ACCESS = constants.R_OK | constants.X_OK;
const OBSTACLES: Record<string, string> = {
  EACCES: "cannot be read: permission is denied",
  ELOOP: "cannot be read: its symbolic links form a loop",
};

export function targetsAt(paths: readonly string[]): Targets {
  const named = (paths.length > 0 ? paths : ["."]).map((path) => {
    const obstacle = obstacleAt(path, isFolder(path) ? FOLDER_ACCESS : constants.F_OK);
    if (obstacle) throw new WrongCall(`${path} ${obstacle}.`);
    return spelled(resolve(path));
  });
  const files = named.flatMap((path) =>
    isFolder(path) ? [...nixFilesBelow(BARE_DISK, path, { onEmpty: noteIfClosed })] : [path],
  );
  const roots = new Set(foldersOf(named).map(rootOf));
  return { named, files: [...new Set(files)].sort(), roots: [...roots].sort() };
}

export async function targetOnStandardInput(name: string, paths: readonly string[]): Promise<Targets> {
  if (paths.some((path) => path !== "-")) throw new WrongCall("With --stdin-filename, name no other paths.");
  const path = spelled(resolve(name));
  if (isFolder(path))
    throw new WrongCall(`--stdin-filename needs the name of a file, and ${name} is a folder.`);
  return { named: [path], files: [path], roots: [rootOf(dirname(path))], input: await buffer(process.stdin) };
}

/** To go on without a project file would loosen its gate, and rewrite the files that it ignores. */
export function requireProjectFiles(workspace: Workspace, { files }: Targets): void {
  for (const folder of new Set(files.map(dirname))) {
    const path = unreadableProjectFile(workspace, folder);
    if (path) throw new WrongCall(`Nothing of ${shownPath(path)} can be read. Correct it, or remove it.`);
  }
}

export function readTarget({ input }: Targets, path: string): Decoded | UnreadableFile {
  try {
    if (input) return input.length > LIMITS.fileBytes ? tooLarge(input.length) : decode(input);
    if (path.includes("\uFFFD") && !statOf(path))
      return new UnreadableFile("This file cannot be read: its name is not UTF-8.");
    return readTextFile(path);
  } catch (error) {
    if (error instanceof UnreadableFile) return error;
    throw error;
  }
}

/** The files, with a count on the terminal while they are gone through. */
export function* withProgress(verb: string, files: readonly string[]): Generator<string> {
  const progress = new Progress();
  try {
    for (const [index, path] of files.entries()) {
      progress.show(`${verb} file ${index + 1} of ${files.length}`);
      yield path;
    }
  } finally {
    progress.clear();
  }
}

/** A relative path with forward slashes, as reports and baselines hold it. */
export function nameFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** The folders among some paths, and those that hold the files among them. */
export function foldersOf(paths: readonly string[]): string[] {
  return [...new Set(paths.map((path) => (isFolder(path) ? path : dirname(path))))];
}

/** A folder that cannot be listed may hold no Nix at all, so it is mentioned but fails nothing. */
function noteIfClosed(folder: string): void {
  const obstacle = obstacleAt(folder, FOLDER_ACCESS);
  if (obstacle) printError(`${shownPath(folder)} ${obstacle}. It is passed over.`);
}

function obstacleAt(path: string, access: number): string | undefined {
  try {
    accessSync(path, access);
    return undefined;
  } catch (error) {
    return OBSTACLES[(error as NodeJS.ErrnoException).code ?? ""] ?? "does not exist";
  }
}

/** A file gets the same findings whether it is named alone or with its whole project. */
function rootOf(folder: string): string {
  return repositoryAround(folder) ?? (isWithin(process.cwd(), folder) ? process.cwd() : folder);
}
