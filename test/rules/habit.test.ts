import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { docFindingsIn } from "../../server/src/workspace/findings/in-editor";
import { finish } from "../../server/src/workspace/schedule";
import { project } from "../support/project";

const BARE = "";
const SENTENCE = "/** Keeps it. */";
const LISTED = "/**\nKeeps it.\n\n# Inputs\n\n`x`\n: What to keep.\n*/";
const library = (groups) =>
  `{\n${groups
    .flatMap(([count, doc]) => Array(count).fill(doc))
    .map((doc, at) => `${doc}\nf${at} = x: x;`)
    .join("\n")}\n}`;
const shown = ({ workspace, path }) =>
  [...new Set(finish(docFindingsIn(workspace, path)).map(({ code, severity }) => `${code} ${severity}`))]
    .sort()
    .join(", ");

// The open file, the rest of the library, and what the editor shows.
// prettier-ignore
const PROJECTS = {
  "nine functions": [[[1, BARE]], [[8, BARE]], "missing-doc warning"],
  "ten functions without docs": [[[1, BARE]], [[9, BARE]], "missing-doc hint"],
  "one doc in ten": [[[1, BARE]], [[8, BARE], [1, LISTED]], "missing-doc hint"],
  "one doc in five": [[[1, BARE]], [[7, BARE], [2, LISTED]], "missing-doc warning"],
  "a file with the only doc": [[[1, BARE], [1, LISTED]], [[20, BARE]], "missing-doc warning"],
  "docs that never list arguments": [[[1, SENTENCE]], [[9, SENTENCE]], "undocumented-argument hint"],
  "docs that often do": [[[1, SENTENCE]], [[7, SENTENCE], [2, LISTED]], "undocumented-argument warning"],
  "a file with the only list": [[[1, SENTENCE], [1, LISTED]], [[20, SENTENCE]], "undocumented-argument warning"],
};

describe("the editor follows the project's habit", () => {
  for (const [name, [own, others, expected]] of Object.entries(PROJECTS)) {
    it(`with ${name}`, async () =>
      assert.equal(
        shown(await project({ "lib/a.nix": library(own), "lib/b.nix": library(others) })),
        expected,
      ));
  }

  it("counts no helper that the project does not offer", async () => {
    const host = "{ config, ... }: { services.a.b = (import ./helpers.nix).f0 1; }";
    const files = {
      "lib.nix": library([[1, BARE]]),
      "host/helpers.nix": library([[20, BARE]]),
      "host/default.nix": host,
    };
    assert.equal(shown(await project(files)), "missing-doc warning");
  });

  it("as other files change, until a project file asks for warnings", async () => {
    const opened = await project({ "lib/a.nix": library([[1, BARE]]), "lib/b.nix": library([[9, BARE]]) });
    const after = (name, text) => {
      writeFileSync(join(opened.root, name), text);
      opened.workspace.watch.look(0);
      return shown(opened);
    };
    assert.equal(shown(opened), "missing-doc hint");
    assert.equal(after("lib/b.nix", library([[9, LISTED]])), "missing-doc warning");
    assert.equal(after("lib/b.nix", library([[30, BARE]])), "missing-doc hint");
    assert.equal(after(".nix-doc.json", "{ }"), "missing-doc warning");
  });
});
