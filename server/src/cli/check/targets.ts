import { dirname, relative, resolve, sep } from "node:path";
import { buffer } from "node:stream/consumers";
import { decode, type Decoded, UnreadableFile } from "../../text/encoding";
import { LIMITS } from "../../text/limits";
import { nixFilesBelow } from "../../workspace/file-walk";
import { repositoryAround } from "../../workspace/git";
import { readTextFile, statOf, tooLarge } from "../../workspace/read-file";
import { WrongCall } from "../exit";
import { Progress } from "../terminal";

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

export function targetsAt(paths: readonly string[]): Targets {
  const named = (paths.length > 0 ? paths : ["."]).map((path) => {
    if (!statOf(path)) throw new WrongCall(`${path} does not exist.`);
    return resolve(path);
  });
  const files = named.flatMap((path) => (isFolder(path) ? [...nixFilesBelow(path)] : [path]));
  const folders = new Set(named.map((path) => (isFolder(path) ? path : dirname(path))));
  return { named, files: [...new Set(files)].sort(), roots: [...new Set([...folders].map(rootOf))].sort() };
}

export async function targetOnStandardInput(name: string, paths: readonly string[]): Promise<Targets> {
  if (paths.some((path) => path !== "-")) throw new WrongCall("With --stdin-filename, name no other paths.");
  const path = resolve(name);
  if (isFolder(path))
    throw new WrongCall(`--stdin-filename needs the name of a file, and ${name} is a folder.`);
  return { named: [path], files: [path], roots: [rootOf(dirname(path))], input: await buffer(process.stdin) };
}

export function readTarget({ input }: Targets, path: string): Decoded | UnreadableFile {
  try {
    if (!input) return readTextFile(path);
    return input.length > LIMITS.fileBytes ? tooLarge(input.length) : decode(input);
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

export function isWithin(outer: string, path: string): boolean {
  return (path + sep).startsWith(outer.endsWith(sep) ? outer : outer + sep);
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** A file gets the same findings whether it is named alone or with its whole project. */
function rootOf(folder: string): string {
  return repositoryAround(folder) ?? (isWithin(process.cwd(), folder) ? process.cwd() : folder);
}
