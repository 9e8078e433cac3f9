// Runs each front end once on the examples, and keeps its bytecode for a quicker start.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";

export async function writeBytecode(root) {
  const nixpkgs = join(root, "test/fixtures/nixpkgs");
  const home = mkdtempSync(join(tmpdir(), "nix-doc-build-"));
  const preload = ["--require", join(root, "scripts/keep-bytecode.cjs")];
  const start = (...args) =>
    spawn(process.execPath, [...preload, join(root, "dist/nix-doc-lsp.js"), ...args], {
      cwd: join(root, "examples"),
      env: { HOME: home },
      stdio: ["pipe", "pipe", "inherit"],
    });
  const check = start("check", "--nixpkgs", nixpkgs);
  check.stdout.resume();
  const server = start("--stdio");
  await Promise.all([
    once(check, "exit"),
    once(server, "exit"),
    edit(server, join(root, "examples"), nixpkgs),
  ]);
  rmSync(home, { recursive: true });
}

/** What an editor asks in its first moments. */
async function edit(server, folder, nixpkgs) {
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.onClose(() => connection.dispose());
  connection.onRequest("workspace/configuration", () => []);
  connection.listen();
  await connection.sendRequest("initialize", {
    rootUri: pathToFileURL(folder).href,
    capabilities: {
      workspace: { configuration: true },
      textDocument: { diagnostic: {}, hover: { contentFormat: ["markdown"] } },
    },
    initializationOptions: { nixpkgs, workspaceTrusted: false },
  });
  await connection.sendNotification("initialized", {});
  const library = readFileSync(join(folder, "lib/net.nix"), "utf8");
  for (const text of [library, "{ lib, ... }: { networking.hostName = lib.foldr (a: b: a) 0 [ ]; }"]) {
    const textDocument = {
      uri: pathToFileURL(join(folder, "a.nix")).href,
      languageId: "nix",
      version: 1,
      text,
    };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    await connection.sendRequest("textDocument/diagnostic", { textDocument });
    await connection.sendRequest("textDocument/hover", {
      textDocument,
      position: { line: 0, character: 44 },
    });
  }
  await connection.sendNotification("exit");
}
