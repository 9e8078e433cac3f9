import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { folderWith, ROOT } from "../support/environment";

function lint(imports) {
  const files = Object.entries(imports).map(([path, lines]) => [path, `${lines}\n`]);
  const script = join(ROOT, "scripts", "check-folders.mjs");
  return spawnSync(process.execPath, [script, folderWith(Object.fromEntries(files))], { encoding: "utf8" });
}

describe("the linter of folders", () => {
  it("accepts imports from above, and a circle inside one folder", () => {
    const { status, stderr } = lint({
      "text/a.ts": "",
      "evaluator/b.ts": 'import { a } from "../text/a";\nimport { c } from "./c";',
      "evaluator/c.ts": 'import { b } from "./b";',
    });
    assert.deepEqual([status, stderr], [0, ""]);
  });

  for (const [title, files, message] of [
    [
      "a type from a later layer",
      { "evaluator/a.ts": 'import type {\n  B,\n} from "../ecosystem/b";', "ecosystem/b.ts": "" },
      /evaluator\/a.ts imports ecosystem\/b.ts/,
    ],
    [
      "one front end in the other",
      { "cli/a.ts": 'await import("../lsp/b");', "lsp/b.ts": "" },
      /not in a layer/,
    ],
    [
      "folders side by side that need each other",
      {
        "ecosystem/x/a.ts": 'import { b } from "../y/b";',
        "ecosystem/y/b.ts": "",
        "ecosystem/y/c.ts": 'import type { A } from "../x/a";',
      },
      /ecosystem\/y\/ needs ecosystem\/x\//,
    ],
    [
      "a circle of files through a subfolder",
      { "doc/a.ts": 'import { b } from "./edit/b";', "doc/edit/b.ts": 'import { a } from "../a";' },
      /leads back/,
    ],
    ["a folder that is no layer", { "helpers/a.ts": "" }, /helpers\/ has no place/],
  ]) {
    it(`refuses ${title}`, () => {
      const { status, stderr } = lint(files);
      assert.equal(status, 1);
      assert.match(stderr, message);
    });
  }
});
