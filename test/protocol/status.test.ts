import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CancellationTokenSource, ProgressType } from "vscode-jsonrpc/node";
import { eventually } from "../editors/support/eventually";
import { serveLib } from "../editors/support/lib-server";
import { startServer } from "../support/program";
import { NIXPKGS } from "../support/project";

describe("the nixpkgs status", () => {
  let client, lib;
  const changes = () => client.received.filter(({ method }) => method === "nixDoc/statusChanged").length;
  const status = async () => (await client.request("nixDoc/status", {})).nixpkgs;
  const configure = (settings) => {
    client.settings = settings;
    return client.notify("workspace/didChangeConfiguration", { settings: null });
  };

  beforeEach(async () => {
    lib = await serveLib();
    client = await startServer({}, { settings: {}, env: { NIX_DOC_LSP_LIB_URL: lib.url } });
  });
  afterEach(() => {
    client.stop();
    lib.stop();
  });

  it("tells of a change only a client that has asked", async () => {
    await configure({ nixpkgs: NIXPKGS });
    assert.deepEqual(await status(), { path: NIXPKGS, source: "setting", why: "the nixpkgs setting" });
    await configure({ nixpkgs: NIXPKGS, features: { hover: false } });
    await status();
    assert.equal(changes(), 0);
    await configure({});
    await eventually(() => assert.equal(changes(), 1));
    assert.equal(await status(), null);
  });

  it("reports a download's progress, and then uses the copy", async () => {
    const steps = [];
    client.connection.onProgress(new ProgressType(), "token", ({ kind }) => steps.push(kind));
    assert.equal(await status(), null);
    const { path } = await client.request("nixDoc/downloadLib", { workDoneToken: "token" });
    const found = await status();
    assert.deepEqual([found.path, found.source, found.version], [path, "download", "25.05"]);
    assert.deepEqual([...new Set(steps)], ["begin", "report", "end"]);
    assert.equal(changes(), 1);
  });

  it("fails with the cause", async () => {
    lib.answer = (response) => response.writeHead(404).end();
    await assert.rejects(client.request("nixDoc/downloadLib", {}), /the server answered 404/);
    assert.equal(await status(), null);
  });

  it("stops a download that is cancelled", async () => {
    const source = new CancellationTokenSource();
    lib.answer = () => source.cancel();
    await assert.rejects(client.request("nixDoc/downloadLib", {}, source.token), { code: -32800 });
    assert.equal(await status(), null);
  });
});

describe("the status of a project that writes no docs", () => {
  it("says that missing docs are hints, until its action has written a project file", async () => {
    const text = `{ ${Array.from({ length: 10 }, (_, at) => `f${at} = x: x;`).join(" ")} }`;
    const client = await startServer({ "lib.nix": text });
    try {
      const textDocument = { uri: pathToFileURL(join(client.root, "lib.nix")).href };
      const notices = async () =>
        (await client.request("nixDoc/status", { textDocument })).notices.filter(({ action }) => action);
      const [{ text: said, action }] = await notices();
      assert.equal(said, "Missing docs are hints");
      await client.request("workspace/executeCommand", action);
      assert.deepEqual(await notices(), []);
      await assert.rejects(client.request("workspace/executeCommand", action), /already exists/);
    } finally {
      client.stop();
    }
  });
});
