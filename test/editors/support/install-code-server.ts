import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const IS_OLDEST = Boolean(process.env.NIX_DOC_OLDEST_VSCODE);
/** The oldest is the nearest release to the VS Code that the manifest asks for, on that one's Node. */
const [CODE_SERVER, NODE] = IS_OLDEST
  ? ["code-server@4.93.1", "node@20.9.0"]
  : ["code-server@4.139.1", "node@24.21.0"];

// Outside the project, or this Node would shadow ours in npm scripts.
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "nix-doc-lsp-tests");

/** The Node and entry script of code-server, which is installed on first use. */
export async function installedCodeServer() {
  const folder = join(CACHE, `${CODE_SERVER}-${NODE}`);
  if (!existsSync(folder)) await install(folder);
  return {
    node: join(folder, "node_modules/node/bin/node"),
    entry: join(folder, "node_modules/code-server/out/node/entry.js"),
  };
}

async function install(folder) {
  console.log(`\n  installing ${CODE_SERVER} into ${CACHE}`);
  mkdirSync(CACHE, { recursive: true });
  // Renamed only when complete, so an interrupted install is never taken for a good one.
  const partial = mkdtempSync(join(CACHE, "partial-"));
  const vscode = join(partial, "node_modules/code-server/lib/vscode");
  try {
    writeFileSync(join(partial, "package.json"), '{ "private": true }\n');
    await npm(partial, "install", "--save-exact", "--ignore-scripts", CODE_SERVER, NODE);
    await npm(partial, "rebuild", "node");
    // Only newer releases come with it built.
    if (IS_OLDEST) await npm(partial, "rebuild", "argon2", "--build-from-source");
    await npm(vscode, "install", "--omit=dev", "--legacy-peer-deps", "--ignore-scripts");
    await npm(vscode, "rebuild", "@vscode/spdlog", "@vscode/native-watchdog");
    if (!existsSync(folder)) renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}

function npm(cwd, ...args) {
  return promisify(execFile)("npm", args, { cwd, maxBuffer: Infinity });
}
