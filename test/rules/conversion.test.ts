import assert from "node:assert/strict";
import { assertFinds, documented, fixed } from "./support";

const CODE = "f = _: 1;";
const block = (code, language = "") => `\`\`\`${language}\n${code}\n\`\`\``;
const legacy = (text, code = CODE) => documented(text, code).replace("/**", "/*");

// prettier-ignore
const CONVERSIONS = {
  "keeps an example before the prose that explains it": [
    "Does it.\n\nExample:\n  f 1\n\nThat call gives one.",
    `Does it.\n\n# Example\n\n${block("f 1", "nix")}\n\nThat call gives one.`,
  ],
  "keeps sentences out of an example's blocks": [
    "Does it.\n\nExample:\n  Given a file,\n  and a name:\n\n  f {\n    # This is a remark.\n    a = 1;\n  }\n  will result in\n  { b = 2; }",
    `Does it.\n\n# Example\n\nGiven a file,\nand a name:\n\n${block("f {\n  # This is a remark.\n  a = 1;\n}", "nix")}\n\nwill result in\n\n${block("{ b = 2; }", "nix")}`,
  ],
  "leaves what Nix prints in the block": [
    "Example:\n  f 1\n  error: this is the end\n  f 2\n  => ''\n\n  This is a text.\n  ''",
    `# Example\n\n${block("f 1\nerror: this is the end\nf 2\n=> ''\n\nThis is a text.\n''", "nix")}`,
  ],
  "fences a set with its braces": [
    "It gives:\n\n{\n  a = [ <keys in it> ];\n\n  b = 2;\n}\nor nothing.",
    `It gives:\n\n${block("{\n  a = [ <keys in it> ];\n\n  b = 2;\n}")}\n\nor nothing.`,
  ],
  "fences code in a list item": ["- call it:\n    a = f 1;\n- wait", "- call it:\n\n  ```\n  a = f 1;\n  ```\n\n- wait"],
  "makes sections of a bare signature and a transcript": [
    "f :: a\n  -> Int\n\nDoes it.\n\n> f 1\n1\n\n> f 2\n1",
    `Does it.\n\n# Type\n\n${block("f :: a\n  -> Int")}\n\n# Examples\n\n${block("> f 1\n1\n\n> f 2\n1", "nix-repl")}`,
  ],
  "keeps a transcript after the sentence that leads to it": ["Like so:\n\n> f 1\n1", `Like so:\n\n${block("> f 1\n1", "nix-repl")}`],
  "takes a signature with no name": [": a -> Int\nDoes it.", `Does it.\n\n# Type\n\n${block("a -> Int")}`],
  "keeps a label where prose follows its list": ["Args:\n  - `_`: Any.\n\nDoes it.", "Args:\n\n  - `_`: Any.\n\nDoes it."],
  "leaves a quotation": ["Does it.\n\n> as the manual says,\n> with care", "Does it.\n\n> as the manual says,\n> with care"],
  "takes no list of attributes for a signature": ["Gives:\n\na :: Int -> Int\nb :: Int", "Gives:\n\n- a :: Int -> Int\n- b :: Int"],
  "lists the entries under a label": ["Does it.\n\nArguments:\n  _: Any,\n    at all\nReturns: one", "Does it.\n\n# Arguments\n\n- _: Any,\n  at all\n\n# Returns\n\none"],
  "lists fields in prose": ["Does it.\nhost: Where\nport (int): Which", "Does it.\n\n- host: Where\n- port (int): Which"],
  "leaves one colon in a wrapped sentence": ["Does it, but\nmind: only once.", "Does it, but\nmind: only once."],
  "takes a signature that breaks after its colons": ["f ::\n  a -> Int\n\nDoes it.", `Does it.\n\n# Type\n\n${block("f ::\n  a -> Int")}`],
  "takes a signature that breaks before its colons": ["f\n:: a\n-> Int\n\nDoes it.", `Does it.\n\n# Type\n\n${block("f\n:: a\n-> Int")}`],
  "fences an indented shape": ["Gives a set\n  <name> -> { path, kind }", `Gives a set\n\n${block("<name> -> { path, kind }")}`],
  "fences a tree of folders": ["Reads:\n\nhosts/\n  a.nix", `Reads:\n\n${block("hosts/\n  a.nix", "text")}`],
  "leaves a sentence that hangs": ["Gives a set\n  of all that is in [it].", "Gives a set\n  of all that is in [it]."],
  "keeps a call with its arrow and its result": ["Does it.\n\nf 1\n=>\n1\nf 2\n=> 1\nThat is all.", `Does it.\n\n${block("f 1\n=>\n1\nf 2\n=> 1")}\n\nThat is all.`],
  "does so across gaps": ["Does it.\n\n  f { }\n\n=>\n\n  { }", `Does it.\n\n${block("  f { }\n\n=>\n\n  { }")}`],
  "drops the star of a split opener": ["  *\nDoes it.", "Does it."],
  "drops the star of a split closer": ["  *\nDoes it.\n*", "Does it."],
  "drops a gutter below a moved first line": ["Does it,\n* and more.\n*\n* Gently.", "Does it,\nand more.\n\nGently."],
  "keeps reference links as they are": ["See [it][a].\n\n[a]: https://a.example", "See [it][a].\n\n[a]: https://a.example"],
};

describe("converting an old comment", () => {
  for (const [title, [before, after]] of Object.entries(CONVERSIONS)) {
    it(title, async () => assert.equal(await fixed(legacy(before), "legacy-doc"), documented(after, CODE)));
  }

  it("drops the star that a formatter has set off from the opener", async () => {
    for (const comment of [
      "/* *\n     Does it.\n  */",
      "/* *\n   * Does it.\n   */",
      "/* * Does it. */",
      "/* *\n  Does it.\n  * */",
    ])
      assert.equal(await fixed(`{\n  ${comment}\n  ${CODE}\n}`, "legacy-doc"), documented("Does it.", CODE));
  });

  it("takes the type and the example from ## lines", async () => {
    const lines = ["## Does it.", "## Example Usage:", "## ```nix", "## f 1", "## ```", "#@ a -> Int", CODE];
    const wanted = `Does it.\n\n# Example Usage\n\n${block("f 1", "nix")}\n\n# Type\n\n${block("a -> Int")}`;
    assert.equal(await fixed(`{\n  ${lines.join("\n  ")}\n}`, "missing-doc"), documented(wanted, CODE));
  });

  it("leaves the comments on arguments where some have none", async () => {
    const code = "f = {\n    a,\n    # The other.\n    b,\n  }: a;";
    assert.equal(await fixed(legacy("Does it.", code), "legacy-doc"), documented("Does it.", code));
  });

  it("gives new sections the level of those that are there", async () => {
    const example = `### Example\n\n${block("f 1", "nix")}`;
    assert.equal(
      await fixed(
        legacy(`Does it.\n\nType: f :: a -> a\n\n${example}`, "f = /* Any. */ x: x;"),
        "legacy-doc",
      ),
      documented(
        `Does it.\n\n### Inputs\n\n\`x\`\n\n: Any.\n\n### Type\n\n${block("f :: a -> a")}\n\n${example}`,
        "f = x: x;",
      ),
    );
    const stubbed = await fixed(documented(`Does it.\n\n${example}`, "f = x: x;"), "undocumented-argument");
    assert.match(stubbed, / ### Inputs\n[^]* ### Example\n/);
  });

  it("leaves no comma alone where commas lead", async () => {
    const code =
      "f =\n    {\n      # One.\n      a\n    , # The other,\n      # at length.\n      b ? 1\n    }: a;";
    assert.match(await fixed(legacy("Does it.", code), "legacy-doc"), /\{\n {6}a\n {4}, b \? 1\n/);
  });

  it("is not offered in a generated file", () =>
    assertFinds(`# This file is @generated.\n${legacy("Does it.")}`, [], ["legacy-doc"]));
});
