import assert from "node:assert/strict";
import { rename } from "../../server/src/features/rename";
import { applyEdits } from "../../server/src/text/edits";
import { project } from "../support/project";

async function renamed(source, name) {
  const { subject, offset, text } = await project(source);
  const edits = rename(subject.file, offset, name);
  return edits && applyEdits(text, edits);
}

describe("renaming an argument", () => {
  for (const [before, after] of Object.entries({
    "‸x: x + x": "y: y + y",
    'x: "${‸x}"': 'y: "${y}"',
    "‸x: (x: x) x": "y: (x: x) y",
    "‸x: { x = x; a = b.x; }": "y: { x = y; a = b.x; }",
    "‸x: rec { x = 1; a = x; }": "y: rec { x = 1; a = x; }",
    "‸x: { inherit x; }": "y: { x = y; }",
    "‸x: { inherit a x; }": "y: { inherit a; x = y; }",
    "‸x: let inherit x; in x": "y: let x = y; in x",
    "{ a ? x.b }@‸x: x": "{ a ? y.b }@y: y",
    "{ /** Uses `x`, not x.\n\n# Inputs\n\n`x`\n: Any `x`.\n*/ f = ‸x: x; }":
      "{ /** Uses `y`, not x.\n\n# Inputs\n\n`y`\n: Any `y`.\n*/ f = y: y; }",
  })) {
    it(before.replaceAll("\n", " "), async () => assert.equal(await renamed(before, "y"), after));
  }

  for (const [source, name, reason] of [
    ["‸x: y: x", "y", /already declared/],
    ["y: ‸x: x + y", "y", /would hide/],
    ["‸x: map x", "map", /would hide/],
    ["{ ‸x }: x", "y", /Callers pass/],
    ["‸x: x", "in", /not a name/],
  ]) {
    it(`is refused for ${source} to ${name}`, () => assert.rejects(renamed(source, name), reason));
  }

  it("leaves other names to the general servers", async () => {
    assert.equal(await renamed("let ‸x = 1; in x", "y"), undefined);
  });
});
