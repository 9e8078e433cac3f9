import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hoverText, useServers } from "../support/program";
import { NIXPKGS } from "../support/project";

const library = (text) => `{ /** ${text} */ f = x: x; }`;

describe("documents", () => {
  const start = useServers();

  it("follow incremental edits in UTF-16, across CRLF", async () => {
    const client = await start();
    const { textDocument } = await client.open("a.nix", '{ lib }:\r\n[ "😀" lib.join ]');
    const range = { start: { line: 1, character: 11 }, end: { line: 1, character: 15 } };
    await client.notify("textDocument/didChange", {
      textDocument: { ...textDocument, version: 9 },
      contentChanges: [{ range, text: "foldr" }],
    });
    const hover = await client.request("textDocument/hover", { textDocument, position: range.start });
    assert.match(hover.contents.value, /Combines/);
    assert.deepEqual(hover.range, { start: range.start, end: { line: 1, character: 16 } });
  });

  it("take positions past the end of a line and of the file", async () => {
    const client = await start();
    const { textDocument } = await client.open("a.nix", "{ lib }: lib.foldr\n");
    assert.match(
      await hoverText(client, { textDocument, position: { line: 0, character: 999 } }),
      /Combines/,
    );
    assert.equal(await hoverText(client, { textDocument, position: { line: 999, character: 0 } }), undefined);
  });

  it("are read from disk where closed, and give nothing where absent", async () => {
    const client = await start({ "a.nix": "map" });
    const at = (name) => ({ textDocument: { uri: client.uriOf(name) }, position: { line: 0, character: 1 } });
    assert.match(await hoverText(client, at("a.nix")), /builtins\.map/);
    assert.equal(await hoverText(client, at("none.nix")), undefined);
  });

  it("work untitled and with no workspace folder", async () => {
    const client = await start({}, { initialize: { workspaceFolders: null } });
    for (const name of ["untitled:Untitled-1", "a.nix"]) {
      assert.match(await hoverText(client, await client.open(name, "{ lib }: lib.fol‸dr")), /Combines/);
    }
  });

  it("win over the disk while open, under any spelling of the URI", async () => {
    const client = await start({ "é #1%/b.nix": library("On disk.") });
    const place = await client.open("é #1%/a.nix", "(import ./b.nix).‸f");
    const uri = client.uriOf("é #1%/b.nix").replace("%C3%A9", "%c3%a9").replace("b.nix", "%62.nix");
    await client.open(uri, library("Unsaved."));
    assert.match(await hoverText(client, place), /Unsaved/);
    assert.equal((await client.request("textDocument/definition", place)).uri, uri);
    await client.notify("textDocument/didClose", { textDocument: { uri } });
    assert.match(await hoverText(client, place), /On disk/);
  });

  it("are one file under either spelling of a drive letter", async () => {
    const client = await start();
    const { position } = await client.open("file:///C:/My%20Files/a.nix", "m‸ap");
    const textDocument = { uri: "file:///c%3A/My Files/a.nix" };
    assert.match(await hoverText(client, { textDocument, position }), /builtins\.map/);
  });

  it("follow a lock file as it changes, and report a broken one once", async () => {
    const client = await start({ "flake.nix": "{ }", "flake.lock": "{" }, { settings: {} });
    const place = await client.open("a.nix", "{ lib }: lib.fol‸dr");
    for (const text of ["{ lib }: lib.fol‸dr ", "{ lib }: lib.fol‸dr"])
      assert.match(await hoverText(client, await client.change("a.nix", text)), /No nixpkgs found/);
    const messages = client.received.filter(({ method }) => method === "window/showMessage");
    assert.deepEqual(
      messages.map(({ params }) => params.message.includes("flake.lock")),
      [true],
    );

    const source = { type: "path", path: NIXPKGS };
    const nodes = { root: { inputs: { nixpkgs: "nixpkgs" } }, nixpkgs: { locked: source, original: source } };
    writeFileSync(join(client.root, "flake.lock"), JSON.stringify({ version: 7, root: "root", nodes }));
    await client.notify("workspace/didChangeWatchedFiles", {
      changes: [{ uri: client.uriOf("flake.lock"), type: 2 }],
    });
    assert.match(await hoverText(client, place), /Combines/);
  });

  it("see imported files change, go and come", async () => {
    const client = await start({ "b.nix": library("First.") });
    const place = await client.open("a.nix", "(import ./b.nix).‸f");
    assert.match(await hoverText(client, place), /First/);
    for (const text of ["Second.", undefined, "Third."]) {
      if (text) writeFileSync(join(client.root, "b.nix"), library(text));
      else rmSync(join(client.root, "b.nix"));
      await client.notify("workspace/didChangeWatchedFiles", {
        changes: [{ uri: client.uriOf("b.nix"), type: 2 }],
      });
      assert.equal((await hoverText(client, place))?.includes(text), text && true);
    }
  });

  it("see a change on disk that the editor does not report", async () => {
    const client = await start({ "b.nix": library("First.") });
    const place = await client.open("a.nix", "(import ./b.nix).‸f");
    assert.match(await hoverText(client, place), /First/);
    writeFileSync(join(client.root, "b.nix"), library("The second."));
    let text;
    do text = await hoverText(client, place);
    while (text.includes("First"));
    assert.match(text, /The second/);
  });
});
