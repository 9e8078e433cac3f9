import assert from "node:assert/strict";
import { foldingRanges } from "../../server/src/features/folding";
import { outline } from "../../server/src/features/outline";
import { useServers } from "../support/program";
import { project } from "../support/project";

describe("folding", () => {
  // The lines of a text, and its folds counted from 1.
  for (const [title, [lines, expected]] of Object.entries({
    "sets and lists, whose closers stay in view": [["{", "a = [", "1", "];", "}"], "1-4 2-3"],
    "a let, up to its in": [["let", "a = 1;", "b = 2;", "in", "a"], "1-3"],
    "a string with a line in the first column": [["{", "  a = ''", "    x", "EOF", "  '';", "}"], "1-5 2-4"],
    "a bracket that closes where the next opens": [["{", "  a = 1;", "} // {", "  b = 2;", "}"], "1-2 3-4"],
    "what only indentation shows": [["a:", "if a then", "  1", "", "else", "  2"], "2-3 5-6"],
    "the blocks of a script": [["''", "  if a; then", "    b", "  fi", "''"], "1-4 2-3"],
    comments: [["/**", "  A.", "*/", "# b", "# c", "# d", "1 # e", "# f"], "1-3comment 4-6comment"],
    regions: [["# region a", "# b", "1", "# endregion"], "1-4region"],
    "half-typed code": [["{", "  a = {", "    b.", "  };", "}"], "1-4 2-3"],
  })) {
    it(`covers ${title}`, async () => {
      for (const lineEnd of ["\n", "\r\n"]) {
        const folds = foldingRanges((await project(lines.join(lineEnd))).subject.file);
        const shown = folds.map(
          ({ startLine, endLine, kind = "" }) => `${startLine + 1}-${endLine + 1}${kind}`,
        );
        assert.equal(shown.join(" "), expected);
      }
    });
  }
});

describe("the outline", () => {
  const start = useServers();
  const linesOf = (entries, indent = "") =>
    entries.flatMap(({ kind, name, parameters = "", children }) => [
      `${indent}${kind} ${name} ${parameters}`.trimEnd(),
      ...linesOf(children, `${indent}  `),
    ]);

  it("nests bindings, with their kinds and parameters", async () => {
    const { subject } = await project(`{ lib }: let inherit (lib) join; gap = " "; in {
      text = { frame = { width, fill ? gap, ... }: body: body; /** Joins. */ words = join gap; };
      a."b c" = lib.mkIf true { ports = [ { inherit gap; } ]; };
      half.
    }`);
    assert.deepEqual(linesOf(outline(subject)), [
      "local gap",
      "set text",
      "  function frame { width, fill?, ... } body",
      "  function words parts",
      'attribute a."b c"',
      "  list ports",
      "    attribute gap",
      "attribute half.",
    ]);
  });

  it("is flat for a client that takes no tree, and has a switch", async () => {
    const client = await start();
    const place = await client.open("a.nix", "{ a = { b = 1; }; }");
    const symbols = await client.request("textDocument/documentSymbol", place);
    assert.deepEqual(
      symbols.map(({ name, containerName }) => [name, containerName]),
      [
        ["a", undefined],
        ["b", "a"],
      ],
    );
    client.settings = { features: { outline: false } };
    await client.notify("workspace/didChangeConfiguration", { settings: null });
    assert.equal(await client.request("textDocument/documentSymbol", place), null);
  });
});
