import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, SocketMessageReader, SocketMessageWriter } from "vscode-jsonrpc/node";
import { spelled } from "../../server/src/text/paths";
import { declaring, nixpkgsWith } from "../modules/support";
import { folderWith } from "../support/environment";
import { FULL_CLIENT, hoverText, PROGRAM, runProgram, useServers } from "../support/program";
import { bareEnvironment } from "../support/project";

const SCALE =
  "{\n  /**\n    Scales `n`.\n\n    # Inputs\n\n    `n`\n    : $1.\n  */\n  scale = ‸n: 2 * n;\n}";
const sentTo = (client, wanted) =>
  client.received.filter(({ method }) => method === wanted).map(({ params }) => params);

describe("what the server offers", () => {
  const start = useServers();
  const push = async (client, features) => {
    await client.notify("workspace/didChangeConfiguration", { settings: { nixDoc: { features } } });
    // Two answers later, the server has had the client's reply too.
    for (const query of ["a", "b"]) await client.request("workspace/symbol", { query });
  };

  it("is what is switched on at the start", async () => {
    const { capabilities: usual } = await start({}, { capabilities: {} });
    assert.deepEqual([usual.renameProvider, usual.inlayHintProvider], [true, undefined]);
    const features = { rename: false, outline: false, inlayHints: true };
    const { capabilities } = await start({}, { capabilities: {}, settings: { features } });
    assert.deepEqual(
      [capabilities.renameProvider, capabilities.documentSymbolProvider, capabilities.inlayHintProvider],
      [undefined, undefined, true],
    );
  });

  it("follows the settings later, where the client can register", async () => {
    const capabilities = { textDocument: { rename: { dynamicRegistration: true, prepareSupport: true } } };
    const client = await start({}, { capabilities, settings: { features: { rename: false } } });
    await push(client, { rename: true });
    const [{ registrations }] = sentTo(client, "client/registerCapability");
    const [{ id, method, registerOptions }] = registrations;
    assert.deepEqual([method, registerOptions.prepareProvider], ["textDocument/rename", true]);
    await push(client, { rename: false });
    assert.deepEqual(sentTo(client, "client/unregisterCapability"), [{ unregisterations: [{ id, method }] }]);
  });

  it("needs a restart where it cannot, and says so", async () => {
    const client = await start({}, { capabilities: {} });
    await push(client, { inlayHints: true });
    assert.match(sentTo(client, "window/showMessage")[0].message, /inlayHints.*initialization options/);
  });

  it("has plain patterns to watch", async () => {
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    const client = await start({}, { capabilities });
    await push(client, {});
    const [{ registrations }] = sentTo(client, "client/registerCapability");
    const patterns = registrations[0].registerOptions.watchers.map(({ globPattern }) => globPattern);
    assert.ok(patterns.includes("**/*.nix") && patterns.every((pattern) => !pattern.includes("{")));
  });

  it("includes the rename of an argument with its doc, as linked tab stops", async () => {
    const workspaceEdit = { documentChanges: true, snippetEditSupport: true };
    const renames = async (capabilities, text) => {
      const client = await start({}, { capabilities });
      const { textDocument, position } = await client.open("a.nix", text);
      const params = {
        textDocument,
        range: { start: position, end: position },
        context: { diagnostics: [] },
      };
      return (await client.request("textDocument/codeAction", params)).filter(({ title }) =>
        title.startsWith("Rename"),
      );
    };
    const takingSnippets = { ...FULL_CLIENT, workspace: { workspaceEdit } };
    const [{ edit }] = await renames(takingSnippets, SCALE);
    assert.equal(
      edit.documentChanges[0].edits[0].snippet.value,
      "    Scales `${1:n}`.\n\n    # Inputs\n\n    `${1:n}`\n    : \\$1.\n  */\n  scale = ${1:n}: 2 * ${1:n}",
    );
    assert.deepEqual(await renames(FULL_CLIENT, SCALE), []);
    assert.deepEqual(await renames(takingSnippets, "{ scale = ‸n: n; }"), []);
  });

  it("leaves the indentation of a stub to a client that knows `asIs` alone", async () => {
    const stubFor = async (valueSet) => {
      const completionItem = { snippetSupport: true, insertTextModeSupport: { valueSet } };
      const client = await start({}, { capabilities: { textDocument: { completion: { completionItem } } } });
      const place = await client.open("a.nix", "{\n    /**‸\n    f = x: x;\n}");
      const [{ textEdit, insertTextMode }] = (await client.request("textDocument/completion", place)).items;
      return [/\n( *)\*\//.exec(textEdit.newText)[1].length, insertTextMode];
    };
    assert.deepEqual(await stubFor([1]), [0, undefined]);
    assert.deepEqual(await stubFor([1, 2]), [4, 1]);
  });
});

describe("with no workspace folder", () => {
  const start = useServers();
  const initialize = { workspaceFolders: null };
  const USE = "{ boot.a = 1; my.lam‸p = 1; }";
  const lamp = declaring("my.lamp", "Lights up.");

  for (const [title, name, files] of [
    ["beside it", "a.nix", { "lamp.nix": lamp }],
    [
      "of the outermost configuration",
      "hosts/a/configuration.nix",
      { "configuration.nix": "{ }", "m/lamp.nix": lamp },
    ],
    ["of its flake", "hosts/a/b.nix", { "flake.nix": "{ }", "m/lamp.nix": lamp }],
  ]) {
    it(`a file has the options ${title}`, async () => {
      const client = await start({ ...files, [name]: "{ }" }, { initialize });
      assert.match(await hoverText(client, await client.open(name, USE)), /Lights up/);
    });
  }

  it("a home folder is no project", async () => {
    const home = folderWith({ ".git/HEAD": "", "other/lamp.nix": lamp, "own/a.nix": "{ }" });
    const client = await start(home, { initialize, env: { HOME: home } });
    assert.equal(await hoverText(client, await client.open("own/a.nix", USE)), undefined);
  });

  it("the nixpkgs that a definition leads to gets no findings", async () => {
    const nixpkgs = nixpkgsWith({});
    const client = await start({}, { initialize, settings: { nixpkgs } });
    const theirs = await client.open(pathToFileURL(join(nixpkgs, "lib/basics.nix")).href, "{ a = ");
    const count = async () => (await client.request("textDocument/diagnostic", theirs)).items.length;
    assert.equal(await count(), 1);
    await client.open("a.nix", "{ }");
    assert.equal(await count(), 0);
  });
});

describe("a path", () => {
  it("has one spelling of its drive", () => {
    assert.deepEqual(["c:\\nixpkgs", "C:\\nixpkgs", "/c:/a"].map(spelled), [
      "C:\\nixpkgs",
      "C:\\nixpkgs",
      "/c:/a",
    ]);
  });
});

describe("the transports of the specification", () => {
  for (const flags of [
    "--socket PORT",
    "--socket=PORT",
    "--port=PORT",
    "--socket --port PORT",
    "--pipe PIPE",
  ]) {
    it(`include ${flags}`, async () => {
      const pipe = join(folderWith(), "pipe");
      const editor = createServer().listen(flags.includes("PIPE") ? pipe : { port: 0, host: "127.0.0.1" });
      await once(editor, "listening");
      const args = flags
        .split(" ")
        .map((word) => word.replace("PORT", editor.address()["port"]).replace("PIPE", pipe));
      const child = spawn(process.execPath, [PROGRAM, ...args], { env: bareEnvironment() });
      const [socket] = await once(editor, "connection");
      const connection = createMessageConnection(
        new SocketMessageReader(socket),
        new SocketMessageWriter(socket),
      );
      connection.listen();
      const result = await connection.sendRequest("initialize", { capabilities: {} });
      connection.dispose();
      socket.destroy();
      editor.close();
      await once(child, "exit");
      assert.equal(result["serverInfo"].name, "nix-doc-lsp");
    });
  }

  it("name the cause of a wrong call", () => {
    for (const [args, cause] of [
      [["--socket", "many"], /needs a port/],
      [["--pipe"], /needs the name/],
      [["--pipe", join(folderWith(), "absent")], /cannot be reached.*ENOENT/],
    ]) {
      const { status, stderr } = runProgram(args);
      assert.equal(status, 2);
      assert.match(stderr, cause);
    }
  });
});
