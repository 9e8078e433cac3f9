import assert from "node:assert/strict";
import { exampleBlocksOf } from "../../server/src/features/examples/blocks";
import { actualResultFix } from "../../server/src/features/findings/actual-result";
import { applyEdits } from "../../server/src/text/edits";
import { libraryWith } from "../examples/support";
import { project } from "../support/project";

async function fixed(code, actual) {
  const { workspace, subject, text, root } = await project(libraryWith(code));
  const [example] = exampleBlocksOf(subject.file)[0].examples;
  const checked = { example, status: "failed", actual: actual.replace("ROOT", root) };
  const fix = actualResultFix(workspace.parser, subject.file, checked);
  return fix && applyEdits(text, fix.edits);
}

describe("using an example's actual result", () => {
  it("replaces the result alone, however it is written", async () => {
    for (const [before, after] of [
      ["add 4 4 => 4", "add 4 4 => 8"],
      ["add 4 4\n=> [\n  4\n]", "add 4 4\n=> 8"],
      ["add 4 4\n# => {\n#   a = 4;\n# }", "add 4 4\n# => 8"],
      ["nix-repl> add 4 4\n4", "nix-repl> add 4 4\n8"],
      ["add 4 4\n=> error: no", "add 4 4\n=> 8"],
    ])
      assert.equal(await fixed(before, "8"), libraryWith(after), before);
  });

  it("is not offered for what a doc cannot hold", async () => {
    for (const actual of ["error: no", "{ f = «lambda»; }", '"a*/b"', '"cut', "ROOT/a.nix"])
      assert.equal(await fixed("add 4 4 => 4", actual), undefined, actual);
  });
});
