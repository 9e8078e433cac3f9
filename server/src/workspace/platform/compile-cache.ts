import { existsSync, mkdirSync } from "node:fs";
import nodeModule from "node:module";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { cacheFolder } from "./cache-folder";

/** Node has these from 22.8 and 22.10 on. */
const node = nodeModule as { enableCompileCache?(folder: string): unknown; flushCompileCache?(): void };

/** By then the first answers are out. */
const SAVE_AFTER_MS = 1000;

/**
 * Has Node keep what it compiles from now on, for a quicker start next time. NODE_COMPILE_CACHE and
 * NODE_DISABLE_COMPILE_CACHE win over this.
 */
export function enableCompileCache(): void {
  try {
    const folder = join(cacheFolder(process.env, homedir()), "compiled");
    if (!node.enableCompileCache || !isAbsolute(folder)) return;
    makeFolder(folder);
    node.enableCompileCache(folder);
  } catch {
    // There is no home folder to write in, as in a Nix build.
    return;
  }
  // Node writes the cache at exit, which a server that its editor kills never reaches.
  setTimeout(() => node.flushCompileCache?.(), SAVE_AFTER_MS).unref();
}

/** Node's own way to make parents never returns below a folder such as /proc. */
function makeFolder(path: string): void {
  if (existsSync(path) || dirname(path) === path) return;
  makeFolder(dirname(path));
  mkdirSync(path);
}
