import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

// Outside the project, or a Node among the packages would shadow ours in npm scripts.
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "nix-doc-lsp-tests");

/** The folder of some packages that are too large for every clone to install. `finish` completes a new one. */
export async function installedOnce(packages, finish = async (_folder) => {}) {
  const folder = join(CACHE, packages.join("-"));
  if (existsSync(folder)) return folder;
  console.log(`\n  installing ${packages[0]} into ${CACHE}`);
  mkdirSync(CACHE, { recursive: true });
  // Renamed only when complete, so an interrupted install is never taken for a good one.
  const partial = mkdtempSync(join(CACHE, "partial-"));
  try {
    writeFileSync(join(partial, "package.json"), '{ "private": true }\n');
    await npm(partial, "install", "--save-exact", "--ignore-scripts", ...packages);
    await finish(partial);
    if (!existsSync(folder)) renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}

export function npm(cwd, ...args) {
  return promisify(execFile)("npm", args, { cwd, maxBuffer: Infinity });
}
