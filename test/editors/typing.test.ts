import assert from "node:assert/strict";
import { NIXPKGS } from "../support/project";
import { eventually } from "./support/eventually";
import { startVsCode } from "./support/vscode";

const HINTS = ".parameter-hints-widget.visible";
const SUGGESTION = ".suggest-widget.visible .monaco-list-row";
const LINE_PIXELS = 19;

const FORMALS = Array.from({ length: 40 }, (_, index) => `  extra${index} ? ${index},`).join("\n");
const FOLDER = {
  "build.nix": `{\n  name,\n${FORMALS}\n  /** Whether to run the tests. */\n  doCheck ? false,\n}: name`,
};
const callWith = (line) => `import ./build.nix {\n  name = "a";\n  extra1 = 1;\n  ${line}\n}`;

describe("an hour of typing in VS Code", () => {
  let vscode;
  before(async function () {
    const settings = {
      "nixDoc.nixpkgs": NIXPKGS,
      "editor.stickyScroll.enabled": true,
      "editor.wordBasedSuggestions": "currentDocument",
    };
    vscode = await startVsCode(this, { folder: FOLDER, file: "build.nix", settings });
    await vscode.status(/from the nixpkgs setting/);
  });
  afterEach(() => vscode?.press("Escape"));
  after(() => vscode?.stop());

  describe("structure", () => {
    it("folds a configuration with a doc comment, whatever its indentation", async () => {
      const text = "{\n  /**\n    A.\n  */\n  a = [\n    1\n  ];\n  b = ''\nflush\n  '';\n}";
      await vscode.openNew("fold.nix", text);
      await eventually(async () => {
        await vscode.press("Control+K", "Control+J", "Control+K", "Control+2");
        await vscode.pauseInTyping();
        assert.equal(await vscode.text(), "{\n  /**\n  a = [\n  ];\n  b = ''\n  '';\n}");
      });
      await vscode.press("Control+K", "Control+0");
      await vscode.seeText("{\n}");
    });

    it("keeps the heads of the code around the cursor in view", async () => {
      await vscode.openNew(
        "sticky.nix",
        `{\n  /**\n    A.\n  */\n  ports = [\n${"    1\n".repeat(90)}    ‸2\n  ];\n}`,
      );
      await vscode.see(".sticky-widget .sticky-line-content", /ports\s=\s\[/);
    });

    it("goes to a function by the outline", async () => {
      await vscode.openNew("outline.nix", "{\n  text = {\n    shout = words: words;\n  };\n}");
      await vscode.summon("Control+Shift+O", ".quick-input-widget .monaco-list-row", "shout");
      await vscode.type("shout");
      await vscode.see(".quick-input-widget .monaco-list-row.focused .codicon-symbol-function");
      await vscode.press("Enter");
      await vscode.see('[id="status.editor.selection"]', "Ln 3, Col 5");
    });
  });

  describe("signature help", () => {
    async function startBinding(file) {
      await vscode.openNew(file, callWith("‸"));
      await vscode.type("doCheck = ");
      await vscode.see(HINTS, "Whether to run the tests.");
    }

    it("fits two lines, and closes at the semicolon", async () => {
      await startBinding("short.nix");
      const label = await vscode.see(`${HINTS} .signature`, "{ name, doCheck ? false, … }");
      assert.ok((await label.boundingBox()).height < 3 * LINE_PIXELS);
      await vscode.type("true;");
      await vscode.seeNo(HINTS);
    });

    it("does not follow the arrow keys", async () => {
      await startBinding("arrows.nix");
      await vscode.press("ArrowUp");
      await vscode.seeNo(HINTS);
    });

    for (const [value, opener] of Object.entries({ string: '"', list: "[", set: "{" })) {
      it(`closes inside a ${value}`, async () => {
        await startBinding(`${value}.nix`);
        await vscode.type(opener);
        await vscode.seeNo(HINTS);
      });
    }
  });

  describe("completion", () => {
    it("lets Enter end the line after a whole name, a local or a keyword", async () => {
      await vscode.openNew("enter.nix", "{ lib, jo }: with lib; [\n  ‸\n]");
      for (const word of ["foldr", "jo", "let"]) {
        await vscode.type(word.slice(0, -1));
        await vscode.see(SUGGESTION, word);
        await vscode.type(word.slice(-1));
        await vscode.see(`${SUGGESTION}.focused .highlight`, new RegExp(`^${word}$`));
        await vscode.press("Enter");
      }
      await vscode.seeText(/\[\n {2}foldr\n {2}jo\n {2}let\n +\n\]$/);
    });

    it("keeps the editor's words, but does not turn in and Enter into inherit", async () => {
      await vscode.openNew("words.nix", "let\n  inherit a;\n‸");
      await vscode.type("in");
      await vscode.see(SUGGESTION, "inherit");
      await vscode.see(`${SUGGESTION}.focused .highlight`, /^in$/);
      await vscode.type("\n1");
      await vscode.seeText("let\n  inherit a;\nin\n1");
    });

    it("offers an option's choices at the opening quote", async () => {
      const option = 'options.mode = lib.mkOption { type = lib.types.enum [ "fast" ]; };';
      await vscode.openNew("choices.nix", `{ config, lib, ... }: {\n  ${option}\n  config.mode = ‸;\n}`);
      await vscode.type('"');
      await vscode.see(`${SUGGESTION}.focused`, "fast");
      await vscode.press("Enter");
      await vscode.seeText(/config\.mode = "fast";/);
    });

    it("says once in the details that an attribute is required", async () => {
      await vscode.openNew("details.nix", "import ./build.nix { ‸ }");
      await vscode.summon("Control+Space", `${SUGGESTION}.focused`, /name.*required/s);
      // The key opens and closes the pane, and VS Code remembers which.
      const details = vscode.page.locator(".suggest-details:visible", { hasText: "Required" });
      const text = await eventually(async () => {
        await vscode.press("Control+Space");
        return details.innerText({ timeout: 8000 });
      });
      assert.equal(text.match(/required/gi).length, 1);
    });
  });

  it("lets the ends of a string and of a comment be typed over", async () => {
    await vscode.openNew("closers.nix", "");
    for (const text of ["/** One. */", " ''two''"]) await vscode.type(text);
    await vscode.seeText("/** One. */ ''two''");
  });

  describe("docs", () => {
    it("leads through a quick fix's stub with Tab, and leaves the code alone", async () => {
      await vscode.openNew("lib/stub.nix", "{\n  sca‸le = factor: n: factor * n;\n}");
      await vscode.summon("Control+.", ".action-widget .monaco-list-row.focused", "Add a doc comment");
      await vscode.press("Enter");
      await vscode.seeText(/TODO/);
      for (const text of ["Scales.", "How much.", "What."]) {
        await vscode.type(text);
        await vscode.press("Tab");
      }
      await vscode.type(" More.");
      const doc = ["Scales.", "# Inputs", "`factor`", ": How much.", "`n`", ": What. More."].join("\n\n    ");
      await vscode.seeText(`{\n  /**\n    ${doc}\n  */\n  scale = factor: n: factor * n;\n}`);
    });

    it("tells of the other side of a mismatch in a sentence", async () => {
      await vscode.openNew(
        "lib/entry.nix",
        "{\n  /**\n    Adds.\n\n    # Inputs\n\n    `a`\n    : One.\n  */\n  add = a: ‸b: a + b;\n}",
      );
      assert.match(await vscode.hover(/undocumented-argument/), /entry\.nix\(\d+, \d+\): \w+( \S+){3,}\./);
    });
  });

  // Last, as it changes a setting. Our default for Nix files would otherwise win over the user's own.
  describe("the user's settings", () => {
    it("leave Enter alone for those who never accept with it", async () => {
      await vscode.openNew(".vscode/settings.json", "{}");
      await vscode.press("Control+A");
      await vscode.page.keyboard.insertText(
        '{ "editor.acceptSuggestionOnEnter": "off", "editor.lineNumbers": "off" }',
      );
      await vscode.press("Control+S");
      await vscode.seeNo(".monaco-editor .line-numbers");
      await vscode.openNew("never.nix", "{ lib }: lib.ban‸");
      await vscode.summon("Control+Space", `${SUGGESTION}.focused`, "banner");
      await vscode.press("Enter");
      await vscode.seeText("{ lib }: lib.ban\n");
    });
  });
});
