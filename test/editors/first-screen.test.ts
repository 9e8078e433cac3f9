import assert from "node:assert/strict";
import { requireCorpus } from "../support/environment";
import { eventually } from "./support/eventually";
import { startVsCode } from "./support/vscode";

const LINE_PIXELS = 19;
/** What has to show without scrolling: the summary, and the last argument or several of many. */
const USEFUL = {
  foldr: ["right fold", "Examples"],
  mkOption: ["Creates an Option", "Optional example value"],
  mkIf: ["only when a condition", "a set of definitions"],
  "fileset.toSource": ["Add the local files", "The file set whose files"],
};

describe("the first screen of a hover on real lib, in VS Code", () => {
  let vscode;
  before(async function () {
    const uses = Object.keys(USEFUL).map((name) => `lib.${name}`);
    vscode = await startVsCode(this, {
      settings: { "nixDoc.nixpkgs": requireCorpus(this, "nixpkgs.lib") },
      folder: { "uses.nix": `{ lib }: [\n${uses.join("\n")}\n]` },
      file: "uses.nix",
    });
  });
  after(() => vscode?.stop());

  for (const [index, [name, texts]] of Object.entries(USEFUL).entries()) {
    it(`holds the useful part of ${name}`, async () => {
      await vscode.goTo(index + 2, `lib.${name}`.length);
      await vscode.hover(new RegExp(texts[0]));
      const hover = await vscode.see(".monaco-hover", texts[0]);
      await eventually(async () => {
        const frame = await hover.boundingBox();
        for (const text of texts) {
          const { y } = await hover.getByText(text).first().boundingBox();
          assert.ok(y + LINE_PIXELS <= frame.y + frame.height, `The line with "${text}" is cut off.`);
        }
      });
    });
  }
});
