import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

/**
 * The full path of a program such as `nix`. A project must never choose what we run, so two kinds of
 * `PATH` entry are skipped: relative ones, and the `node_modules/.bin` folders that `npx` adds.
 */
export function findNixProgram(name: string, env: Record<string, string | undefined>): string | undefined {
  if (/[/\\]/.test(name)) return undefined;
  const fileName = process.platform === "win32" ? `${name}.exe` : name;
  return (env.PATH ?? env.Path ?? "")
    .split(delimiter)
    .filter((folder) => isAbsolute(folder) && !folder.split(/[/\\]/).includes("node_modules"))
    .map((folder) => join(folder, fileName))
    .find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
