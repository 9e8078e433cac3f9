import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { reindentsAfter, typeOversAfter } from "../../client/src/typing/after-key";
import { nixFilesIn, requireCorpus } from "../support/environment";
import { CURSOR } from "../support/project";

/** An editor that keeps the indentation at Enter and closes no pair, with our corrections after each key. */
function typed(keys, start = CURSOR, { unit = "  ", lineEnd = "\n" } = {}) {
  let [text, cursor] = [start.replace(CURSOR, ""), start.indexOf(CURSOR)];
  for (const key of keys) {
    const indent = /[ \t]*/.exec(text.slice(text.lastIndexOf("\n", cursor - 1) + 1, cursor))[0];
    const added = key === "\n" ? lineEnd + indent : key;
    text = text.slice(0, cursor) + added + text.slice(cursor);
    const keystroke = { text, start: cursor, end: (cursor += added.length) };
    const queue = [...typeOversAfter(keystroke), ...reindentsAfter(keystroke, unit)];
    for (const { editAt, offset } of queue) {
      const edit = offset < 0 ? undefined : editAt(text, offset);
      if (!edit) continue;
      text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
      const growth = edit.text.length - (edit.end - edit.start);
      if (cursor >= edit.end) cursor += growth;
      for (const each of queue) if (each.offset >= edit.end) each.offset += growth;
    }
  }
  return text;
}

const unindented = (text) => text.replace(/^[ \t]+/gm, "");

describe("indentation while typing", () => {
  const cases = {
    "let and in": "let\n  inherit a;\n  b = 1;\n\nin\nb",
    "a value on its own line":
      "{\n  a =\n    1;\n  b =\n    x:\n    let\n      c = 1;\n    in\n    c;\n  d = 2;\n}",
    conditions: "if\n  a\n  && b\nthen\n  1\nelse if c then\n  2\nelse\n  3",
    arguments: "{\n  a =\n    f\n      (g 1)\n      {\n        b = 1;\n      }\n      ./c;\n  d = 1;\n}",
    operators: "{\n  a = [\n    1\n  ]\n  # Why.\n  ++ b;\n  c =\n    d\n    ++\n      f 1\n        2;\n}",
    "with and assert": "{\n  a =\n    with b;\n    assert c;\n    d;\n  e = with f; [\n    g\n    h\n  ];\n}",
    formals: "{\n  a ? [\n    1\n  ],\n  b ?\n    2,\n  ...\n}@all:\nb",
    "formals with leading commas": "{ a\n, b\n}:\nb",
    inherit: "{\n  inherit (a)\n    b\n    c\n    ;\n  d = 1;\n}",
    "a script":
      "{\n  a = ''\n    if b; then\n      c \\\n        d \\\n        e\n      file\n    else\n      f\n    fi\n  ''\n  + g;\n}",
    "an interpolation": "''\n  a ${f [\n    b\n  ]}\n  c\n''",
  };
  for (const [title, text] of Object.entries(cases))
    it(`follows nixfmt in ${title}`, () => assert.equal(typed(unindented(text)), text));

  it("uses the editor's unit and line end", () => {
    const text = typed("let\na =\n1;\n\nin\na", CURSOR, { unit: "\t", lineEnd: "\r\n" });
    assert.equal(text, "let\r\n\ta =\r\n\t\t1;\r\n\r\nin\r\na");
  });

  it("aligns a keyword that Enter moves down", () => {
    assert.equal(typed("\n", "let\n  a = 1; ‸in a"), "let\n  a = 1; \nin a");
  });

  it("leaves comments, quoted strings and a line that was moved by hand", () => {
    for (const start of ["{\n  /*\n       a‸", '{\n  b = "\n       a‸'])
      assert.match(typed("\nin b", start), /\n {7}in b$/);
    assert.equal(typed("++ b", "a\n      ‸"), "a\n      ++ b");
  });

  it("gives most lines of nixpkgs their indentation back", function () {
    this.timeout(600_000);
    const files = nixFilesIn(join(requireCorpus(this, "nixpkgs"), "pkgs/development/python-modules"));
    const lines = files
      .filter((_, index) => index % 100 === 0)
      .map((path) => readFileSync(path, "utf8"))
      .flatMap((text) => {
        const result = typed(unindented(text)).split("\n");
        return text.split("\n").flatMap((line, index) => (line === "" ? [] : line === result[index]));
      });
    const share = lines.filter(Boolean).length / lines.length;
    assert.ok(share >= 0.98, `${share} of ${lines.length} lines`);
  });
});

describe("typing over", () => {
  it("takes the = that a completion wrote", () => {
    assert.equal(typed(" = true;", "{ enable = ‸ }"), "{ enable = true; }");
  });

  it("leaves == and text alone", () => {
    assert.equal(typed("a == b"), "a == b");
    for (const start of ["# = ‸", 'a = "= ‸"', "a = # = ‸"])
      assert.equal(typed("=", start), start.replace(CURSOR, "="));
  });

  it("takes the end of a string and of a comment", () => {
    assert.equal(typed("a'';", "''‸''"), "''a'';");
    assert.equal(typed("A. */", "/** ‸ */"), "/** A. */");
  });
});
