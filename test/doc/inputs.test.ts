import assert from "node:assert/strict";
import { parseDoc } from "../../server/src/doc/parse";
import { sliceOf } from "../../server/src/text/span";
import { assertSpans, shape, withInputs } from "./support";

describe("the entries of an Inputs section", () => {
  for (const [name, list, expected] of [
    ["definitions", "`a`\n\n: One.\n\n*`b`*\n: Two.\nc\n: Three.\n\n**d**\n: Four.", "a b c d"],
    ["shared terms", "`a`, `b` and `c`\n: All.\n\n`d`\n`e`\n: Both.", "a b c d e"],
    [
      "bullets",
      "- `a`: One.\n- [b] Two.\n* c - Three.\n- **d**: Four.\n- `e` five\n- f (Int): Six.",
      "a b c d e f",
    ],
    ["numbers", "1. `a` (`Int`)\n\n   One.\n\n2. `b`: Two.", "a b"],
    ["plain lines", "`a`: One\ngoes on.\n`b` - Two.", "a b"],
    ["subheadings", "## `a`\nOne.\n\n## type\nTwo.", "a type"],
    ["groups", "## Required\n`a`\n: One.\n\n## Optional\n`b`\n: Two.", "a b"],
    ["a subheading for a set", "`style`\n: Below.\n\n`b`\n: Two.\n\n## Style\n`c`\n: Three.", "style{c} b"],
    ["phrases", "Settings\n: One.\n\n`{ a, b }`\n: Two.\n\n`...`\n: More.", '"Settings" "{ a, b }" "..."'],
    [
      "nested definitions",
      "`a`\n: A set.\n\n  `b`\n  : Two.\n\n    `c`\n    : Three.\n\n`d`\n: Four.",
      "a{b{c}} d",
    ],
    ["attributes after colons", "1\\. Some set\n\n: b\n  : Two.\n: c\n  : Three.", '"Some set"{b c}'],
    ["dotted terms", "`a`\n: A set.\n\n`a.b`\n: Two.", "a{b}"],
    ["a description with a list", "`a`\n: Gets:\n\n  - `x`: this\n\n- `y`: that\n\n`b`\n: Two.", "a b"],
    ["a description with code", "`a`\n: Like:\n\n  ```\n  x\n  : y\n  ```", "a"],
    ["a list about something else", "- `a`: One.\n\nReturns a set of:\n\n- `x`: this", "a"],
    ["a second list of arguments", "- `a`: One.\n\nOptional:\n\n- `b`: Two.", "a b"],
    ["a note", "- `a`: One.\n\n:::{.note}\n\n- `x`: this\n:::\n\nNote: that.", "a"],
    ["prose", "`a` and nothing else is taken.", ""],
  ]) {
    it(`are read from ${name}`, () => {
      const doc = withInputs(list);
      assertSpans(doc);
      assert.equal(shape(doc.inputs), expected);
    });
  }

  it("are read after a legacy label", () => {
    assert.equal(
      shape(parseDoc("# Stirs.\n# Args:\n#   pot: A pot\n#   spoon: A spoon", 0).inputs),
      "pot spoon",
    );
  });

  for (const [entry, type, presence, fallback, description] of [
    ["`a` (Int; _optional_)\n: One.\n\n: _Default:_ `1`", "Int", "optional", "1", "One."],
    ["`a` (Optional, [ Int ], Default: [])\n: One.", "[ Int ]", "Optional", "[]", "One."],
    ["a (required)\n: One.", undefined, "required", undefined, "One."],
    ["`a` (default to `f (x), y`)\n: One.", undefined, undefined, "f (x), y", "One."],
    ["`a` ? { }\n: One.", undefined, undefined, "{ }", "One."],
    ["`a ? 1`\n: One.", undefined, undefined, "1", "One."],
    ["`a` :: Int -> Int\n: One.", "Int -> Int", undefined, undefined, "One."],
    ["- `a :: Int`: One.", "Int", undefined, undefined, "One."],
    ["`a`\n: One. Default: `b`", undefined, undefined, "b", "One."],
    ["`a`\n: Defaults to `true`.", undefined, undefined, "true", "Defaults to `true`."],
    ["`a`\n: Defaults to `b`.", undefined, undefined, undefined, "Defaults to `b`."],
    ["`a`\n: Default: `1` or `2`", undefined, undefined, undefined, "Default: `1` or `2`"],
    ["`a`\n: 1\\. Optional list.\n: More.", undefined, undefined, undefined, "Optional list.\n\nMore."],
  ]) {
    it(`tell type, presence and default in ${JSON.stringify(entry)}`, () => {
      const [input] = withInputs(entry).inputs;
      assert.deepEqual(
        [input.type, input.presence?.text, input.fallback?.text, input.description],
        [type, presence, fallback, description],
      );
    });
  }

  it("mark filler", () => {
    const doc = withInputs("`a`\n: 2\\. Function argument\n\n`b`\n: Function argument to call.");
    const [filler, real] = doc.inputs;
    assert.deepEqual(
      [filler.description, sliceOf(doc.source, filler.filler)],
      ["", "2\\. Function argument"],
    );
    assert.equal(real.filler, undefined);
  });

  it("keep named bullets in the description", () => {
    const [input] = withInputs("`a`\n: Has:\n  - `b` (Int): Two.\n  - `null` for none").inputs;
    assert.deepEqual([shape(input.bullets), input.bullets[0].description], ["b", "Two."]);
    assert.match(input.description, /- `b` \(Int\): Two\./);
  });

  it("leave other prose to the section", () => {
    assert.equal(withInputs("Before.\n\n`a`\n: One.\n\nAfter.").sections[0].body, "Before.\n\nAfter.");
  });
});
