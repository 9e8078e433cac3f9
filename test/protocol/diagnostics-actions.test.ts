import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { documented, IN_ORDER, OUT_OF_ORDER, setOf, UNDOCUMENTED } from "../check/support";
import { FULL_CLIENT, startServer } from "../support/program";

describe("code actions", () => {
  let client;
  afterEach(() => client.stop());

  async function actionsAt(marked, context = {}, options = {}) {
    client = await startServer({}, options);
    const { textDocument, position } = await client.open("lib.nix", marked);
    return client.request("textDocument/codeAction", {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], ...context },
    });
  }
  const applied = (text, { documentChanges, changes }) =>
    TextDocument.applyEdits(
      TextDocument.create("", "nix", 1, text),
      documentChanges?.[0].edits ?? Object.values(changes)[0],
    );

  it("gives a stub tab stops where the client takes them, and keeps the user's text as it is", async () => {
    const workspace = { workspaceEdit: { documentChanges: true, snippetEditSupport: true } };
    const options = { capabilities: { ...FULL_CLIENT, workspace } };
    const [{ edit }] = await actionsAt('{ a = "$1 TODO"; tw‸ice = x: x; }', {}, options);
    const [{ range, snippet }] = edit.documentChanges[0].edits;
    assert.equal(range.start.character, 0);
    assert.match(
      snippet.value,
      /^{ a = "\\\$1 TODO";\n {2}\/\*\*\n {4}\${1:TODO[^]*\${2:TODO[^}]*}\$0\n {2}\*\/\n {2}$/,
    );
  });

  it("offers the preferred fix first and suppressions last, with the version", async () => {
    const actions = await actionsAt(UNDOCUMENTED.replace("twice", "tw‸ice"));
    assert.deepEqual(
      actions.map(({ kind, isPreferred }) => [kind, isPreferred]),
      [
        ["quickfix", true],
        ["quickfix", undefined],
        ["quickfix", undefined],
      ],
    );
    assert.match(applied(UNDOCUMENTED, actions[0].edit), /\/\*\*[^]*`x`/);
    assert.match(applied(UNDOCUMENTED, actions[1].edit), /^{\n {2}# nix-doc-ignore missing-doc\n {2}twice/);
    assert.match(applied(UNDOCUMENTED, actions[2].edit), /^# nix-doc-ignore-file missing-doc\n{/);
    assert.equal(actions[0].edit.documentChanges[0].textDocument.version, 1);
    assert.equal(actions[0].diagnostics[0].code, "missing-doc");
  });

  it("offers a hint's fix", async () => {
    const text = "{\n  /* Doubles. */\n  twice = _: 2;\n}";
    const [{ edit }] = await actionsAt(text.replace("/*", "‸/*"), { only: ["quickfix"] });
    assert.match(applied(text, edit), /\/\*\*\s+Doubles/);
  });

  it("fixes all that is safe in one edit, and leaves the server's text as it was", async () => {
    const around = (text) => text.replace(/}\n$/, `\n  id = x: x;\n${text.slice(2).replace("add", "sum")}`);
    const actions = await actionsAt(around(OUT_OF_ORDER), { only: ["source"] });
    assert.deepEqual([actions.length, actions[0].kind], [1, "source.fixAll"]);
    assert.equal(applied(around(OUT_OF_ORDER), actions[0].edit), around(IN_ORDER));
    const textDocument = { uri: client.uriOf("lib.nix") };
    assert.equal((await client.request("textDocument/diagnostic", { textDocument })).items.length, 3);
  });

  it("offers a stub on a private function, as a refactoring and by request", async () => {
    const text = "let\n  helper = x: x;\nin helper 1";
    const [{ kind, edit }] = await actionsAt(text.replace("helper", "hel‸per"), { only: ["refactor"] });
    assert.equal(kind, "refactor");
    const textDocument = { uri: client.uriOf("lib.nix") };
    const stubAt = (line) =>
      client.request("nixDoc/insertStub", { textDocument, position: { line, character: 4 } });
    assert.deepEqual([await stubAt(1), await stubAt(2)], [edit, null]);
  });

  it("gives commands to a client that takes no literals", async () => {
    const capabilities = { workspace: { applyEdit: true } };
    const [action] = await actionsAt(UNDOCUMENTED.replace("twice", "‸twice"), {}, { capabilities });
    assert.ok(client.capabilities.executeCommandProvider.commands.includes(action.command));
    await client.request("workspace/executeCommand", action);
    const { params } = client.received.find(({ method }) => method === "workspace/applyEdit");
    assert.match(applied(UNDOCUMENTED, params.edit), /# Inputs/);
  });

  it("gives commands with plain edits to a client that announces nothing", async () => {
    const [command] = await actionsAt(UNDOCUMENTED.replace("twice", "‸twice"), {}, { capabilities: {} });
    const [edit] = command.arguments;
    assert.equal(client.capabilities.codeActionProvider, true);
    assert.deepEqual(Object.keys(edit), ["changes"]);
    assert.match(applied(UNDOCUMENTED, edit), /# Inputs/);
  });

  it("can be switched off", async () => {
    const settings = { features: { codeActions: false } };
    assert.equal(await actionsAt(setOf(documented("‸add", ["a"], ["b"])), {}, { settings }), null);
  });
});
