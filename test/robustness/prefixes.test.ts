import assert from "node:assert/strict";
import { join } from "node:path";
import { completion } from "../../server/src/features/completion/completion";
import { definition } from "../../server/src/features/definition";
import { foldingRanges } from "../../server/src/features/folding";
import { hover } from "../../server/src/features/hover/hover";
import { inlayHints } from "../../server/src/features/inlay-hints";
import { rename, RenameRefused } from "../../server/src/features/rename";
import { runRules } from "../../server/src/features/findings/run-rules";
import { stubActionAt } from "../../server/src/features/inspection/stub-action";
import { signatureHelp } from "../../server/src/features/signature-help";
import { finish } from "../../server/src/workspace/schedule";
import { folderWith, seeded } from "../support/environment";
import { workspaceOn } from "../support/project";
import { SAMPLES } from "./samples";

const link = () => "";
const rethrow = (error) => {
  throw error;
};

/** Asks everything about a place, and gives the spans of the answers. */
function spansAt(subject, offset) {
  const { items } = completion(subject, offset, link);
  items[0]?.markdown?.();
  signatureHelp(subject, offset);
  definition(subject, offset);
  stubActionAt(subject, offset);
  let edits;
  try {
    edits = rename(subject.file, offset, "renamed");
  } catch (error) {
    if (!(error instanceof RenameRefused)) throw error;
  }
  return [hover(subject, offset, link) ?? [], items.map(({ span }) => span), edits ?? []].flat();
}

describe("every prefix of a file", () => {
  for (const [name, whole] of Object.entries(SAMPLES)) {
    it(`takes any request: ${name}`, async function () {
      this.timeout(300_000);
      const root = folderWith(SAMPLES);
      const { workspace } = await workspaceOn(root);
      const random = seeded(9);
      for (let length = 0; length <= whole.length; length++) {
        workspace.setBuffer(join(root, name), whole.slice(0, length));
        const subject = workspace.subject(join(root, name));
        const offsets =
          length === whole.length
            ? [...Array(length + 1).keys()]
            : [length, random.below(length + 1), random.below(length + 1)];
        const findings = finish(runRules(subject, () => true, rethrow));
        const edits = findings.flatMap((finding) => finding.fixes().flatMap((fix) => fix.edits));
        inlayHints(subject, { start: 0, end: length });
        foldingRanges(subject.file);
        for (const { start, end } of [
          ...offsets.flatMap((offset) => spansAt(subject, offset)),
          ...findings,
          ...edits,
        ]) {
          assert.ok(
            start >= 0 && start <= end && end <= length,
            `${start} to ${end} in the first ${length} characters`,
          );
        }
      }
    });
  }
});
