import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import { folderWith } from "../../support/environment";
import { bareEnvironment } from "../../support/project";
import { eventually } from "./eventually";
import { installedCodeServer } from "./install-code-server";

const FLAGS = [
  "--bind-addr=127.0.0.1:0",
  "--auth=none",
  "--disable-telemetry",
  "--disable-update-check",
  "--disable-proxy",
];

/** Starts code-server on loopback in a fresh home that holds only the given extensions and settings. */
export async function startCodeServer({ extensions, settings, env: extraEnv, asksForTrust }) {
  const { node, entry } = await installedCodeServer();
  const HOME = folderWith({
    ".local/share/code-server/User/settings.json": JSON.stringify(settings),
    // Extensions get the environment of a login shell, which may reset PATH.
    ".profile": 'export PATH="$TEST_PATH"\n',
  });
  const PATH = extraEnv?.PATH ?? process.env.PATH;
  // Nothing else is inherited: a developer's NIX_PATH or VS Code terminal would change the results.
  const env = {
    PATH,
    TEST_PATH: PATH,
    SHELL: "/bin/sh",
    ...bareEnvironment(),
    HOME,
    EXTENSIONS_GALLERY: "{}",
    ...extraEnv,
  };
  const installs = extensions.flatMap((vsix) => ["--install-extension", vsix]);
  await promisify(execFile)(node, [entry, ...installs], { env });

  const flags = asksForTrust ? FLAGS : [...FLAGS, "--disable-workspace-trust"];
  const server = spawn(node, [entry, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(server, "exit");
  const killGroup = () => {
    process.off("exit", killGroup).off("SIGINT", interrupt).off("SIGTERM", interrupt);
    try {
      process.kill(-server.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  };
  // A detached group does not get the terminal's Ctrl+C.
  const interrupt = () => process.exit(130);
  process.prependListener("exit", killGroup).on("SIGINT", interrupt).on("SIGTERM", interrupt);

  return {
    url: await listeningUrl(server),
    /** The ids of our language servers, once they pass the test. They run from the fresh home. */
    serverProcesses: (test) =>
      eventually(async () => {
        const { stdout } = await promisify(execFile)("ps", ["-A", "-ww", "-o", "pid=,args="]);
        const ours = stdout
          .split("\n")
          .filter((line) => line.includes(HOME) && line.includes("nix-doc-lsp.js"));
        const ids = ours.map((line) => parseInt(line));
        assert.ok(test(ids), ours.join("\n"));
        return ids;
      }),
    async stop() {
      killGroup();
      await exited;
    },
  };
}

function listeningUrl(server) {
  return new Promise<string>((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output += chunk;
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (url) resolve(url);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`code-server stopped before it listened:\n${output}`)));
  });
}
