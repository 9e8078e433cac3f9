import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { version } from "../../package.json";
import { folderWith, ROOT } from "../support/environment";
import { PROGRAM } from "../support/program";
import { bareEnvironment } from "../support/project";

const LIBRARY = "{\n  /** Adds one. */\n  next = n: n + 1;\n  twice = n: n * 2;\n}\n";

/** A clone of the files as they are now, so that a change is tested before it is committed. */
export function freshClone() {
  const clone = folderWith();
  const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" });
  const names = git(ROOT, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const name of names.filter((each) => each && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, name), join(clone, name));
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  git(clone, "init");
  git(clone, "add", ".");
  git(clone, ...identity, "commit", "--no-verify", "--no-gpg-sign", "--message=copy");
  return clone;
}

/** The file behind a program on PATH, if there is one. */
export function which(name) {
  const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  const path = paths.find((each) => existsSync(each));
  return path && realpathSync(path);
}

/** An installed program gives the demo's findings, writes a site and answers a hover. */
export async function assertWorks(program, PATH) {
  const cwd = folderWith({ "lib/default.nix": LIBRARY });
  cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
  const options = { cwd, env: { ...bareEnvironment(), PATH } };
  const output = (...args) => String(execFileSync(program, args, options));

  assert.equal(output("--version").trim(), version);
  const demo = output("check", "examples");
  assert.match(demo, /warning\[missing-doc\]/);
  assert.equal(demo, String(execFileSync(process.execPath, [PROGRAM, "check", "examples"], options)));

  output("generate", "lib", "--format", "html", "--output", "site");
  const page = readFileSync(join(cwd, "site", "index.html"), "utf8");
  const assets = [...page.matchAll(/"([\w./-]+\.(?:css|js))"/g)].map((match) => match[1]);
  assert.match(page, /Adds one\./);
  assert.ok(assets.length > 1);
  for (const asset of assets) assert.ok(existsSync(join(cwd, "site", asset)), asset);

  await assertServes(program, [], PATH);
}

export async function assertServes(command, args, PATH) {
  const cwd = folderWith({ "lib/default.nix": LIBRARY });
  const server = spawn(command, [...args, "--stdio"], { cwd, env: { ...bareEnvironment(), PATH } });
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  try {
    await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
    const { contents } = await connection.sendRequest("textDocument/hover", {
      textDocument: { uri: pathToFileURL(join(cwd, "lib/default.nix")).href },
      position: { line: 2, character: 3 },
    });
    assert.match(contents.value, /Adds one\./);
  } finally {
    connection.dispose();
    server.kill();
  }
}
