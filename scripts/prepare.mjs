// Builds when npm installs or packs the project. In a global install, npm leaves out the build tools.
import { existsSync } from "node:fs";

const { env } = process;
const hasTools = existsSync(new URL("../node_modules/esbuild", import.meta.url));
const isFromGit = env._PACOTE_NO_PREPARE_ !== undefined;

if (!hasTools && isFromGit && env.npm_config_install_links !== "true") {
  console.error(
    "Add --install-links: from a git URL, `npm install --global` links to a folder that it then deletes.",
  );
  process.exit(1);
}
env.npm_config_global = "false";
await import(hasTools ? "./build.mjs" : "./setup.mjs");
