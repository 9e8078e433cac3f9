import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { version } from "../../package.json";
import { folderWith, requireProgram, ROOT } from "../support/environment";
import { bareEnvironment } from "../support/project";

const LIBRARY = "{\n  /** Adds one. */\n  next = n: n + 1;\n  twice = n: n * 2;\n}\n";

describe("the program, installed elsewhere with no compiler", function () {
  this.timeout(15 * 60_000);
  let PATH, repository;

  const run = (command, args, cwd) => {
    // An outer `npm test` describes this project in the environment.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^npm_(?:package|lifecycle)|^npm_config_\w*prefix$/.test(name),
    );
    // No native module may get round the missing compiler by downloading a binary.
    const env = { ...Object.fromEntries(inherited), PATH, npm_config_build_from_source: "true" };
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  };
  const install = (prefix, ...args) =>
    run(
      "npm",
      ["install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", ...args],
      prefix,
    );

  before(function () {
    requireProgram(this, "git");
    PATH = folderOfPrograms("node", "npm", "git", "sh", "env", "bash", "basename", "sed", "uname");
    repository = folderWith();
    // The files as they are now, so that a change is tested before it is committed.
    const names = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], ROOT);
    for (const name of names.split("\0").filter((each) => each && existsSync(join(ROOT, each))))
      cpSync(join(ROOT, name), join(repository, name));
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
    run("git", ["init"], repository);
    run("git", ["add", "."], repository);
    run("git", [...identity, "commit", "--no-verify", "--no-gpg-sign", "--message=copy"], repository);
  });

  it("works from npm pack", async () => {
    const prefix = folderWith();
    run("npm", ["pack", "--pack-destination", prefix], ROOT);
    install(prefix, "--global", "--prefix", prefix, `./nix-doc-lsp-${version}.tgz`);
    assert.deepEqual(
      readdirSync(join(prefix, "lib/node_modules/nix-doc-lsp")).filter((name) => name !== "README.md"),
      ["LICENSE", "dist", "docs", "package.json", "schemas"],
    );
    await assertWorks(join(prefix, "bin", "nix-doc-lsp"), PATH);
  });

  it("works from a git URL", async () => {
    const prefix = folderWith({ "package.json": "{}" });
    install(prefix, `git+${pathToFileURL(repository).href}`);
    await assertWorks(join(prefix, "node_modules", ".bin", "nix-doc-lsp"), PATH);
  });

  it("works from a git URL, globally, and says which flag that takes", async () => {
    const prefix = folderWith();
    const args = ["--global", "--prefix", prefix, `git+${pathToFileURL(repository).href}`];
    assert.throws(() => install(prefix, ...args), /Add --install-links/);
    install(prefix, "--install-links", ...args);
    await assertWorks(join(prefix, "bin", "nix-doc-lsp"), PATH);
  });
});

/** A folder for PATH that holds these programs and no other. */
function folderOfPrograms(...names) {
  const folder = folderWith();
  for (const name of names) {
    const path = process.env.PATH.split(delimiter)
      .map((each) => join(each, name))
      .find((each) => existsSync(each));
    if (path) symlinkSync(path, join(folder, name));
  }
  return folder;
}

async function assertWorks(program, PATH) {
  const cwd = folderWith({ "lib/default.nix": LIBRARY });
  const options = { cwd, env: { ...bareEnvironment(), PATH } };
  const output = (...args) => String(execFileSync(program, args, options));

  assert.equal(output("--version").trim(), version);
  const { diagnostics } = JSON.parse(output("check", "--format", "json"));
  assert.ok(diagnostics.some(({ code, line }) => code === "missing-doc" && line === 4));
  output("generate", "lib", "--format", "html", "--output", "site");
  const page = readFileSync(join(cwd, "site", "index.html"), "utf8");
  const assets = [...page.matchAll(/"([\w./-]+\.(?:css|js))"/g)].map((match) => match[1]);
  assert.match(page, /Adds one\./);
  assert.ok(assets.length > 1);
  for (const asset of assets) assert.ok(existsSync(join(cwd, "site", asset)), asset);

  const server = spawn(program, ["--stdio"], options);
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
