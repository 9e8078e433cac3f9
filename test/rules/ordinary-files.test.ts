import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { subjectWithText } from "../../server/src/workspace/findings/findings";
import { ROOT } from "../support/environment";
import { project } from "../support/project";
import { CODES, findings } from "./support";

const [CORRECT, STALE] = ["text", "net"].map((name) =>
  readFileSync(join(ROOT, "examples", "lib", `${name}.nix`), "utf8"),
);

const SPELLINGS = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  tabs: (text) => text.replace(/^(?: {2})+/gm, (indent) => "\t".repeat(indent.length / 2)),
  "trailing spaces": (text) => text.replaceAll("\n", " \n"),
  "no final newline": (text) => text.trimEnd(),
  "headings in another case": (text) =>
    text.replace(/# (?:Inputs|Type|Examples)/g, (heading) => `${heading.toUpperCase()}:`),
  "deeper headings": (text) => text.replace(/# (?=Inputs|Type|Examples)/g, "## "),
  "a gutter of stars": (text) =>
    text.replace(/(?<=\/\*\*\n)[^]*?(?=\n {2}\*\/)/g, (doc) => doc.replace(/^(?: {4})?/gm, "   * ")),
};

describe("the rules in ordinary files", () => {
  let find;
  before(async () => {
    const { workspace, path } = await project("");
    find = (text, codes) => findings(subjectWithText(workspace, path, text), codes);
  });

  for (const [name, respell] of Object.entries(SPELLINGS)) {
    it(`find the same with ${name}`, () => {
      const messages = (text) => find(text, CODES).map(({ message }) => message);
      for (const text of [CORRECT, STALE]) assert.deepEqual(messages(respell(text)), messages(text));
    });
  }

  it("give no warning on a correct library that breaks off anywhere", () => {
    for (let end = 0; end < CORRECT.length; end++) {
      const warnings = find(CORRECT.slice(0, end)).filter(({ code }) => code !== "syntax-error");
      assert.deepEqual(
        warnings.map(({ message }) => message),
        [],
        CORRECT.slice(0, end),
      );
    }
  });

  it("leave the other functions alone while one is typed between them", () => {
    const at = CORRECT.indexOf("  /**\n    Makes a heading");
    const typed = 'extra = { a, b ? [ 1 ] }: c: let d = (a + 1); in if d then { e = "${c}"; } else b;';
    for (let length = 0; length < typed.length; length++) {
      const text = `${CORRECT.slice(0, at)}  ${typed.slice(0, length)}\n\n${CORRECT.slice(at)}`;
      const warnings = find(text).filter(({ code }) => code !== "syntax-error");
      assert.deepEqual(
        warnings.map(({ message }) => message),
        [],
        typed.slice(0, length),
      );
    }
  });
});
