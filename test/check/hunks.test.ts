import assert from "node:assert/strict";
import { applyPatch } from "diff";
import { hunksBetween } from "../../server/src/cli/check/hunks";
import { editsBetween } from "../../server/src/features/findings/fix-all";
import { applyEdits } from "../../server/src/text/edits";

describe("the difference of two texts", () => {
  it("applies as a patch and as edits, with repeated, moved and unended lines", () => {
    let seed = 1;
    const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
    const line = () => `${below(2) ? below(3) : below(1000)}\n`;
    for (let round = 0; round < 300; round++) {
      const lines = Array.from({ length: 1 + below(40) }, line);
      const changed = lines.flatMap(
        (each) => [[each, line()], [], [lines[below(lines.length)]]][below(20)] ?? each,
      );
      const [before, after] = [lines, changed].map((all) => all.join("") + (below(4) ? "" : "end"));
      assert.equal(applyEdits(before, editsBetween(before, after)), after);
      if (before !== after)
        assert.equal(applyPatch(before, `--- a\n+++ b\n${hunksBetween(before, after)}`), after);
    }
  });

  it("leaves the code between thousands of changes as context", () => {
    const text = (comment) =>
      Array.from({ length: 2000 }, (_, at) => `${comment}\nf${at} = x: x;\n`).join("");
    assert.doesNotMatch(hunksBetween(text("# A."), text("/**\nA.\n*/")), /^[-+]f/m);
  });
});
