import assert from "node:assert/strict";
import { OTHER_NIX } from "../syntaxes/neighbours";
import { eventually } from "./support/eventually";
import { startVsCode } from "./support/vscode";
import { vsixWith } from "./support/vsix";

const SAMPLE = `let
  /* plain */
  /**
    Prose with \`span\`.

    # Inputs

    \`argument\`
    : Any value.

    \`\`\`nix
    with 12; "unclosed
  */
  answer = 34;
in
with answer; 56
`;

/** Each typing test has a file of its own. */
const FOLDER = {
  "sample.nix": SAMPLE,
  "nested.nix": "{\n  \n}",
  "top.nix": "\nx: x",
  "one-line.nix": "\nx: x",
};

async function assertDocIsColoured(vscode) {
  await eventually(async () => {
    const prose = await vscode.colourOf("Prose");
    assert.equal(prose, await vscode.colourOf("plain"));
    for (const text of ["span", "Inputs", "argument", "with 12", "12", "unclosed"]) {
      assert.notEqual(await vscode.colourOf(text), prose, text);
    }
    assert.equal(await vscode.colourOf("34"), await vscode.colourOf("12"), "the comment leaks");
  });
}

async function assertTyping(vscode, { file, line, column, keys, expected }) {
  await vscode.open(file, line, column);
  await vscode.type(keys);
  await vscode.seeText(expected);
}

const NESTED_DOC = {
  file: "nested.nix",
  line: 2,
  column: 3,
  keys: "/**\nOne.\nTwo.",
  expected: "{\n  /**\n    One.\n    Two.\n  */\n}",
};

for (const theme of ["light", "dark"] as const) {
  describe(`highlighting in VS Code, ${theme} theme`, () => {
    let vscode;
    before(async function () {
      vscode = await startVsCode(this, { folder: FOLDER, file: "sample.nix", theme });
    });
    after(() => vscode?.stop());

    it("colours a doc comment and stops at its end", () => assertDocIsColoured(vscode));

    it("colours code with no other extension", () =>
      eventually(async () => {
        const colours = await Promise.all(
          ["let", "plain", "answer;", "56"].map((text) => vscode.colourOf(text)),
        );
        assert.equal(new Set(colours).size, colours.length);
        const [red, , blue] = (await vscode.colourOf("answer =")).match(/\d+/g).map(Number);
        assert.ok(red < blue, "An attribute's name looks like an error.");
      }));
  });
}

describe("typing in VS Code", () => {
  let vscode;
  before(async function () {
    vscode = await startVsCode(this, { folder: FOLDER, file: "sample.nix" });
    // Colours show that the language has loaded.
    await assertDocIsColoured(vscode);
  });
  after(() => vscode?.stop());

  it("indents and closes a doc comment on Enter", () => assertTyping(vscode, NESTED_DOC));

  it("does so in the first column too", () =>
    assertTyping(vscode, {
      file: "top.nix",
      line: 1,
      column: 1,
      keys: "/**\nOne.",
      expected: "/**\n  One.\n*/\nx: x",
    }));

  it("pads a doc comment on one line", () =>
    assertTyping(vscode, {
      file: "one-line.nix",
      line: 1,
      column: 1,
      keys: "/** One two.",
      expected: "/** One two. */\nx: x",
    }));
});

describe("beside another Nix extension in VS Code", () => {
  // VS Code lets the extension whose folder sorts last provide a language's grammar.
  for (const publisher of ["aaa", "zzz"]) {
    it(`keeps the colours of ${publisher}.nix and adds those of docs`, async function () {
      const contributes = {
        languages: [{ id: "nix", extensions: [".nix"] }],
        grammars: [{ language: "nix", scopeName: "source.nix", path: "nix.json" }],
      };
      const other = await vsixWith(
        { publisher, name: "nix", contributes },
        { "nix.json": JSON.stringify(OTHER_NIX) },
      );
      const vscode = await startVsCode(this, {
        folder: FOLDER,
        file: "sample.nix",
        otherExtensions: [other],
      });
      try {
        await assertDocIsColoured(vscode);
        // Only the other grammar takes every word for a number.
        assert.equal(await vscode.colourOf("let"), await vscode.colourOf("56"));
        await assertTyping(vscode, NESTED_DOC);
      } finally {
        await vscode.stop();
      }
    });
  }
});
