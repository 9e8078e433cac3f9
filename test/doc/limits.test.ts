import assert from "node:assert/strict";
import { convertLegacy } from "../../server/src/doc/edit/convert";
import { escapeMarkdown, firstSentence } from "../../server/src/doc/markdown-text";
import { parseDoc } from "../../server/src/doc/parse";
import { toMarkdown, toPlainText } from "../../server/src/doc/render";
import { attributeTypes } from "../../server/src/doc/type";
import { LIMITS } from "../../server/src/text/limits";
import { SPACING } from "./support";

const INLINE = '[|![|[a](|]|*a |_|`a``|<|<!--|{#|(|"|\\| |a|Default: `';
const BLOCK = "\n|> |- |: |:::{.note}\n|::: a |```\n|`a`\n|`a`\n: b\n|# Type\n|## a\n|Type:\n";
const OPENERS = `${INLINE}|${BLOCK}`.split("|");

describe("hostile text", () => {
  it("is not read past the limit", () => {
    const doc = parseDoc(`/** ${"[".repeat(100_000)} */`, 0);
    assert.deepEqual([doc.defects[0].kind, doc.description], ["too-long", ""]);
  });

  for (const opener of OPENERS) {
    it(`neither hangs nor overflows on a run of ${JSON.stringify(opener)}`, () => {
      const run = opener.repeat(100_000);
      const text = `${run.slice(0, LIMITS.docLength - 100)}x`;
      for (const section of ["Inputs\n`a`\n: b", "Type"]) parseDoc(`/**\n# ${section}\n${text}\n*/`, 0);
      convertLegacy(parseDoc(`/* a\n${text} */`, 0), [], SPACING);
      toPlainText(`a${text}`);
      toMarkdown(run);
      firstSentence(text);
      escapeMarkdown(text);
      attributeTypes(`{${text}}`);
    });
  }
});
