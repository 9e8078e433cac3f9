import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { buildSync } from "esbuild";
import { folderWith, requireProgram, ROOT } from "../support/environment";
import { startServer } from "../support/program";
import { docWith, libraryWith, nixThatRuns } from "./support";

const TEXT = `{
${docWith("add 1 1 => 2", "add 1 2 => 4", "add ... => 1")}
add = a: b: a + b;
${docWith("one => 2")}
one = 1;
${docWith("none")}
none = 0;
}`;

let client;

async function open(text, options = {}, name = "a.nix") {
  client = await startServer({ "a.nix": TEXT, "b.nix": "1" }, options);
  const { textDocument } = await client.open(name, text);
  return { textDocument, lenses: await client.request("textDocument/codeLens", { textDocument }) };
}

const click = ({ command }) => client.request("workspace/executeCommand", command);
const sent = (method) => client.received.filter((each) => each.method === method).map(({ params }) => params);
const messages = () => sent("window/showMessage").map(({ message }) => message);
const failuresIn = (diagnostics) => diagnostics.filter(({ code }) => code === "example-failed");
const pulled = async (textDocument) =>
  failuresIn((await client.request("textDocument/diagnostic", { textDocument })).items);

async function until(holds) {
  while (!holds()) await pause(20);
}

describe("the code lens for examples", () => {
  afterEach(() => client?.stop());

  describe("with Nix", () => {
    before(function () {
      requireProgram(this, "nix-instantiate");
    });

    it("shows failures to a client that pulls, until the text is edited", async () => {
      const { textDocument, lenses } = await open(TEXT);
      assert.deepEqual(await pulled(textDocument), []);
      assert.deepEqual(await click(lenses[0]), { passed: 1, failed: 1, skipped: 1 });
      assert.deepEqual(await pulled(textDocument), [
        {
          range: { start: { line: 6, character: 2 }, end: { line: 6, character: 14 } },
          severity: 1,
          source: "nix-doc",
          code: "example-failed",
          message: "This example fails: the values differ.\nExpected: 4\nActual: 3",
        },
      ]);
      assert.deepEqual(messages(), [
        "add: 1 passed, 1 failed, 1 skipped (part of the code is left out). Expected 4, but got 3.",
      ]);
      assert.ok(sent("workspace/diagnostic/refresh").length > 0);

      await click(lenses[1]);
      await click(lenses[0]);
      assert.equal((await pulled(textDocument)).length, 2);
      await client.change("a.nix", `${TEXT}\n`);
      assert.deepEqual(await pulled(textDocument), []);
    });

    it("pushes failures to other clients, and takes them back after an edit", async () => {
      const { lenses } = await open(TEXT, { capabilities: {} });
      const shown = () => failuresIn(sent("textDocument/publishDiagnostics").at(-1)?.diagnostics ?? []);
      await click(lenses[0]);
      await until(() => shown().length > 0);
      assert.equal(shown()[0].range.start.line, 6);
      await client.change("a.nix", `${TEXT}\n`);
      await until(() => shown().length === 0);
    });

    it("runs what the editor holds, saved or not", async () => {
      const text = libraryWith("add 1 (import ./b.nix) => 6");
      const { lenses } = await open(text, {}, "untitled:Untitled-1");
      await client.open("b.nix", "5");
      assert.deepEqual(await click(lenses[0]), { passed: 1, failed: 0, skipped: 0 });
    });
  });

  it("stands above each doc that has something to run, and runs nothing by itself", async () => {
    const marks = folderWith();
    const { textDocument, lenses } = await open(TEXT, { env: { PATH: nixThatRuns(`: > ${marks}/ran`) } });
    assert.deepEqual(
      lenses.map(({ range, command }) => [range.start.line, command.title]),
      [
        [1, "Run 2 examples"],
        [11, "Run example"],
      ],
    );
    await client.notify("textDocument/didSave", { textDocument });
    await pulled(textDocument);
    assert.deepEqual(readdirSync(marks), []);
    await click(lenses[0]);
    assert.deepEqual(readdirSync(marks), ["ran"]);
  });

  const REFUSALS = {
    trusted: { initialize: { initializationOptions: { workspaceTrusted: false } } },
    "features.codeLens is off": { settings: { features: { codeLens: false } } },
  };
  for (const [reason, options] of Object.entries(REFUSALS)) {
    it(`is absent, and its command answers "${reason}", where it is not allowed`, async () => {
      const marks = folderWith();
      const env = { PATH: nixThatRuns(`: > ${marks}/ran`) };
      const { textDocument, lenses } = await open(TEXT, { ...options, env });
      assert.deepEqual(lenses ?? [], []);
      await click({ command: { command: "nixDoc.runExamples", arguments: [textDocument.uri, 1] } });
      assert.ok(messages().some((message) => message.includes(reason)));
      assert.deepEqual(readdirSync(marks), []);
    });
  }

  it("ends a run when the text is edited, and answers meanwhile", async () => {
    const marks = folderWith();
    const env = { PATH: nixThatRuns(`: > ${marks}/ran; while :; do :; done`) };
    const { textDocument, lenses } = await open(TEXT, { env });
    const running = click(lenses[0]);
    await until(() => readdirSync(marks).length > 0);
    assert.deepEqual(await pulled(textDocument), []);
    await client.change("a.nix", `${TEXT}\n`);
    assert.equal(await running, null);
    assert.deepEqual(messages(), []);
  });

  it("says that Nix is missing, and what is wrong with a call", async () => {
    const { textDocument, lenses } = await open(TEXT, { env: { PATH: folderWith() } });
    const call = (...given) => click({ command: { command: "nixDoc.runExamples", arguments: given } });
    await click(lenses[0]);
    await call(textDocument.uri, 999);
    assert.match(messages().join("\n"), /needs Nix.*\nThere are no examples in this place/);
    await assert.rejects(call(1), /takes a URI and a line/);
  });

  it("is not loaded when the server starts", () => {
    const entry = "server/src/lsp/main.ts";
    const options = { absWorkingDir: ROOT, entryPoints: [join(ROOT, entry)], bundle: true, write: false };
    const { inputs } = buildSync({
      ...options,
      platform: "node",
      packages: "external",
      metafile: true,
    }).metafile;
    const loaded = new Set([entry]);
    for (const file of loaded) {
      for (const { path, kind } of inputs[file]?.imports ?? [])
        if (kind === "import-statement") loaded.add(path);
    }
    assert.deepEqual(
      // doc/examples/ is left out, as rules and the reading of legacy docs use parts of it.
      [...loaded].filter((path) => /(?<!\/doc)\/examples[/.-]|\/nix\/run/.test(path)),
      ["server/src/lsp/examples.ts"],
    );
  });
});
