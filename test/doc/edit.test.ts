import assert from "node:assert/strict";
import { addInputs } from "../../server/src/doc/edit/add";
import { argumentText, convertLegacy } from "../../server/src/doc/edit/convert";
import { removeOptionality, setFallback, setPresence } from "../../server/src/doc/edit/defaults";
import { removeInput } from "../../server/src/doc/edit/remove";
import { renameInput } from "../../server/src/doc/edit/rename";
import { reorderInputs } from "../../server/src/doc/edit/reorder";
import { addExamplesSection, addTypeSection } from "../../server/src/doc/edit/sections";
import { stubText } from "../../server/src/doc/edit/stub";
import { withTabStops } from "../../server/src/features/tab-stops";
import { parseDoc } from "../../server/src/doc/parse";
import { PLACEHOLDERS } from "../../server/src/doc/placeholders";
import { sliceOf } from "../../server/src/text/span";
import { comment, docOf, edited, everyInput, SPACING, shape, withInputs } from "./support";

const TODO = PLACEHOLDERS.input;
const NEW = [{ name: "new" }];

/** Checks an edit of an Inputs list as written, with CRLF, with tabs and behind a gutter. */
function rewrites(name, before, edit, after) {
  it(name, () => {
    for (const [change, spacing] of [
      [(source) => source, SPACING],
      [(source) => source.replaceAll("\n", "\r\n"), { indent: "  ", lineEnd: "\r\n" }],
      [(source) => source.replace(/^ {4}/gm, "\t\t"), { indent: "\t", lineEnd: "\n" }],
      [(source) => source.replace(/^ {4}/gm, "   * ").replace(/^$/gm, "   *"), SPACING],
    ]) {
      const doc = parseDoc(change(withInputs(before).source), 2);
      const result = edited(doc, edit(doc, everyInput(doc.inputs), spacing));
      assert.equal(result.source, change(withInputs(after).source));
    }
  });
}

describe("a stub", () => {
  const parameters = [
    { name: "pot" },
    {
      attributes: [
        { name: "a", fallback: '"`${b}\\"' },
        { name: "c", fallback: '"*/"' },
        { name: "d", fallback: "[\n]" },
      ],
    },
  ];

  it("reads back with placeholders, and only the defaults that fit", () => {
    const doc = edited(parseDoc(stubText(parameters, SPACING), 2), []);
    assert.equal(shape(doc.inputs), 'pot "Structured function argument"{a c d}');
    assert.equal(sliceOf(doc.source, doc.placeholder), PLACEHOLDERS.description);
    for (const input of everyInput(doc.inputs)) assert.equal(sliceOf(doc.source, input.filler), TODO);
    const defaults = doc.inputs[1].attributes.map(
      ({ presence, fallback }) => `${presence.text} ${fallback?.text}`,
    );
    assert.deepEqual(defaults, ['optional "`${b}\\"', "optional undefined", "optional undefined"]);
  });

  it("expands from its snippet to the same text", () => {
    const spacing = { indent: "\t", lineEnd: "\r\n" };
    const stops = [];
    const expanded = withTabStops(stubText(parameters, spacing)).replace(
      /\\(.)|\$\{(\w+):?([^}]*)\}(?:\$0)?/g,
      (_, char, stop, text) => {
        if (stop) stops.push(stop);
        return char ?? text;
      },
    );
    assert.deepEqual([expanded, stops.join("")], [stubText(parameters, spacing), "123456"]);
    assert.match(expanded, /^\/\*\*\r\n\t\tTODO/);
  });
});

describe("adding entries", () => {
  const last = (doc, _, spacing) => addInputs(doc, NEW, {}, spacing);
  const nested = (doc, [parent], spacing) => addInputs(doc, NEW, { parent }, spacing);
  rewrites("follows loose definitions", "*`a`*\n\n: A.", last, `*\`a\`*\n\n: A.\n\n*\`new\`*\n\n: ${TODO}`);
  rewrites("follows bullets", "- [a] A.", last, `- [a] A.\n- [new] ${TODO}`);
  rewrites("follows numbers", "1. a - A.", last, `1. a - A.\n2. new - ${TODO}`);
  rewrites("follows subheadings", "## a\nA.", last, `## a\nA.\n\n## new\n${TODO}`);
  rewrites(
    "goes before an entry",
    "a\n: A.",
    (doc, [before], spacing) => addInputs(doc, NEW, { before }, spacing),
    `new\n: ${TODO}\n\na\n: A.`,
  );
  rewrites("nests a first attribute", "a\n: A.", nested, `a\n: A.\n\n  \`new\`\n  : ${TODO}`);
  rewrites("follows attributes", "a\n: b\n  : B.", nested, `a\n: b\n  : B.\n\n: new\n  : ${TODO}`);

  it("expands a doc of one line", () => {
    const doc = parseDoc("/** Stirs. */", 2);
    assert.equal(
      edited(doc, addInputs(doc, NEW, {}, SPACING)).source,
      comment(`Stirs.\n\n# Inputs\n\n\`new\`\n\n: ${TODO}`),
    );
  });

  it("uses labels in older comments", () => {
    for (const source of ["/* Stirs.\n     Type: a */", "# Stirs."]) {
      const doc = parseDoc(source, 2);
      const result = edited(doc, addInputs(doc, NEW, {}, SPACING));
      assert.deepEqual([shape(result.inputs), result.type?.text], ["new", doc.type?.text]);
    }
  });
});

describe("adding sections", () => {
  it("keeps the order of nixpkgs", () => {
    let doc = docOf("Stirs.");
    doc = edited(doc, addExamplesSection(doc, "stir 1", SPACING, "`stir` usage example"));
    doc = edited(doc, addTypeSection(doc, '"*/" :: a', SPACING));
    doc = edited(doc, addInputs(doc, NEW, {}, SPACING));
    assert.deepEqual(
      doc.sections.map(({ kind }) => kind),
      ["inputs", "type", "examples"],
    );
    assert.deepEqual([doc.examples[0].title.text, doc.defects], ["`stir` usage example", []]);
  });

  it("declines after an unclosed fence", () => {
    assert.deepEqual(addTypeSection(docOf("```\na"), "a", SPACING), []);
  });
});

describe("removing an entry", () => {
  const at = (index) => (doc, inputs) => removeInput(doc, inputs[index]);
  rewrites("takes the first", "a\n: A.\n\nb\n: B.", at(0), "b\n: B.");
  rewrites("takes the last", "a\n: A.\n\nb\n: B.", at(1), "a\n: A.");
  rewrites("takes one name of a term", "`a`, `b`\n: Both.", at(1), "`a`\n: Both.");
  rewrites("hands on the colon", "a\n: b\n  : B.\n\n  c\n  : C.", at(1), "a\n: c\n  : C.");
  rewrites("leaves a term its definition", "a\n: b\n  : B.", at(1), `a\n: ${TODO}`);

  it("takes an emptied section too", () => {
    const doc = withInputs("a\n: A.\n\n# Type\nA");
    assert.equal(edited(doc, removeInput(doc, doc.inputs[0])).source, comment("Does a thing.\n\n# Type\nA"));
  });
});

describe("renaming and reordering", () => {
  const rename = (doc, [input]) => renameInput(doc, input, "z");
  const reverse = (doc) => reorderInputs(doc, doc.inputs.toReversed());
  rewrites(
    "renames uses only",
    '`a` (`a`)\n: a `a` `f a.b` `b.a "a" a-b`',
    rename,
    '`z` (`a`)\n: a `z` `f z.b` `b.a "a" a-b`',
  );
  rewrites("moves whole entries", "a\n: A.\n  More.\n\nb\n: B.", reverse, "b\n: B.\n\na\n: A.\n  More.");
  rewrites("leaves numbers in place", "1. a: A.\n2. b: B.", reverse, "1. b: B.\n2. a: A.");
});

describe("defaults and optional marks", () => {
  const set =
    (value) =>
    (doc, [input]) =>
      setFallback(doc, input, value);
  const mark =
    (word) =>
    (doc, [input]) =>
      setPresence(doc, input, word);
  const require = (doc, [input]) => removeOptionality(doc, input);
  rewrites("updates", "a\n: A. Default: `1`", set('"`"'), 'a\n: A. Default: ``"`"``');
  rewrites("quotes what is no literal", "a (default: 1)\n: A.", set("f x"), "a (default: `f x`)\n: A.");
  rewrites("adds", "a (Int)\n: A.", set("1"), "a (Int; default: `1`)\n: A.");
  rewrites("drops what would end the comment", "a\n: A.\n\n: _Default:_ `1`", set('"*/"'), "a\n: A.");
  rewrites("marks", "- `a`: A.", mark("optional"), "- `a` (optional): A.");
  rewrites("unmarks", "a (Int; _optional_)\n: A.", mark(undefined), "a (Int)\n: A.");
  rewrites("removes both", "a (optional, default: `1`)\n: A.", require, "a\n: A.");
});

describe("converting a legacy block", () => {
  function converted(source, parameters = []) {
    const doc = parseDoc(source, 2);
    return edited(doc, convertLegacy(doc, parameters, SPACING).edits);
  }

  it("makes sections of its parts and its arguments' comments", () => {
    const source = "/* Stirs.\n\n     Example:\n       stir 1\n       => 2\n\n     Type: stir :: a\n  */";
    const description = argumentText("# Matches a/*/b\n    # only", 4);
    const expected = [
      "Stirs.\n\n# Inputs\n\n`pot`\n\n: Matches a/*\\/b\n  only",
      "# Example\n\n```nix\nstir 1\n=> 2\n```\n\n# Type\n\n```\nstir :: a\n```",
    ];
    assert.equal(converted(source, [{ name: "pot", description }]).source, comment(expected.join("\n\n")));
  });

  it("fences indented code, and leaves lists and prose", () => {
    const doc = converted("/*\n  So:\n    # one\n    a = 1;\n  # two\n\n  - b\n\n    c\n*/");
    assert.equal(doc.description, "So:\n\n```\n# one\na = 1;\n```\n\n\\# two\n\n- b\n\n  c");
  });

  it("tells code from a hanging indent", () => {
    assert.equal(converted("/*\n  Gives\n    { a = 1; }\n*/").description, "Gives\n\n```\n{ a = 1; }\n```");
    assert.equal(converted("/*\n  Gives\n    a set\n*/").description, "Gives\n  a set");
  });

  it("leaves the comments on arguments where the block lists them itself", () => {
    const doc = parseDoc("/*\n  Args:\n    pot: A pot.\n*/", 0);
    assert.equal(convertLegacy(doc, [{ name: "pot", description: "Big." }], SPACING).movedComments, false);
  });
});
