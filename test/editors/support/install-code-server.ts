import { join } from "node:path";
import { installedOnce, npm } from "./install-once";

const IS_OLDEST = Boolean(process.env.NIX_DOC_OLDEST_VSCODE);
/** The oldest is the nearest release to the VS Code that the manifest asks for, on that one's Node. */
const [CODE_SERVER, NODE] = IS_OLDEST
  ? ["code-server@4.93.1", "node@20.9.0"]
  : ["code-server@4.139.1", "node@24.21.0"];

/** The Node and entry script of code-server, which is installed on first use. */
export async function installedCodeServer() {
  const folder = await installedOnce([CODE_SERVER, NODE], async (partial) => {
    const vscode = join(partial, "node_modules/code-server/lib/vscode");
    await npm(partial, "rebuild", "node");
    // Only newer releases come with it built.
    if (IS_OLDEST) await npm(partial, "rebuild", "argon2", "--build-from-source");
    await npm(vscode, "install", "--omit=dev", "--legacy-peer-deps", "--ignore-scripts");
    await npm(vscode, "rebuild", "@vscode/spdlog", "@vscode/native-watchdog");
  });
  return {
    node: join(folder, "node_modules/node/bin/node"),
    entry: join(folder, "node_modules/code-server/out/node/entry.js"),
  };
}
