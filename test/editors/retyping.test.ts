import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./support/eventually";
import { kitchenNixpkgs } from "./support/kitchen";
import { probeVsix, settledState } from "./support/probe";
import { linesOf, retype, wordsOf } from "./support/retype";
import { startVsCode } from "./support/vscode";

const FIXTURES = join(__dirname, "fixtures", "retyped");
const SELECTED = ".suggest-widget.visible .monaco-list-row.focused";
const inModule = (code) => `{ lib, pkgs, ... }:\n{\n  ${code}\n}`;

describe("retyping code in VS Code", () => {
  let vscode;
  before(async function () {
    vscode = await startVsCode(this, {
      folder: { "start.nix": inModule("systemd.services.a.serviceConfig.") },
      file: "start.nix",
      otherExtensions: [await probeVsix()],
      settings: { "nixDoc.nixpkgs": kitchenNixpkgs(), "editor.wordBasedSuggestions": "currentDocument" },
    });
    // The uses have been counted once this is offered.
    await vscode.goTo(3, 99);
    await vscode.summon("Control+Space", ".suggest-widget .monaco-list-row", "ExecStart");
  });
  afterEach(() => vscode?.press("Escape"));
  after(() => vscode?.stop());

  const state = () => settledState(vscode.page);

  for (const accepts of [false, true]) {
    for (const name of readdirSync(FIXTURES)) {
      it(`gives ${name} back, ${accepts ? "accepting suggestions" : "key by key"}`, async () => {
        const original = readFileSync(join(FIXTURES, name), "utf8");
        await vscode.openNew(`${accepts ? "accepted" : "typed"}/${name}`, "");
        const { text, marks, accepted } = await retype(vscode.page, original, { accepts });
        assert.deepEqual(linesOf(text), linesOf(original));
        assert.deepEqual(wordsOf(text), wordsOf(original));
        assert.deepEqual(
          marks.filter(({ code }) => code.startsWith("unknown-")),
          [],
        );
        assert.equal(accepted.length > 0, accepts);
      });
    }
  }

  it("does not mark a name that is half typed", async () => {
    await vscode.openNew("half.nix", "{ lib }:\n[\n  ‸\n]");
    await vscode.page.keyboard.insertText("lib.bannner\n  ");
    await vscode.type("lib.optionalAtt");
    const marked = new Set();
    // The mark on the finished name shows that marks have had their turn.
    await eventually(async () => {
      for (const { text } of (await state()).marks) marked.add(text);
      assert.ok(marked.has("bannner"));
    });
    assert.deepEqual([...marked], ["bannner"]);
  });

  it("opens the values of a switch or an enum, with the likely one first", async () => {
    await vscode.openNew("values.nix", inModule("services.kitchen = { ‸ };"));
    for (const [typed, option, value] of [
      ["ena", "enable", "true"],
      ["hea", "heat", '"low"'],
    ]) {
      await vscode.type(typed);
      for (const label of [option, value]) {
        await vscode.see(SELECTED, label);
        await vscode.press("Enter");
      }
      await vscode.type("; ");
    }
    assert.match((await state()).text, /\{ enable = true; heat = "low"; +\}/);
  });

  it("lets the rest be typed by habit with two cursors", async () => {
    await vscode.openNew("cursors.nix", inModule("services.kitchen.‸\n  services.kitchen."));
    await vscode.press("Control+Shift+ArrowDown");
    await vscode.type("ena");
    await vscode.see(SELECTED, "enable");
    await vscode.press("Enter");
    await vscode.type(" = false;");
    await vscode.seeText(inModule("services.kitchen.enable = false;\n  services.kitchen.enable = false;"));
  });

  it("indents however fast the keys come, and leaves a line where the user has put it", async () => {
    await vscode.openNew("fast.nix", "");
    await vscode.type("let\na =\n1;\nb = 2;\n\nin \n3\n");
    await state();
    await vscode.type("    + 4");
    assert.equal((await state()).text, "let\n  a =\n    1;\n  b = 2;\n\nin \n3\n      + 4");
  });
});
