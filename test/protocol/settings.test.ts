import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { folderWith } from "../support/environment";
import { hoverText, useServers } from "../support/program";
import { NIXPKGS } from "../support/project";

const CALL = "{ lib }: lib.fol‸dr";
const nixpkgsSaying = (text) => folderWith({ "lib/default.nix": `{ /** ${text} */ foldr = x: x; }` });

describe("settings", () => {
  const start = useServers();

  it("come wrapped or not as initializationOptions, and apply when pushed", async () => {
    for (const settings of [{ nixpkgs: NIXPKGS }, { nixDoc: { nixpkgs: NIXPKGS } }]) {
      const client = await start({}, { capabilities: {}, settings });
      const place = await client.open("a.nix", CALL);
      assert.match(await hoverText(client, place), /Combines/);
      await client.notify("workspace/didChangeConfiguration", {
        settings: { nixDoc: { nixpkgs: nixpkgsSaying("Another.") } },
      });
      assert.match(await hoverText(client, place), /Another/);
    }
  });

  it("are each workspace folder's own", async () => {
    const other = pathToFileURL(folderWith()).href;
    const theirs = nixpkgsSaying("Theirs.");
    const client = await start({}, { settings: (uri) => ({ nixpkgs: uri === other ? theirs : NIXPKGS }) });
    await client.notify("workspace/didChangeWorkspaceFolders", {
      event: { added: [{ uri: other, name: "other" }], removed: [] },
    });
    assert.match(await hoverText(client, await client.open(`${other}/a.nix`, CALL)), /Theirs/);
    assert.match(await hoverText(client, await client.open("a.nix", CALL)), /Combines/);
  });

  it("of the wrong type are reported, and the others apply", async () => {
    const client = await start({}, { settings: { nixpkgs: NIXPKGS, features: { hover: "no" } } });
    assert.match(await hoverText(client, await client.open("a.nix", CALL)), /Combines/);
    const messages = client.received.filter(({ method }) => method === "window/showMessage");
    assert.deepEqual(
      messages.map(({ params }) => /nixDoc\.features\.hover/.test(params.message)),
      [true],
    );
  });

  it("switch each feature on and off", async () => {
    const client = await start();
    const place = await client.open("a.nix", "/**\n A.\n*/\nlib: lib.foldr l‸ib 0");
    const [onName, range] = [
      { ...place, position: { line: 3, character: 11 } },
      { start: { line: 0, character: 0 }, end: { line: 4, character: 0 } },
    ];
    const requests = {
      hover: ["textDocument/hover", onName],
      definition: ["textDocument/definition", onName],
      completion: ["textDocument/completion", onName],
      signatureHelp: ["textDocument/signatureHelp", place],
      rename: ["textDocument/rename", { ...place, newName: "x" }],
      folding: ["textDocument/foldingRange", place],
      inlayHints: ["textDocument/inlayHint", { ...place, range }],
      workspaceSymbols: ["workspace/symbol", { query: "foldr" }],
    };
    const isAnswered = async (feature) => {
      const answer = await client.request(...requests[feature]);
      return answer !== null && answer.length !== 0;
    };
    assert.equal(await isAnswered("inlayHints"), false);
    for (const feature of Object.keys(requests)) {
      for (const isOn of [false, true]) {
        client.settings = { nixpkgs: NIXPKGS, features: { [feature]: isOn } };
        await client.notify("workspace/didChangeConfiguration", { settings: null });
        assert.equal(await isAnswered(feature), isOn, feature);
      }
    }
  });
});

describe("client capabilities", () => {
  const start = useServers();
  const ask = async (options) => {
    const client = await start({}, options);
    const at = async (method, text, more = {}) =>
      client.request(`textDocument/${method}`, { ...(await client.open("a.nix", text)), ...more });
    const { items } = await at("completion", "{ lib }: lib.banner { ‸ }");
    return {
      item: await client.request("completionItem/resolve", items[0]),
      hover: (await at("hover", CALL)).contents,
      parameter: (await at("signatureHelp", "{ lib }: lib.foldr ‸")).signatures[0].parameters[0],
      edit: await at("rename", "‸x: x", { newName: "y" }),
    };
  };

  it("bring Markdown, label offsets and versioned edits", async () => {
    const { hover, item, parameter, edit } = await ask({});
    assert.deepEqual(
      [hover.kind, item.documentation.kind, parameter.documentation.kind],
      ["markdown", "markdown", "markdown"],
    );
    assert.equal(item.textEdit.newText, "width");
    assert.deepEqual(parameter.label, [6, 8]);
    assert.equal(typeof edit.documentChanges[0].textDocument.version, "number");
  });

  it("are not assumed", async () => {
    const { hover, item, parameter, edit } = await ask({ capabilities: {} });
    assert.equal(hover.kind, "plaintext");
    assert.doesNotMatch(hover.value, /```|\*\*/);
    assert.equal(item.textEdit.newText, "width");
    assert.equal(parameter.label, "op");
    assert.deepEqual(Object.keys(edit), ["changes"]);
  });
});
