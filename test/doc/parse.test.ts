import assert from "node:assert/strict";
import { dataDoc } from "../../server/src/doc/data";
import { parseDoc } from "../../server/src/doc/parse";
import { sliceOf } from "../../server/src/text/span";
import { assertSpans, comment, docOf, shape } from "./support";

const kinds = (doc) => doc.sections.map(({ kind }) => kind).join(" ");
const texts = (words) => words.map(({ text }) => text);

describe("the text of a comment", () => {
  for (const [name, source, dialect, description] of [
    ["one line", "/** Stirs. */", "rfc145", "Stirs."],
    ["text on the opener's line", "/** Stirs\n      well.\n  */", "rfc145", "Stirs\nwell."],
    ["a gutter", "/**\n   * Stirs.\n   *\n   * - well\n   */", "rfc145", "Stirs.\n\n- well"],
    ["star bullets", "/**\n    * one\n    * two\n  */", "rfc145", "* one\n* two"],
    ["emphasis at the closer", "/** Stirs *well**/", "rfc145", "Stirs *well*"],
    ["a legacy block", "/* Stirs:\n       a b\n  */", "legacy", "Stirs:\n  a b"],
    ["a banner", "/*** Stirring ***/", "legacy", "Stirring"],
    ["an empty comment", "/**/", "legacy", ""],
    ["an unclosed comment", "/** Stirs", "rfc145", "Stirs"],
    ["line comments", "# Stirs.\n  #\n  #   well", "plain", "Stirs.\n\n  well"],
  ]) {
    it(`is read from ${name}`, () => {
      const doc = parseDoc(source, 2);
      assert.deepEqual([doc.dialect, doc.description], [dialect, description]);
    });
  }

  it("means the same with CRLF or tabs", () => {
    const source = comment(
      "Stirs.\n\n# Inputs\n\n`pot`\n: A pot.\n\n  `lid`\n  : On.\n\n# Example\n```\na\nb\n```",
    );
    for (const variant of [source.replaceAll("\n", "\r\n"), source.replaceAll("  ", "\t")]) {
      const doc = parseDoc(variant, 1);
      assertSpans(doc);
      assert.deepEqual([shape(doc.inputs), doc.examples[0].code], ["pot{lid}", "a\nb"]);
    }
  });

  it("keeps its sections when one line strays to the left", () => {
    const doc = parseDoc("/**\n    Stirs\nwell.\n\n    # Inputs\n\n    `pot`\n    : A pot.\n  */", 2);
    assert.equal(shape(doc.inputs), "pot");
  });

  it("is parsed once, until many others have come", () => {
    const first = docOf("Cached.");
    assert.equal(docOf("Cached."), first);
    for (let index = 0; index < 40; index++) docOf(`${index} ${"word ".repeat(10_000)}`);
    assert.notEqual(docOf("Cached."), first);
  });
});

describe("sections", () => {
  it("have titles in any case, at any level", () => {
    const doc = docOf(
      "## ARGUMENTS:\n# returns\nType\n----\n### Example usage\n# Deprecated since 2\n# Type checks",
    );
    assert.equal(kinds(doc), "inputs output type examples deprecated other");
    assert.equal(doc.sections[4].body, "since 2");
  });

  it("may start on the heading's line", () => {
    assert.deepEqual(docOf("# Type: Pot -> Soup").type.parameters, ["Pot"]);
    assert.equal(docOf("# Type\n`stir :: Pot`").type.name.text, "stir");
  });

  it("do not start in code or in a block", () => {
    assert.equal(kinds(docOf("```nix\n# Inputs\n```\n:::{.note}\n# Type\n:::")), "");
  });

  it("follow legacy labels, and keep the prose after an example with it", () => {
    const doc = parseDoc(
      "/* Stirs.\n\n   Type: stir :: A\n     -> B\n   Example:\n     # Inputs\n     stir `a`\n\n   Gently.\n*/",
      0,
    );
    assert.deepEqual(
      [kinds(doc), doc.description, doc.type.result, doc.sections[1].sequel],
      ["type examples", "Stirs.", "B", "Gently."],
    );
    assert.deepEqual([doc.examples[0].code, doc.codeSpans], ["# Inputs\nstir `a`", []]);
  });

  it("give examples their titles and info words", () => {
    const doc = docOf(
      "```\nno\n```\n# Examples\n:::{.example}\n## Soup {#ex}\n```nix no-test\na\n```\n```\nb\n```\n:::",
    );
    const found = doc.examples.map(({ title, info, code }) => [title?.text, info.join(" "), code]);
    assert.deepEqual(found, [
      ["Soup", "nix no-test", "a"],
      [undefined, "", "b"],
    ]);
  });
});

describe("code spans and anchors", () => {
  it("are found in prose only", () => {
    const doc = docOf(
      "`a` []{#one} `{#no}`\n```\n`no` {#no}\n```\n# Inputs {#two}\n`term`\n: See ``b`c``.\n\n    `d`",
    );
    assert.deepEqual(texts(doc.codeSpans), ["a", "{#no}", "b`c", "d"]);
    assert.deepEqual(texts(doc.anchors), ["one", "two"]);
  });
});

describe("defects", () => {
  const defects = (doc) => doc.defects.map((defect) => `${defect.kind} ${sliceOf(doc.source, defect)}`);

  it("name an unclosed fence, but not the block end that it swallows", () => {
    assert.deepEqual(defects(docOf(":::{.example}\n```nix\na\n:::")), ["unclosed-fence ```"]);
  });

  it("name an unclosed block, which hides no section", () => {
    const doc = docOf("::: {.note}\n# Examples\n:::{.example}\n:::");
    assert.deepEqual([defects(doc), kinds(doc)], [["unclosed-block ::: {.note}"], "examples"]);
  });

  it("name near misses of a title, and still read the section", () => {
    for (const [typo, title] of Object.entries({ Inptus: "Inputs", Tpye: "Type", Exampels: "Examples" })) {
      assert.equal(docOf(`# ${typo}`).defects[0].suggestion, title);
    }
    assert.equal(shape(docOf("# Imputs\n`a`\n: One.").inputs), "a");
  });

  it("leave other titles alone", () => {
    for (const title of ["Types", "Time", "Typo", "Samples", "Notes", "Imports", "Outputs", "Parameter"]) {
      assert.deepEqual(docOf(`# ${title}`).defects, [], title);
    }
  });

  it("are not sought in legacy blocks", () => {
    assert.deepEqual(parseDoc("/* Title\n   ~~~~~ */", 0).defects, []);
  });
});

describe("a doc from data", () => {
  it("has the parts of a written one", () => {
    const doc = dataDoc({
      description: "Stirs.\n",
      type: "Pot -> Soup",
      inputs: [{ name: "pot", attributes: [{ name: "lid", fallback: "true" }] }],
      output: "Soup.",
      examples: [{ title: "Once", code: "stir { }\n" }],
      deprecated: "Use a whisk.",
    });
    assert.equal(kinds(doc), "deprecated inputs output type examples");
    assert.deepEqual(
      [shape(doc.inputs), doc.type.result, doc.examples[0].code],
      ["pot{lid}", "Soup", "stir { }"],
    );
    assert.deepEqual([doc.dialect, doc.type.end], ["data", 0]);
  });
});
