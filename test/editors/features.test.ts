import assert from "node:assert/strict";
import { requireProgram } from "../support/environment";
import { NIXPKGS } from "../support/project";
import { eventually } from "./support/eventually";
import { startVsCode } from "./support/vscode";

const HINTS = ".parameter-hints-widget.visible";
const SUGGESTION = ".suggest-widget.visible .monaco-list-row";
const ACTION = ".action-widget .monaco-list-row";
const SQUIGGLE = ".squiggly-warning";

const moduleWith = (line) => `{ lib, ... }:\n{\n  ${line}\n}`;
const ADD = `{
  /**
    Adds.

    # Inputs

    \`a\`
    : One number.
  */
  add = a: b: a + b;
}`;
const EXAMPLE = `{
  /**
    Gives two.

    # Examples

    \`\`\`nix
    two
    => 3
    \`\`\`
  */
  two = 2;
}`;

/** Each test that types has a file of its own. */
const FOLDER = {
  "hover.nix": moduleWith("sum = lib.foldr (a: b: a + b) 0 [ 1 2 ];"),
  "call.nix": moduleWith("sum = ;"),
  "no-call.nix": moduleWith("list = [];"),
  "attributes.nix": moduleWith("text = lib.banner {  };"),
  "lib/add.nix": ADD,
  "lib/bare.nix": "{\n  next = n: n + 1;\n}",
  "lib/example.nix": EXAMPLE,
  "lib/stub.nix": "{\n  \n  scale = factor: n: factor * n;\n}",
  "lib/enter.nix": "{\n  \n  scale = factor: n: factor * n;\n}",
  ".nix-doc.json": '// A comment\n{ "rules": {  } }',
};

describe("the features in VS Code", () => {
  let vscode;
  before(async function () {
    vscode = await startVsCode(this, {
      folder: FOLDER,
      file: "hover.nix",
      settings: { "nixDoc.nixpkgs": NIXPKGS },
    });
    await vscode.status(/from the nixpkgs setting/);
  });
  afterEach(() => vscode?.press("Escape"));
  after(() => vscode?.stop());

  it("shows a lib function's doc, with a link that opens its source", async () => {
    await vscode.open("hover.nix", 3, 15);
    const text = await vscode.hover(/Combines the items of a list/);
    assert.match(text, /^foldr op nul list\s+foldr :: /);
    assert.match(text, /op \(a -> b -> b\): Takes an item/);
    assert.doesNotMatch(text, /:::|Function argument|`|\*\*/);
    await (await vscode.see(".monaco-hover a", /^lib\/lists\.nix:\d+/)).click();
    await vscode.seeText(/foldr =\n +op: nul: list:/);
  });

  it("moves through the signature as one types", async () => {
    await vscode.open("call.nix", 3, 9);
    for (const [keys, parameter, text] of [
      ["lib.foldr ", "op", "Takes an item and the total so far."],
      ["builtins.add ", "nul", "The total of an empty list."],
      ["0 ", "list", "Combines the items of a list"],
    ]) {
      await vscode.type(keys);
      await vscode.see(`${HINTS} .parameter.active`, parameter);
      await vscode.see(HINTS, text);
    }
    await vscode.press("End");
    await vscode.seeNo(HINTS);
  });

  it("shows no signature at a space outside a call", async () => {
    await vscode.open("no-call.nix", 3, 11);
    const watch = await vscode.page.evaluateHandle((selector) => {
      const seen = { hints: false };
      new MutationObserver(() => (seen.hints ||= document.querySelector(selector) !== null)).observe(
        document.body,
        { subtree: true, attributeFilter: ["class"] },
      );
      return seen;
    }, HINTS);
    for (const keys of [" ", "lib.foldr ", "1 "]) {
      await vscode.type(keys);
      await vscode.pauseInTyping();
    }
    // The server answers in order, so the spaces have had their answers once this list shows.
    await vscode.type("lib.");
    await vscode.see(SUGGESTION, "banner");
    assert.deepEqual(await watch.jsonValue(), { hints: false });
  });

  it("completes the attributes of a call", async () => {
    await vscode.open("attributes.nix", 3, 23);
    await vscode.summon("Control+Space", SUGGESTION, "fill");
    await vscode.see(`${SUGGESTION}.focused`, "width");
    await vscode.press("Enter");
    await vscode.seeText(moduleWith("text = lib.banner { width };"));
    await vscode.type(" = 80;");
    await vscode.seeText(moduleWith("text = lib.banner { width = 80; };"));
  });

  it("marks an undocumented argument, and fixes it", async () => {
    await vscode.open("lib/add.nix", 10, 12);
    await vscode.see(SQUIGGLE);
    await vscode.hover(/undocumented-argument/);
    await vscode.summon("Control+.", `${ACTION}.focused`, /\bb\b/);
    await vscode.press("Enter");
    await vscode.seeText(/TODO/);
    await vscode.type("Another.");
    await vscode.seeText(
      /^{\n {2}\/\*\*\n[^]+: One number\.\n\n {4}`b`\n {4}: Another\.\n {2}\*\/\n {2}add = a: b: a \+ b;\n}$/,
    );
    await vscode.seeNo(SQUIGGLE);
  });

  it("offers the stub after /**, and Enter takes it", async () => {
    await vscode.open("lib/stub.nix", 2, 3);
    await vscode.type("/**");
    await vscode.see(`${SUGGESTION}.focused`, "doc comment");
    await vscode.press("Enter");
    await vscode.seeText(/`factor`/);
    await vscode.type("Multiplies.");
    await vscode.seeText(
      /^{\n {2}\/\*\*\n {4}Multiplies\.\n *\n {4}# Inputs\n[^*]+`n`[^*]+\n {2}\*\/\n {2}scale = /,
    );
  });

  it("opens an empty doc on Enter once the stub is turned down", async () => {
    await vscode.open("lib/enter.nix", 2, 3);
    await vscode.type("/**");
    await vscode.see(SUGGESTION, "doc comment");
    await vscode.press("Escape");
    await vscode.type("\nMultiplies.\nTwice.");
    await vscode.seeText("{\n  /**\n    Multiplies.\n    Twice.\n  */\n  scale = factor: n: factor * n;\n}");
  });

  it("runs an example from its code lens, and can take its actual result", async function () {
    requireProgram(this, "nix-instantiate");
    await vscode.open("lib/example.nix");
    // Lenses are drawn afresh now and then, which swallows a click.
    await eventually(async () => {
      await (await vscode.see(".codelens-decoration a", "Run example")).click();
      await vscode.page.locator(".squiggly-error").first().waitFor({ timeout: 15_000 });
    });
    await vscode.seeNotification(/two: .*1 failed/);
    await vscode.goTo(9, 8);
    await vscode.summon("Control+.", `${ACTION}.focused`, "Use the actual result");
    await vscode.press("Enter");
    await vscode.seeText(EXAMPLE.replace("=> 3", "=> 2"));
    await vscode.seeNo(".squiggly-error");
  });

  it("strikes a deprecated name through, marks a typo, and fixes it", async () => {
    await vscode.openNew("marks.nix", "{ lib }:\n[\n  lib.lists.fold\n  ‸\n]");
    // The space ends the name: one that is still being typed gets no mark.
    await vscode.type("lib.fodlr ");
    await vscode.see(".squiggly-inline-deprecated", "fold");
    await vscode.see(".squiggly-info");
    await vscode.summon("Control+.", `${ACTION}.focused`, "foldr");
    await vscode.press("Enter");
    await vscode.seeText(/lib\.foldr/);
    await vscode.seeNo(".squiggly-info");
  });

  it("serves a buffer that has no file", async () => {
    await vscode.openUntitled("Nix");
    await vscode.page.keyboard.insertText("{ lib }: lib.foldr");
    await vscode.hover(/Combines the items of a list/);
  });

  it("completes .nix-doc.json, and allows it comments", async () => {
    await vscode.open(".nix-doc.json", 2, 14);
    await vscode.type("missing-d");
    await vscode.summon("Control+Space", `${SUGGESTION}.focused`, "missing-doc");
    await vscode.see('[id="status.editor.mode"]', "JSON with Comments");
  });

  it("leads from a warning to its rule", async () => {
    await vscode.open("lib/bare.nix", 2, 4);
    await vscode.hover(/missing-doc/);
    await (await vscode.see(".monaco-hover a", "missing-doc")).click();
    await vscode.seeText(/^## `?missing-doc`?$/m);
  });
});
