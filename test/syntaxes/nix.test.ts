import assert from "node:assert/strict";
import { MARKDOWN, OTHER_NIX } from "./neighbours";
import { BASE_SCOPE, tokenizerFor } from "./tokenizer";

describe("the Nix grammar", () => {
  let tokenize;
  before(async () => (tokenize = await tokenizerFor()));

  const cases: [string, string, string[]][] = [
    ["keyword.control", "if a then b else assert c; if-x.then' iffy", ["if", "then", "else", "assert"]],
    ["keyword.other", "let inherit a; in with b; rec { in' = 1; }", ["let", "inherit", "in", "with", "rec"]],
    ["keyword.operator", "a//b |> c <| d.e or f -> !g", ["//", "|>", "<|", "or", "->", "!"]],
    ["constant.numeric", "[ 1 2.5 .5e-3 x86_64 a-1 ]", ["1", "2.5", ".5e-3"]],
    ["constant.language", "[ true null nullOr types.null ]", ["true", "null"]],
    ["variable.other.constant", '{ a.b-c = d == e; f."g".${h} = 1; }', ["a", "b-c", "f"]],
    ["variable.parameter", "x: all@{ a, b ? c, d }: { e }: y", ["x", "all", "a", "b", "d", "e"]],
    ["variable.parameter", "{\n  a,\n  b ? c,\n}@all: f", ["a", "b", "all"]],
    ["support.function", "import (map f lib.map)", ["import", "map"]],
    ["string.unquoted.spath", "[ <nixpkgs/lib> (a < b) ]", ["<nixpkgs/lib>"]],
    ["string.unquoted.url", "f https://example.org/a?b=c", ["https://example.org/a?b=c"]],
    [
      "constant.character.escape",
      String.raw`"\" \${" + '' ''' ''$ ''\n ''`,
      ['\\"', "\\$", "'''", "''$", "''\\n"],
    ],
    ["variable.other", "\"${a} $${b} \\${c}\" + ''${d} ''${e}''", ["a", "d"]],
    ["variable.other", '"${{ a = "}"; }.b} c" /* d */ e # f', ["a", "b", "e"]],
    ["variable.other", "[ ./a/${b}/c.nix ~/d e/f ../. (g / h) ./i/* j */ ]", ["b", "g", "h"]],
  ];
  for (const [scope, text, expected] of cases) {
    it(`finds ${scope} in ${JSON.stringify(text)}`, () => {
      const result = tokenize(text);
      assert.deepEqual(result.textsOf(scope), expected);
      assert.ok(result.endsInRoot);
    });
  }
});

describe("beside another Nix grammar", () => {
  it("leaves all code to the other grammar", async () => {
    const text = 'let a = ./b; # c\nin { d = "${e}"; /* f */ g = [ 1 ]; }';
    const theirs = await tokenizerFor("source.nix", [OTHER_NIX]);
    const ours = await tokenizerFor(BASE_SCOPE, [OTHER_NIX]);
    assert.deepEqual(ours(text).tokens, theirs(text).tokens);
  });

  it("leaves fenced Nix in Markdown as it is", async () => {
    const tokenize = await tokenizerFor(MARKDOWN.scopeName, [OTHER_NIX, MARKDOWN]);
    const text = "```nix\n/**\n  # Type\n```\nprose /** `a` */";
    const result = tokenize(text);
    assert.deepEqual(result.scopesAt(text.indexOf("Type")), [
      "meta.embedded.block.nix",
      "comment.block.other",
    ]);
    assert.deepEqual(result.scopesAt(text.indexOf("`a`")), []);
    assert.ok(result.endsInRoot);
  });
});
