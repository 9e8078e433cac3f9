import assert from "node:assert/strict";
import { codeBlock, codeSpan, escapeMarkdown, firstSentence } from "../../server/src/doc/markdown-text";
import { toMarkdown, toPlainText } from "../../server/src/doc/render";

describe("Markdown for editors", () => {
  for (const [name, prose, expected] of [
    ["keeps ordinary markup", "A *b* `c` [d]\n\n1. e\n   - f", "A *b* `c` [d]\n\n1. e\n\n   - f"],
    [
      "labels notes",
      "::: {.note}\nOne.\n:::{.warning}\nTwo.\n:::\n:::",
      "> **Note:** One.\n>\n> > **Warning:** Two.",
    ],
    [
      "unwraps examples",
      ":::{.example #x}\n## Soup {#y}\n```nix\n:::\n```\n:::",
      "**Soup**\n\n```nix\n:::\n```",
    ],
    ["lists definitions", "`a`\n: One.\n`b`\n\n: Two.\n: More.", "- `a`: One.\n- `b`: Two.\n\n  More."],
    ["drops anchors and roles", "[]{#x}See {option}`a` and [b]{.c}.", "See `a` and b."],
    ["shows links to anchors as text", "[](#opt-a.b), [c](#d)", "`a.b`, c"],
    [
      "links the library reference",
      "[](#function-library-lib.a.b)",
      "[`lib.a.b`](https://nixos.org/manual/nixpkgs/unstable/#function-library-lib.a.b)",
    ],
    ["closes a fence", ":::{.example}\n```nix\na\n\n:::", "```nix\na\n```"],
    ["shows HTML as text", "<name> is `<b>`<!-- gone --> <img src=x>", "&lt;name> is `<b>` &lt;img src=x>"],
    ["drops images", "![a](https://a.example/a.png)", "a"],
    [
      "keeps web links",
      "[a][r] <mailto:b@a.example>\n\n[r]: https://a.example",
      "[a](https://a.example) <mailto:b@a.example>",
    ],
    [
      "drops other links",
      "[a](command:x) [b](&#99;ommand:x) [c] <file:x>\n\n[c]: file:x",
      "a b c &lt;file:x>",
    ],
    [
      "forms no link by dropping an anchor",
      "[a][]{#x}(command:x) [b\\]{#x}(command:x)",
      "a(command:x) [b\\]\\(command:x)",
    ],
    ["keeps code whole in a table", "a|b\n-|-\n`c|<b>`", "a|b\n-|-\n`c\\|<b>`"],
  ]) {
    it(name, () => assert.equal(toMarkdown(prose), expected));
  }
});

describe("plain text", () => {
  it("has no markup", () => {
    const markdown = "**A** `b` &lt;c> \\* [d](https://a.example)\n\n```nix\ne\n```";
    assert.equal(toPlainText(markdown), "A b <c> * d (https://a.example)\n\n    e");
  });

  it("has no control characters", () => {
    assert.equal(toPlainText("a\u001b[0m &#27;b\u009b\u202e"), "a[0m b");
  });
});

describe("pieces of Markdown", () => {
  it("hold any code", () => {
    assert.equal(codeSpan("`a`\n  b"), "`` `a` b ``");
    assert.equal(codeBlock("```", "nix"), "````nix\n```\n````");
  });

  it("show any text", () => {
    const text = "# *a* _b_ c_d `e` [f](g) <h> &lt; \\\n1. i\n- j";
    assert.equal(toPlainText(escapeMarkdown(text)), text);
  });

  it("end a first sentence at its real stop", () => {
    assert.equal(
      firstSentence("Stirs, e.g. Soup,\nwith `a. B`. Then rests."),
      "Stirs, e.g. Soup, with `a. B`.",
    );
    assert.equal(firstSentence("# Title\n\nStirs:\n- a"), "Stirs:");
  });
});
