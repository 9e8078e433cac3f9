import assert from "node:assert/strict";
import { join } from "node:path";
import { applyEdits } from "../../server/src/text/edits";
import { subjectWithText } from "../../server/src/workspace/findings/findings";
import { findings } from "../rules/support";
import { nixFilesIn, requireCorpus } from "../support/environment";
import { workspaceOn } from "../support/project";
import { functionsWithInputs, mutantsOf } from "./mutants";

const CODES = ["stale-argument", "undocumented-argument", "argument-order", "stale-default"];

describe("mutations of nixpkgs' lib", function () {
  this.timeout(1_800_000);

  it("are caught at least 99% of the time", async function () {
    const root = requireCorpus(this, "nixpkgs.lib");
    const { workspace } = await workspaceOn(root, { nixpkgs: root });
    const results = nixFilesIn(join(root, "lib")).flatMap((path) => resultsIn(workspace, path));
    const missed = results.filter(({ isCaught }) => !isCaught);
    for (const kind of new Set(results.map((result) => result.kind))) {
      const count = (list) => list.filter((result) => result.kind === kind).length;
      console.log(`\n  ${kind}: ${count(results) - count(missed)} of ${count(results)}`);
    }
    assert.ok(results.length > 2000, `only ${results.length} mutations`);
    assert.ok(missed.length <= results.length * 0.008, missed.map(({ title }) => title).join("\n"));
  });
});

/** A mutation is caught when its function gets a finding that it did not have. */
function resultsIn(workspace, path) {
  const { file } = workspace.subject(path);
  const keyOf = ({ owner, message }) => `${owner?.path} ${message}`;
  const known = new Set(findings(workspace.subject(path), CODES).map(keyOf));
  const mutants = functionsWithInputs(file).flatMap((each) =>
    mutantsOf(each).map((mutant) => ({ ...mutant, name: each.binding.path.at(-1).text })),
  );
  const results = mutants.map(({ kind, what, edits, name }) => {
    const title = `${kind} ${what} in ${name}`;
    const subject = subjectWithText(workspace, path, applyEdits(file.text, edits));
    assert.deepEqual(subject.file.errors, [], title);
    const isNew = (finding) => finding.owner?.path.endsWith(name) && !known.has(keyOf(finding));
    return { kind, title, isCaught: findings(subject, CODES).some(isNew) };
  });
  workspace.setBuffer(path, undefined);
  return results;
}
