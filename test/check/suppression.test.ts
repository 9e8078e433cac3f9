import assert from "node:assert/strict";
import { suppressionFixes } from "../../server/src/features/findings/suppression-actions";
import { applyEdits } from "../../server/src/text/edits";
import { ratedFindings } from "../../server/src/workspace/findings/findings";
import { severitiesFor } from "../../server/src/workspace/project-file";
import { project } from "../support/project";
import { documented, OUT_OF_ORDER, setOf } from "./support";

async function findingsOf(text) {
  const { workspace, subject, path } = await project({ "lib.nix": text });
  return { file: subject.file, findings: ratedFindings(workspace, subject, severitiesFor(workspace, path)) };
}

async function marked(text) {
  return (await findingsOf(text)).findings.map(({ start, end }) => text.slice(start, end));
}

describe("suppression comments", () => {
  const STALE = documented("a", ["old"], ["new"]);
  for (const [title, text, left] of [
    ["the next binding only", "{\n# nix-doc-ignore missing-doc\na = x: x;\nb = x: x; }", ["b"]],
    ["its codes only", "{\n# nix-doc-ignore stale-type\na = x: x; }", ["a"]],
    ["a list with a reason", "{\n#nix-doc-ignore: stale-type, missing-doc -- a b\r\na = x: x; }", []],
    ["every rule, with no code", "{ # nix-doc-ignore\na = x: x;\nb = x: x; }", ["b"]],
    ["nested bindings", "{\n# nix-doc-ignore\ns = { a = x: x; };\nb = x: x; }", ["b"]],
    ["the binding that it trails", "{\na = x:\n x; # nix-doc-ignore\nb = x: x; }", ["b"]],
    ["the binding whose line it is on", "{\na = x: # nix-doc-ignore\n x;\nb = x: x; }", ["b"]],
    ["the first binding, from the top", "# nix-doc-ignore\n{ lib }: { a = x: x; b = x: x; }", ["b"]],
    ["a doc below it", setOf(`# nix-doc-ignore stale-argument\n${STALE}`), []],
    ["a doc above it", setOf(STALE.replace("*/", "*/\n# nix-doc-ignore stale-argument")), []],
    ["a file", "{ a = x: x; b = x: x; }\n# nix-doc-ignore-file", []],
    ["a file's codes only", "# nix-doc-ignore-file stale-type\n{ a = x: x; }", ["a"]],
    ["nothing from a string", '{ s = "\n# nix-doc-ignore-file\n"; a = x: x; }', ["a"]],
    ["nothing by a misspelt code", "{\n# nix-doc-ignore mising-doc\na = x: x; }", ["mising-doc", "a"]],
  ]) {
    it(`cover ${title}`, async () => assert.deepEqual(await marked(text), left));
  }

  it("cover a syntax error only by its code", async () => {
    assert.equal((await marked("# nix-doc-ignore-file\n{ a = ; }")).length, 1);
    assert.deepEqual(await marked("# nix-doc-ignore-file syntax-error\n{ a = ; }"), []);
  });

  for (const text of [
    "{ a = x: x; }",
    "{ n = 1; a = x: x; }",
    "#!/usr/bin/env nix\r\n{\r\n\ta = x: x;\r\n}",
    "{\n  # nix-doc-ignore stale-type -- why\n  a = x: x;\n}",
    "let\n  a = x: x;\nin { inherit a; }",
    "{\n  n = 1;\n  /** Lost. */\n}",
    OUT_OF_ORDER,
  ]) {
    it(`are inserted so that they work in ${JSON.stringify(text.slice(0, 40))}`, async () => {
      const { file, findings } = await findingsOf(text);
      const fixes = suppressionFixes(file, findings[0]);
      assert.equal(fixes.length, 2);
      for (const { edits } of fixes) {
        const result = applyEdits(text, edits);
        assert.deepEqual(await marked(result), [], result);
        if (text.startsWith("#!")) assert.doesNotMatch(result, /^(?!#!)|[^\r]\n/);
      }
    });
  }
});
