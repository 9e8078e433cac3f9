import assert from "node:assert/strict";
import { assertShows, hoverAt, hoverCases } from "../support/features";

describe("a function's hover", () => {
  it("has the call, type, description, arguments, examples and source, in that order", async () => {
    const markdown = await hoverAt("{ lib }: lib.fol‸dr");
    const parts = [
      "foldr op nul list",
      "foldr ::",
      "Combines the items",
      "Takes an item",
      "=> 3",
      "lists.nix",
    ];
    const places = parts.map((part) => markdown.indexOf(part));
    assert.ok(places[0] > 0 && places[0] < markdown.indexOf("\n", 8), markdown);
    assert.deepEqual(
      places,
      places.toSorted((a, b) => a - b),
      markdown,
    );
    assertShows(markdown, "!:::", "!Function argument", "!\n: ");
  });

  hoverCases({
    "is the same at the definition": ["{ /** Doubles. */ twi‸ce = n: 2 * n; }", "twice n", "Doubles."],
    "has a set's attributes with the code's defaults": [
      "{ lib }: lib.ban‸ner",
      'fill ? "="',
      "The columns to fill.",
    ],
    "reads a legacy block and its argument comments": [
      "{ lib }: lib.p‸ad",
      "Adds a margin",
      "pad :: String",
      "Goes on the left",
    ],
    "merges an entry with the argument's own comment": [
      "{ /** Adds.\n\n# Inputs\n\n`a`\n: From the entry.\n*/ ad‸d = { /** Of the formal. */ a }: 1; }",
      "From the entry.",
      "Of the formal.",
    ],
    "prefers a wrapper's own entry to that of the function it calls": [
      "{ lib }: { /** Glues.\n\n# Inputs\n\n`glue`\n: Mine.\n*/ ‸f = glue: parts: lib.join glue parts; }",
      "Mine.",
      "!What goes between",
      "The texts to put together",
    ],
    "shows a plain comment and the code where there is no doc": [
      "let\n  # Doubles.\n  twice = n: 2 * n;\nin twi‸ce",
      "Doubles.",
      "2 * n",
    ],
    "takes the doc nearest to the written name": [
      "let /** Far. */ f = x: x; /** Near. */ g = f; in ‸g",
      "Near.",
      "!Far.",
    ],
    "marks the origin's doc in a partial application": [
      "let /** Adds two. */ add = a: b: a + b; inc = add 1; in in‸c",
      "inc b",
      "inc = add 1",
      "partial application of `add`",
      "> Adds two.",
    ],
    "has our note where lib says next to nothing": ["{ lib }: lib.mk‸If", "nix-doc-lsp", "!Properties."],
    "has no note on a function of the user's with the same name": [
      "let mkIf = a: b: a; in mk‸If",
      "!nix-doc-lsp",
    ],
    "knows builtins": ["builtins.attr‸Names", "attrNames set", "builtins.attrNames"],
    "follows lib to a builtin": ["{ lib }: lib.m‸ap", "builtins.map"],
    "suggests the nearest name": ["{ lib }: lib.fold‸rr", "Did you mean `foldr`"],
    "describes an argument where it is used": [
      "{ /** Pads.\n\n# Inputs\n\n`n`\n: How far.\n*/ pad = n: ‸n; }",
      "How far.",
      "`pad`",
    ],
    "describes an attribute at a call": ['{ lib }: lib.banner { wid‸th = 1; } ""', "The columns to fill."],
    "reads a doc written as data": [
      '{ documentedFunction }: rec { f = documentedFunction { description = "As data."; arguments = [ { name = "x"; description = "The x."; } ]; function = x: x; }; g = ‸f; }',
      "As data.",
      "The x.",
    ],
    "reads a sibling docs set": [
      '{ mkDoc }: rec { docs.f = mkDoc { description = "Beside it."; }; f = x: x; g = ‸f; }',
      "Beside it.",
    ],
  });

  it("says first that a function is deprecated", async () => {
    assert.match(
      await hoverAt("{ lib }: lib.fo‸ld"),
      /^\*\*Deprecated\.\*\* fold is deprecated; use foldr\./,
    );
  });

  it("is absent on keywords, literals and comments", async () => {
    for (const source of ["l‸et a = 1; in a", '"te‸xt"', "1‸2", "# ma‸p\n1", "‸"])
      assert.equal(await hoverAt(source), undefined);
  });
});

describe("a stranger's text in a hover", () => {
  const HOSTILE = "[a](command:x) <img src=x> ![b](https://example.org/b.png) <command:y> [c]: command:z";
  const places = {
    "a doc": `{ /** ${HOSTILE} */ ‸f = x: x; }`,
    "a plain comment": `{\n# ${HOSTILE}\n‸f = x: x; }`,
    "an argument's comment": `{ ‸f = { /** ${HOSTILE} */ x }: x; }`,
    "a warning": `{ lib }: { ‸f = lib.warn "${HOSTILE}" (x: x); }`,
    "a default": `{ /** A. */ ‸f = { x ? "\`\`\`\n\n${HOSTILE}" }: x; }`,
    "a type": `{ /** A.\n\n# Inputs\n\n\`x\` (\` ${HOSTILE})\n: B.\n*/ ‸f = x: x; }`,
    "an option": `{ lib, ... }: { options.‸a = lib.mkOption { description = "${HOSTILE}"; example = lib.literalMD "${HOSTILE}"; default = "\` ${HOSTILE}"; }; }`,
    "an input's URL": { "flake.nix": `{ inputs.a.url = "\` ${HOSTILE}"; outputs = { ‸a }: { }; }` },
  };
  for (const [place, sources] of Object.entries(places)) {
    it(`has no command link, HTML or image, from ${place}`, async () => {
      const { default: MarkdownIt } = await import("markdown-it");
      const html = new MarkdownIt({ html: true }).render(await hoverAt(sources));
      assert.match(html, /img src/);
      assert.doesNotMatch(html, /<img|href="command/);
    });
  }
});
