import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/text/edits";
import { marksIn } from "../../server/src/workspace/findings/marks";
import { finish } from "../../server/src/workspace/schedule";
import { project } from "../support/project";

/** The marks that an editor ends up with. */
export function marksOf(workspace, path) {
  return finish(marksIn(workspace, path));
}

export async function marked(sources, options = {}) {
  const { workspace, path, text } = await project(sources, options);
  return marksOf(workspace, path).map((mark) => {
    const [fix] = mark.fixes();
    return { ...mark, text: text.slice(mark.start, mark.end), fixed: fix && applyEdits(text, fix.edits) };
  });
}

/** Each case is files, and then the texts that get the rule's mark. */
export function markCases(code, cases, options = () => ({})) {
  for (const [title, [sources, ...expected]] of Object.entries(cases)) {
    it(title, async () => {
      const marks = await marked(sources, options());
      assert.deepEqual(
        marks.map((mark) => `${mark.code}@${mark.text}`),
        expected.map((text) => `${code}@${text}`),
      );
    });
  }
}
