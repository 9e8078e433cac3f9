import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { documented, IN_ORDER, setOf, UNDOCUMENTED } from "../check/support";
import { FULL_CLIENT, startServer } from "../support/program";
import { NIXPKGS } from "../support/project";

const PUBLISH = "textDocument/publishDiagnostics";
const REFRESH = "workspace/diagnostic/refresh";
const OFF = '{ "rules": { "missing-doc": "off" } }';
const REFERRING = "let lib = import ./base.nix; in {\n  /** Like `lib.text.first`. */\n  one = lib;\n}";

describe("diagnostics", () => {
  let client;
  afterEach(() => client.stop());
  const sent = (wanted) =>
    client.received.filter(({ method }) => method === wanted).map(({ params }) => params);
  const codesOf = (diagnostics) => diagnostics?.map(({ code }) => code).join(" ");

  /** Waits for something that the server does by itself. The test's time limit ends the wait. */
  async function until(holds) {
    while (!holds() && !client.child.killed) await sleep(10);
  }

  describe("pulled", () => {
    const pull = async (name) =>
      (await client.request("textDocument/diagnostic", { textDocument: { uri: client.uriOf(name) } })).items;

    it("follow the buffer, and are never pushed as well", async () => {
      client = await startServer({ "closed.nix": UNDOCUMENTED });
      await client.open("lib.nix", UNDOCUMENTED);
      const [{ range, severity, ...rest }] = await pull("lib.nix");
      assert.deepEqual([range.start, severity], [{ line: 1, character: 2 }, 2]);
      assert.deepEqual(Object.keys(rest), ["source", "code", "message"]);
      await client.change("lib.nix", IN_ORDER);
      assert.deepEqual(await pull("lib.nix"), []);
      assert.equal(codesOf(await pull("closed.nix")), "missing-doc");
      assert.deepEqual(await pull("gone.nix"), []);
      assert.deepEqual(sent(PUBLISH), []);
    });

    it("wait for a pause in typing, while other requests are answered", async () => {
      client = await startServer();
      await client.open("lib.nix", IN_ORDER);
      await pull("lib.nix");
      const answers = [];
      const place = await client.change("lib.nix", "{ twice = ‸");
      const halfTyped = pull("lib.nix").then((items) => answers.push(codesOf(items)));
      await client.request("textDocument/hover", place);
      answers.push("hover");
      await client.change("lib.nix", UNDOCUMENTED);
      await halfTyped;
      assert.deepEqual(answers, ["hover", "missing-doc"]);
    });

    it("leave out the nixpkgs that the workspace only uses", async () => {
      const uri = pathToFileURL(join(NIXPKGS, "lib/basics.nix")).href;
      client = await startServer();
      assert.deepEqual(await pull(uri), []);
      client.stop();
      client = await startServer(NIXPKGS);
      assert.match(codesOf(await pull(uri)), /missing-doc/);
    });

    it("point at the other side and the rule's page, where the client takes that", async () => {
      const publishDiagnostics = { relatedInformation: true, codeDescriptionSupport: true };
      const textDocument = { ...FULL_CLIENT.textDocument, publishDiagnostics };
      client = await startServer({}, { capabilities: { ...FULL_CLIENT, textDocument } });
      await client.open("lib.nix", setOf(documented("add", ["old"], ["new"])));
      const [{ relatedInformation, codeDescription }] = await pull("lib.nix");
      assert.equal(relatedInformation[0].location.range.start.line, 9);
      assert.match(codeDescription.href, /#stale-argument$/);
      assert.match(readFileSync(fileURLToPath(codeDescription.href), "utf8"), /^#+ `?stale-argument`?$/m);
    });

    it("are asked for again when the project file appears", async () => {
      client = await startServer();
      await client.open("lib.nix", UNDOCUMENTED);
      await pull("lib.nix");
      const before = sent(REFRESH).length;
      writeFileSync(join(client.root, ".nix-doc.json"), OFF.replace("{", '{ "rule": 1,'));
      const changes = [{ uri: client.uriOf(".nix-doc.json"), type: 1 }];
      await client.notify("workspace/didChangeWatchedFiles", { changes });
      await until(() => sent(REFRESH).length > before);
      assert.deepEqual(await pull("lib.nix"), []);
      assert.match(sent("window/showMessage")[0].message, /\.nix-doc\.json: Line 1: .*Did you mean "rules"/);
    });

    it("have a switch for docs and one for syntax", async () => {
      client = await startServer();
      await client.open("lib.nix", "{\n  twice = x: x;\n  broken = ;\n}");
      for (const [features, codes] of [
        [{}, "missing-doc syntax-error"],
        [{ syntaxErrors: false }, "missing-doc"],
        [{ diagnostics: false }, "syntax-error"],
      ]) {
        client.settings = { features };
        await client.notify("workspace/didChangeConfiguration", { settings: null });
        assert.equal(codesOf(await pull("lib.nix")), codes);
      }
    });
  });

  describe("pushed", () => {
    // It could pull, but cannot be told when to.
    const capabilities = { textDocument: { diagnostic: {} } };
    const start = async (files) => (client = await startServer(files, { capabilities }));
    const latest = (name) => sent(PUBLISH).findLast(({ uri }) => uri === client.uriOf(name));
    const untilShown = (name, codes) => until(() => codesOf(latest(name)?.diagnostics) === codes);

    it("carry the version, and are cleared on close", async () => {
      await start();
      assert.equal(client.capabilities.diagnosticProvider, undefined);
      const { textDocument } = await client.open("lib.nix", IN_ORDER);
      for (const text of ["{", "{ a", UNDOCUMENTED]) await client.change("lib.nix", text);
      await untilShown("lib.nix", "missing-doc");
      assert.equal(latest("lib.nix").version, 4);
      await client.notify("textDocument/didClose", { textDocument });
      await untilShown("lib.nix", "");
    });

    it("follow the project file without a watcher, and the settings", async () => {
      await start({ ".nix-doc.json": OFF });
      await client.open("lib.nix", UNDOCUMENTED);
      await untilShown("lib.nix", "");
      rmSync(join(client.root, ".nix-doc.json"));
      await untilShown("lib.nix", "missing-doc");
      const settings = { nixDoc: { features: { diagnostics: false } } };
      await client.notify("workspace/didChangeConfiguration", { settings });
      await untilShown("lib.nix", "");
    });

    it("follow an imported file, in a buffer and on disk", async () => {
      await start({ "base.nix": "{ text.first = 1; }" });
      await client.open("lib.nix", REFERRING);
      await untilShown("lib.nix", "");
      const { textDocument } = await client.open("base.nix", "{ text.second = 1; }");
      await untilShown("lib.nix", "broken-reference");
      await client.notify("textDocument/didClose", { textDocument });
      await untilShown("lib.nix", "");
      writeFileSync(join(client.root, "base.nix"), "{ text.third = 1; }");
      await untilShown("lib.nix", "broken-reference");
    });
  });
});
