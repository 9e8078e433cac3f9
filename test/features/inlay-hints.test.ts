import assert from "node:assert/strict";
import { inlayHints } from "../../server/src/features/inlay-hints";
import { applyEdits, insertAt } from "../../server/src/text/edits";
import { project } from "../support/project";

describe("inlay hints", () => {
  it("name the arguments that do not name themselves", async () => {
    const { subject, text } = await project("{ lib, nul }: lib.foldr (toString 1) nul [ ]");
    const hints = inlayHints(subject, { start: 0, end: text.length });
    const shown = applyEdits(
      text,
      hints.map(({ offset, label }) => insertAt(offset, label)),
    );
    assert.equal(shown, "{ lib, nul }: lib.foldr op:(toString 1) nul list:[ ]");
  });
});
