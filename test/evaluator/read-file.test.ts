import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { valueAt } from "../../server/src/evaluator/in-place";
import { folderWith } from "../support/environment";
import { project } from "../support/project";

describe("readFile in a workspace", () => {
  it("reads the project's files, and none outside it, through a link or in .git", async () => {
    const outside = join(folderWith({ key: "outside" }), "key");
    const { root, subject } = await project({
      "main.nix": `map builtins.readFile [ ./own ${outside} ./link ./.git/config ./absent ]`,
      own: "inside",
      ".git/config": "git's",
    });
    symlinkSync(outside, join(root, "link"));
    const { evaluator, file } = subject;
    const texts = evaluator.ask(() => valueAt(evaluator, file.root).items.map((item) => item.force().value));
    assert.deepEqual(texts, ["inside", undefined, undefined, undefined, undefined]);
  });
});
