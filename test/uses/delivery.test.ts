import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { folderWith } from "../support/environment";
import { FULL_CLIENT, runProgram, useServers } from "../support/program";
import { NIXPKGS } from "../support/project";

const TEXT = "{ lib }: {\n  f = x: [ lib.lists.fold lib.fodlr (({ abc }: 1) { abd = 1; }) ];\n}\n";
const MARKS = ["deprecated-use", "unknown-name", "unknown-attribute"];

describe("marks in the editor", () => {
  const start = useServers();
  const pull = async (client, { textDocument }) =>
    (await client.request("textDocument/diagnostic", { textDocument })).items;
  const codes = (items) => items.map(({ code }) => code);
  async function pullUntil(client, place, count) {
    let items = await pull(client, place);
    for (; items.length !== count; items = await pull(client, place)) await setTimeout(50);
    return items;
  }

  it("follow the doc findings with a refresh, struck through, and with their fix", async () => {
    const diagnostic = { tagSupport: { valueSet: [2] } };
    const capabilities = { ...FULL_CLIENT, textDocument: { ...FULL_CLIENT.textDocument, diagnostic } };
    const client = await start({}, { capabilities });
    const place = await client.open("lib.nix", TEXT);
    const items = await pullUntil(client, place, 4);
    assert.deepEqual(codes(items), ["missing-doc", ...MARKS]);
    assert.deepEqual(items[1].tags, [2]);
    assert.ok(client.received.some(({ method }) => method === "workspace/diagnostic/refresh"));

    const actionsOf = (only) =>
      client.request("textDocument/codeAction", {
        ...place,
        range: items[2].range,
        context: { diagnostics: [], only },
      });
    assert.equal((await actionsOf(["quickfix"]))[0].title, "Change to `foldr`");
    assert.deepEqual(await actionsOf(["source.fixAll"]), []);
  });

  it("move with an edit at once, and go where it touches them", async () => {
    const client = await start();
    const place = await client.open("lib.nix", TEXT);
    await pullUntil(client, place, 4);
    await client.change("lib.nix", `\n${TEXT}`);
    assert.deepEqual(
      (await pull(client, place)).map(({ range }) => range.start.line),
      [2, 2, 2, 2],
    );
    await client.change("lib.nix", `\n${TEXT.replace("fodlr", "foldr")}`);
    assert.deepEqual(codes(await pull(client, place)), [
      "missing-doc",
      "deprecated-use",
      "unknown-attribute",
    ]);
  });

  it("spare the name that is being typed, until the next key", async () => {
    const client = await start();
    const place = await client.open("lib.nix", "{ lib }: [ lib.fodlr lib.fodl ]");
    const type = (character, text) =>
      client.notify("textDocument/didChange", {
        textDocument: { ...place.textDocument, version: 100 + character },
        contentChanges: [{ range: { start: { line: 0, character }, end: { line: 0, character } }, text }],
      });
    await pull(client, place);
    await type(29, "r");
    assert.equal((await pullUntil(client, place, 1))[0].range.start.character, 15);
    await type(30, " ");
    assert.deepEqual(codes(await pullUntil(client, place, 2)), ["unknown-name", "unknown-name"]);
  });

  it("each have a switch, and are in the first answer to a client with no refresh", async () => {
    const capabilities = { textDocument: { diagnostic: {} } };
    const features = { diagnostics: false, deprecatedUses: false, unknownNames: false };
    const client = await start({}, { capabilities, settings: { nixpkgs: NIXPKGS, features } });
    assert.deepEqual(codes(await pullUntil(client, await client.open("lib.nix", TEXT), 1)), [
      "unknown-attribute",
    ]);
  });
});

describe("marks in check", () => {
  const check = (cwd, ...flags) => runProgram(["check", "--nixpkgs", NIXPKGS, ...flags], { cwd }).stdout;

  it("are off until the project file turns them on, and --fix leaves them", () => {
    assert.doesNotMatch(check(folderWith({ "lib.nix": TEXT })), /deprecated-use|unknown-/);
    const rules = Object.fromEntries(MARKS.map((code) => [code, "warning"]));
    const cwd = folderWith({ "lib.nix": TEXT, ".nix-doc.json": JSON.stringify({ rules }) });
    const output = check(cwd, "--fix");
    for (const code of MARKS) assert.ok(output.includes(code), output);
    assert.equal(readFileSync(join(cwd, "lib.nix"), "utf8"), TEXT);
  });
});
