import assert from "node:assert/strict";
import { hover } from "../../server/src/features/hover/hover";
import { leadAndRest } from "../../server/src/features/hover/prose";
import { project } from "../support/project";

const LONG = "More words follow here. ".repeat(20).trim();

async function hoverOf(doc, lambda) {
  const { subject, offset, link } = await project(`{\n/**\n${doc}\n*/\n‸f = ${lambda};\n}`);
  return hover(subject, offset, link).markdown;
}

function assertOrder(markdown, ...texts) {
  const found = texts.filter((text) => markdown.includes(text));
  assert.deepEqual(
    found.sort((a, b) => markdown.indexOf(a) - markdown.indexOf(b)),
    texts,
  );
}

describe("the layout of a hover", () => {
  it("keeps a short doc in the author's order", async () => {
    const markdown = await hoverOf(
      "One.\n\nTwo.\n\n# Inputs\n\n`a`\n: First.\n\n  Aside.\n\n`b`\n: Last.",
      "a: b: a",
    );
    assertOrder(markdown, "One.", "Two.", "First.", "Aside.", "Last.");
  });

  it("puts the arguments before the rest of a long description", async () => {
    const markdown = await hoverOf(`One.\n\n${LONG}\n\n# Inputs\n\n\`a\`\n: First.`, "a: a");
    assertOrder(markdown, "One.", "First.", "**Details**", LONG);
  });

  it("lists every argument before the rest of a long one", async () => {
    const markdown = await hoverOf(
      `One.\n\n# Inputs\n\n\`a\`\n: First.\n\n  ${LONG}\n\n\`b\`\n: Last.`,
      "a: b: a",
    );
    assertOrder(markdown, "First.", "Last.", "**More on** `a`", LONG);
  });

  it("says once a default that many attributes share", async () => {
    const formals = "a b c d e g h".split(" ").map((name) => `${name} ? null`);
    const list = (markdown) => markdown.slice(markdown.indexOf("**Arguments**"));
    assert.deepEqual(list(await hoverOf("One.", `{ ${formals} }: a`)).match(/defaults? .*`/g), [
      "defaults to `null`",
    ]);
    assert.equal(list(await hoverOf("One.", `{ ${formals}, i }: a`)).match(/default `null`/g).length, 7);
  });

  for (const [title, lead] of Object.entries({
    "a code block with blank lines": "One.\n\n````nix\na\n\n```\n\nb\n````",
    "a loose list": "One.\n\n- a\n\n  b\n\n- c",
    "what a colon announces": "One:\n\nTwo.",
    "a warning": "One.\n\n> **Warning:** Slow.",
  })) {
    it(`does not part the first paragraph from ${title}`, () =>
      assert.deepEqual(leadAndRest(`${lead}\n\nRest.\n\nEnd.`), [lead, "Rest.\n\nEnd."]));
  }
});
