import assert from "node:assert/strict";
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { CancellationTokenSource } from "vscode-jsonrpc/node";
import { PROGRAM, useServers } from "../support/program";

const HOVER = "textDocument/hover";
const CALL = "{ lib }: lib.fol‸dr";

describe("the server's life", () => {
  const start = useServers();

  it("ends with 0 after shutdown, and refuses requests in between", async () => {
    const client = await start();
    const place = await client.open("a.nix", CALL);
    assert.equal(await client.request("shutdown"), null);
    await assert.rejects(client.request(HOVER, place), { code: -32600 });
    await client.notify("exit");
    assert.equal(await client.exited, 0);
  });

  it("ends with 1 without a shutdown, and when its input closes", async () => {
    const [told, cut] = [await start(), await start()];
    await told.notify("exit");
    cut.child.stdin.end();
    assert.deepEqual([await told.exited, await cut.exited], [1, 1]);
  });

  it("ends when the editor's process is gone", async () => {
    const editor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
    const client = await start({}, { initialize: { processId: editor.pid } });
    editor.stdin.end();
    assert.equal(await client.exited, 1);
  });

  it("speaks over Node's IPC, and tolerates --clientProcessId", async () => {
    const child = fork(PROGRAM, ["--node-ipc", `--clientProcessId=${process.pid}`], { execArgv: [] });
    child.send({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
    const [{ result }] = await once(child, "message");
    child.kill();
    assert.equal(result.serverInfo.name, "nix-doc-lsp");
  });

  it("refuses requests before initialize, and a second initialize", async () => {
    const child = fork(PROGRAM, ["--node-ipc"], { execArgv: [] });
    const codeOf = async (id, method, params) => {
      child.send({ jsonrpc: "2.0", id, method, params });
      return (await once(child, "message"))[0].error?.code;
    };
    const handshake = { capabilities: {} };
    const codes = [
      await codeOf(1, HOVER, {}),
      await codeOf(2, "initialize", handshake),
      await codeOf(3, "initialize", handshake),
    ];
    child.kill();
    assert.deepEqual(codes, [-32002, undefined, -32600]);
  });

  it("writes nothing but protocol to standard output", async () => {
    const chunks = [];
    const client = await start(
      { "flake.lock": "{" },
      { settings: { nixpkgs: 1 }, onOutput: (chunk) => chunks.push(chunk) },
    );
    await client.request(HOVER, await client.open("a.nix", CALL));
    await client.request("shutdown");
    let rest = Buffer.concat(chunks);
    let count = 0;
    for (; rest.length > 0; count++) {
      const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(rest.toString());
      assert.equal(
        JSON.parse(rest.subarray(header.length, header.length + Number(length)).toString()).jsonrpc,
        "2.0",
      );
      rest = rest.subarray(header.length + Number(length));
    }
    assert.ok(count >= 3);
  });

  it("answers a cancelled request with the code for that", async () => {
    const client = await start();
    const place = await client.open("a.nix", CALL);
    // The server waits for these settings, and the request waits with it.
    let release;
    client.settingsReady = new Promise((done) => (release = done));
    await client.notify("workspace/didChangeConfiguration", { settings: null });
    const source = new CancellationTokenSource();
    const answer = client.request(HOVER, place, source.token);
    source.cancel();
    await assert.rejects(client.request("unknown/method"), { code: -32601 });
    release();
    await assert.rejects(answer, { code: -32800 });
  });

  it("logs a request that fails, and goes on", async () => {
    const client = await start();
    const place = await client.open("a.nix", CALL);
    assert.equal(await client.request(HOVER, { textDocument: place.textDocument }), null);
    assert.ok(
      client.received.some(({ method, params }) => method === "window/logMessage" && params.type === 1),
    );
    assert.match((await client.request(HOVER, place)).contents.value, /Combines/);
  });
});
