import assert from "node:assert/strict";
import MarkdownIt from "markdown-it";
import { addInputs } from "../../server/src/doc/edit/add";
import { convertLegacy } from "../../server/src/doc/edit/convert";
import { removeOptionality, setFallback } from "../../server/src/doc/edit/defaults";
import { removeInput } from "../../server/src/doc/edit/remove";
import { renameInput } from "../../server/src/doc/edit/rename";
import { reorderInputs } from "../../server/src/doc/edit/reorder";
import { firstSentence } from "../../server/src/doc/markdown-text";
import { parseDoc } from "../../server/src/doc/parse";
import { toMarkdown, toPlainText } from "../../server/src/doc/render";
import { attributeTypes, parseType } from "../../server/src/doc/type";
import { seeded } from "../support/environment";
import { assertSpans, edited, everyInput, SPACING } from "./support";

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 400);
const PIECES = [
  "\n|\n|\n|\n\n|\n\n|\r\n|\r| |  |    |\t|\n  |\n: |\n  : |\n- |\n1. |\n> |: |- |* |#|## |===|---|😀|\u00a0|\u001b",
  "\n# Inputs\n|\n# Type\n|\n# Examples\n|\n# Exmaples|\nType: |\nExample:|\nArgs:\n|\n## `a`\n|\n`a`\n: ",
  "`|``|\n```|\n```nix\n|~~~|\n:::|\n:::{.note}|\n::: {.example #x}\n|{#id}|[]{#id}|{option}|\\|*|_|**|!",
  "`a`|`b`, `c`|`a.b`|`a ? 1`|a|word|Word| (Int; _optional_)| (default: `1`)|_Default:_ `2`| ? | :: | -> | => ",
  '(|)|[|]|{|}|;|"|<|>|<b>|<!--|-->|&lt;|&#27;|](|](command:x)|[a](https://a.example)|![i](https://a.example)',
  "[r]|\n[r]: command:x\n|\n[r]: https://a.example\n|<https://a.example>|<command:x>|https://a.example|[](#id)",
]
  .flatMap((line) => line.split("|"))
  .concat("|", "\n|-|-|\n", "`a|<b>`");

/** Texts that once failed. */
const FOUND = [
  "https://a.example`a`<command:x>`b`",
  "https://a.example`a` `<b>`",
  "\n1. \n: ",
  "`: \n[r]: a\n_Default:_ `2`",
  ":::https://a.example\n`a`\n: ",
];

function forRandomTexts(seed, check) {
  const { below, pick } = seeded(seed);
  for (let round = 0; round < ROUNDS; round++) {
    const text = FOUND[round] ?? Array.from({ length: 1 + below(30) }, () => pick(PIECES)).join("");
    try {
      check(text);
    } catch (error) {
      throw new Error(`${JSON.stringify(text)}: ${error.message}`, { cause: error });
    }
  }
}

function docsAround(text) {
  const body = text.replaceAll("*/", "");
  const sources = [`/** ${body} */`, `/**\n# Inputs\n${body} */`, `/* ${body} */`, body.replace(/^/gm, "# ")];
  return sources.map((source) => parseDoc(source, 2));
}

describe("random text", () => {
  it("parses, with spans that cover what they claim", () => {
    forRandomTexts(1, (text) => {
      docsAround(text).forEach(assertSpans);
      parseType(text);
      attributeTypes(`{${text}}`);
      firstSentence(text);
    });
  });

  it("is edited without overlaps, and stays one comment", () => {
    forRandomTexts(2, (text) => {
      for (const doc of docsAround(text)) {
        const parameters = [{ name: text, fallback: text, description: text }];
        edited(doc, addInputs(doc, parameters, {}, SPACING));
        edited(doc, convertLegacy(doc, parameters, SPACING).edits);
        edited(doc, reorderInputs(doc, doc.inputs.toReversed()));
        for (const input of everyInput(doc.inputs)) {
          edited(doc, removeInput(doc, input));
          edited(doc, renameInput(doc, input, "z"));
          edited(doc, setFallback(doc, input, text));
          edited(doc, removeOptionality(doc, input));
        }
      }
    });
  });

  it("renders to nothing that a second Markdown parser finds unsafe", () => {
    const judge = new MarkdownIt({ html: true, linkify: true });
    // Bare URLs are the renderer's own doing, and editors link only those with a scheme.
    judge.linkify.add("//", null);
    judge.validateLink = () => true;
    forRandomTexts(3, (text) => {
      const markdown = toMarkdown(text);
      const tokens = judge.parse(`${markdown}\n\n# End`, {});
      assert.equal(tokens.at(-1).type, "heading_close", markdown);
      for (const token of tokens.flatMap((block) => [block, ...(block.children ?? [])])) {
        assert.doesNotMatch(token.type, /html|image/, markdown);
        if (token.type === "link_open") assert.match(token.attrGet("href"), /^(?:https?|mailto):/, markdown);
      }
      assert.doesNotMatch(toPlainText(markdown), /[^\P{Cc}\n\t]/u);
    });
  });
});
