import assert from "node:assert/strict";
import { relative } from "node:path";
import { buildersNamed } from "../../server/src/features/search/symbols";
import { Symbols } from "../../server/src/workspace/symbols";
import { folderWith } from "../support/environment";
import { workspaceOn } from "../support/project";
import { nixpkgsWith } from "./nixpkgs";

describe("symbols of a package set", () => {
  it("include its builders", async () => {
    const root = nixpkgsWith();
    const { workspace } = await workspaceOn(root, { nixpkgs: root });
    const found = await workspace.background.run(buildersNamed(() => workspace.evaluator, root, "mkshell"));
    assert.deepEqual(
      found.map(({ name, path }) => `${name} ${relative(root, path)}`),
      ["mkShell pkgs/top-level/all-packages.nix", "mkShellNoCC pkgs/top-level/all-packages.nix"],
    );
  });

  it("come from lib while a large workspace is still being read, and then from all of it", async () => {
    const files = Array.from({ length: 300 }, (_, index) => [`${index}.nix`, `{ own${index} = a: a; }`]);
    const root = folderWith(Object.fromEntries(files));
    const { workspace } = await workspaceOn(root);
    const ended = new Promise((resolve) => (workspace.options.onProgress = () => resolve));
    const symbols = new Symbols(workspace, 0);
    const has = async (...names) => {
      const entries = await symbols.functions(root);
      return names.map((wanted) => entries.some(({ name }) => name === wanted));
    };
    assert.deepEqual(await has("flip", "own299"), [true, false]);
    await ended;
    assert.deepEqual(await has("flip", "own299"), [true, true]);
  });
});
