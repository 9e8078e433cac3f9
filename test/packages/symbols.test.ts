import assert from "node:assert/strict";
import { relative } from "node:path";
import { buildersNamed } from "../../server/src/features/search/symbols";
import { projectFiles } from "../../server/src/workspace/files/project";
import { listFunctions } from "../../server/src/workspace/search/functions";
import { folderWith } from "../support/environment";
import { workspaceOn } from "../support/project";
import { nixpkgsWith } from "./nixpkgs";

describe("symbols of a package set", () => {
  it("include its builders", async () => {
    const root = nixpkgsWith();
    const { workspace } = await workspaceOn(root, { nixpkgs: root });
    const found = await workspace.schedule.run(buildersNamed(() => workspace.evaluator, root, "mkshell"));
    assert.deepEqual(
      found.map(({ name, path }) => `${name} ${relative(root, path)}`),
      ["mkShell pkgs/top-level/all-packages.nix", "mkShellNoCC pkgs/top-level/all-packages.nix"],
    );
  });

  it("come from lib while a large workspace is still being read, and then from all of it", async () => {
    const files = Array.from({ length: 300 }, (_, index) => [`${index}.nix`, `{ own${index} = a: a; }`]);
    const root = folderWith(Object.fromEntries(files));
    const { workspace } = await workspaceOn(root);
    const found = [];
    const job = listFunctions(workspace, root, [...projectFiles(workspace, root)], found);
    while (found.length === 0) job.next();
    const has = (entries, wanted) => entries.some(({ name }) => name === wanted);
    assert.deepEqual([has(found, "foldr"), has(found, "own299")], [true, false]);
    assert.ok(has(await workspace.schedule.run(job), "own299"));
  });
});
