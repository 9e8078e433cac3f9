// Takes the manual's pictures in real VS Code.
//   NIX_CORPUS=… npx mocha --timeout 300000 test/editors/pictures.ts
import { join } from "node:path";
import { requireCorpus, ROOT } from "../support/environment";
import { startVsCode } from "./support/vscode";

const LIBRARY = `{ lib }:
{
  /**
    Repeats a text.

    # Inputs

    \`count\`
    : How many copies.
  */
  repeat = count: text: lib.strings.replicate count text;
}
`;

describe("the manual's pictures", () => {
  let vscode;
  before(async function () {
    const settings = {
      "nixDoc.nixpkgs": requireCorpus(this, "nixpkgs"),
      "editor.occurrencesHighlight": "off",
    };
    vscode = await startVsCode(this, { folder: { "repeat.nix": LIBRARY }, file: "repeat.nix", settings });
  });
  after(() => vscode?.stop());

  async function save(name, height) {
    const editor = await vscode.see(".editor-group-container.active .monaco-editor");
    const { x, y } = await editor.boundingBox();
    await vscode.pauseInTyping();
    await vscode.page.screenshot({
      path: join(ROOT, "docs/images", name),
      clip: { x, y, width: 785, height },
    });
    await vscode.press("Escape");
  }

  it("show a warning with its fix", async () => {
    await vscode.see(".squiggly-warning");
    await vscode.goTo(11, 20);
    await vscode.summon("Control+.", ".action-widget .monaco-list-row.focused", "text");
    await save("quick-fix.png", 330);
  });

  it("show a hover", async () => {
    await vscode.openNew("hover.nix", '{ lib }:\nlib.remove‸Suffix ".nix" "default.nix"\n');
    await vscode.hover(/without the specified suffix/);
    await save("hover.png", 300);
  });

  it("show the argument that is being typed", async () => {
    await vscode.openNew("call.nix", '{ lib }:\n\n\n\n\n\n\n\n\nlib.concatMapStringsSep ", "‸\n');
    await vscode.type(" ");
    await vscode.see(".parameter-hints-widget");
    await save("signature-help.png", 205);
  });
});
