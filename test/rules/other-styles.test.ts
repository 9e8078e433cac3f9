import assert from "node:assert/strict";
import { assertShows, helpAt, hoverCases } from "../support/features";
import { assertFinds, documented, fixed, withInputs } from "./support";

const inputs = (list, code) => documented(`Does it.\n\n# Inputs\n\n${list}`, code);
const SPEC = "[spec]: https://example.org/spec";
const NOTE = `rec {\n${documented(withInputs("name", "text"), "note = name: text: [ name text ];").slice(2, -2)}`;

// prettier-ignore
const DESCRIBED = {
  "sibling attributes": [inputs("- `opts.a`: First.\n- `opts.b`: Second.\n- `x`: Last.", "f‸ = { a, b }@opts: x: [ a b x ];"), "First.", "Second."],
  "sibling attributes of a set without a pattern": [inputs("- `o.a`: First.\n- `o.b`: Second.", "f‸ = o: [ o ];"), "`a`", "Second."],
  "sibling attributes of a set by another name": [inputs("- `opts.a`: First.\n- `opts.b`: Second.", "f‸ = settings: [ settings ];"), "`a`", "Second."],
  "one attribute of each of two sets": [inputs("- `from.host`: First.\n- `to.host`: Second.", "f‸ = { host }@from: to: [ host to ];"), "First.", "Second."],
  "bullets under an item in words": [inputs("- A set with:\n  - `a`: First.\n  - `b`: Second.\n- `x`: Last.", "f‸ = { a, b }: x: [ a b x ];"), "First.", "Last."],
  "definitions under an item in words": [inputs("1. The options\n\n   `a`\n   : First.\n\n   `b`\n   : Second.", "f‸ = { a, b }: [ a b ];"), "First.", "Second."],
  "bullets under a sentence": [inputs("It takes a set with these attributes:\n\n- `a` (Int) First.\n- `b` (Int) Second.", "f‸ = { a, b }: [ a b ];"), "First.", "Second."],
  "bullets under a bold item": [inputs("- **Options** (attribute set):\n    - **a**: First.\n    - **b**: Second.", "f‸ = { a, b }: [ a b ];"), "First.", "Second."],
  "bullets under items that group them": [inputs("- Required:\n  - `a`: First.\n- Optional ones:\n  - `b`: Second.\n  - `c`: Third.", "f‸ = { a, b ? 1, c ? 2 }: [ a b c ];"), "First.", "Third."],
  "bullets under an item in words, for a set without a pattern": [inputs("- An attribute set of\n  - `a`: First.\n  - `b`: Second.", "f‸ = spec: [ spec.a spec.b ];"), "First."],
  "items in words under a label": [documented("Does it.\n\nArguments:\n- 1st argument, a set with:\n  - `a`: First.\n- 2nd argument:\n  Second.\n\n# Notes\n\nNone.", "f‸ = { a }: x: [ a x ];"), "First.", "Second."],
  "definitions below bullets": [inputs("- `a` (Int)\n: First,\n: and more.\n\n- `b`\n: Second.", "f‸ = a: b: [ a b ];"), "and more.", "Second."],
  "a set that is described elsewhere": [inputs("`options`\n: The same as for `g`.", "f‸ = { a, b }: [ a b ];"), "The same as"],
  "a commented pattern": [documented("Does it.\n\n*Arguments:*\n\n```nix\n{\n  a, # first\n  b ? 1 # second\n}:\n```", "f‸ = { a, b ? 1 }: [ a b ];"), "first"],
  "a label that is another set's attribute": [inputs("`from`\n: Start.\n\n  `host`\n  : First.\n\n`to`\n: End.\n\n  `from`\n  : Second.", "f‸ = { host }: { from }: [ host from ];"), "First.", "Second."],
  "a label that is its own attribute": [inputs("`config`\n: All.\n\n  `name`\n  : First.\n\n  `config`\n  : Second.", "f‸ = { name, config }: [ name config ];"), "First.", "Second."],
  "a key that a helper reads": [`let common = table: table._all or { }; in\n${inputs("`sites`\n: First.\n\n`_all`\n: Second.", "f‸ = sites: [ (common sites) ];")}`, "Second."],
  "a key that the code removes": [inputs("`sites`\n: First.\n\n`meta`\n: Second.\n\n`n`\n: Last.", 'f‸ = sites: n: [ (removeAttrs sites [ "meta" ]) n ];'), "Second."],
  "the same arguments as a neighbour": [`${NOTE}\n  /** Takes the same arguments as \`note\`. */\n  f‸ = a: b: [ b a ];\n}`, "About name.", "About text."],
  "a pointer under Inputs": [`${NOTE}\n  /**\n    Does it.\n\n    # Inputs\n\n    See [\`note\`](#note).\n  */\n  f‸ = name: text: [ text name ];\n}`, "About text."],
  "a link definition after the entries": [inputs(`\`n\`\n: As [the spec][spec] says.\n\n${SPEC}`, "f‸ = n: n + 1;"), "[the spec](https://example.org/spec)", "![spec]:"],
  "a link definition right below an entry": [inputs(`- \`n\`: As [spec] says.\n${SPEC}`, "f‸ = n: n + 1;"), "[spec](https://example.org/spec)"],
};

describe("docs as other projects write them", () => {
  for (const [title, [source]] of Object.entries(DESCRIBED))
    it(`give no warning for ${title}`, () => assertFinds(source, []));

  hoverCases(Object.fromEntries(Object.entries(DESCRIBED).map(([title, row]) => [`show ${title}`, row])));

  hoverCases({
    "show a link whose definition ends the doc": [
      documented(`See [it][Spec].\n\n# Type\n\n\`\`\`\nf :: a\n\`\`\`\n\n${SPEC}`, "f‸ = 1;"),
      "[it](https://example.org/spec)",
    ],
    "show an example in a formal's comment": [
      '{\n  f‸ = {\n    # What goes in.\n    # Example: a = [ "tea" ];\n    a,\n  }: a;\n}',
      "What goes in.",
      '`a = [ "tea" ];`',
    ],
    "show a transcript as code": [
      "{\n  /* f :: a -> a\n\n     Keeps.\n\n     > f 1\n     1\n  */\n  f‸ = x: x;\n}",
      "```\nf :: a -> a\n```",
      "> f 1\n1\n```",
    ],
    "show the type of an alias with the text of its target": [
      "rec {\n  /** Keeps it. */\n  g = x: x;\n  /* f :: Int -> Int */\n  f‸ = g;\n}",
      "f :: Int -> Int",
      "Keeps it.",
    ],
    "end where two docs refer to each other": [
      "rec { /** Same arguments as `g`. */ f‸ = x: x; /** Same arguments as `f`. */ g = y: y; }",
      "f x",
    ],
  });

  it("resolve a link in signature help", async () => {
    const source = inputs(`\`n\`\n: As [spec] says.\n\n# Notes\n\n${SPEC}`, "f = n: n;\n  g = f ‸;");
    assertShows((await helpAt(`rec ${source}`)).text, "(https://example.org/spec)");
  });

  it("may be about the function after the file's own arguments", async () => {
    const file = (list) =>
      `/**\n  Declares.\n\n  # Inputs\n\n${list}\n*/\n{ label }: let old = label; in { port, label ? old }: [ port label ]`;
    await assertFinds(file("  - `port`: Where.\n  - `label`: What."), []);
    await assertFinds(file("  - `spec`: All.\n    - `port`: Where.\n    - `label`: What."), []);
  });

  it("are still compared with the code", async () => {
    await assertFinds(inputs("- `opts.a`: First.\n- `opts.gone`: Second.", "f = { a, b }: [ a b ];"), [
      "stale-argument@gone",
    ]);
    await assertFinds(inputs(`\`a\`\n: First.\n\n${SPEC}`, "f = a: b: a + b;"), ["undocumented-argument@b"]);
    await assertFinds(inputs("`a`\n: First.\n\n`key`\n: Second.", "f = a: [ a { }.key ];"), [
      "stale-argument@key",
    ]);
  });

  it("get a new entry like its siblings", async () => {
    const text = await fixed(
      inputs("- `opts.a`: First.", "f = { a, b }@opts: [ a b ];"),
      "undocumented-argument",
    );
    assert.match(text, /- `opts\.b`: TODO/);
  });
});

describe("renaming an entry", () => {
  it("leaves the text of a link alone", async () => {
    const text = await fixed(
      inputs("`old`\n: An `old`. See [`old` options](#opt).", "f = new: [ new ];"),
      "stale-argument",
    );
    assert.match(text, /An `new`\. See \[`old` options\]/);
  });

  it("renames it in the type, but not in the result", async () => {
    const doc = `${withInputs("old")}\n\n# Type\n\n\`\`\`\nf :: (old :: Int) -> { old :: Int }\n\`\`\``;
    assert.match(
      await fixed(documented(doc, "f = new: { old = new; };"), "stale-argument"),
      /\(new :: Int\) -> \{ old :: Int \}/,
    );
  });
});
