import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { folderWith } from "../support/environment";
import { runProgram } from "../support/program";

// Older Nodes have no cache, so the test supplies one that says where it was asked to go.
const SPY = `require("node:module").enableCompileCache = (folder) => console.log(folder);`;

describe("Node's compile cache", () => {
  const printedWith = (env, cwd = folderWith()) => {
    const NODE_OPTIONS = `--require ${join(folderWith({ "spy.js": SPY }), "spy.js")}`;
    const { stdout, stderr, status } = runProgram(["--version"], { cwd, env: { NODE_OPTIONS, ...env } });
    assert.deepEqual([status, stderr], [0, ""]);
    return stdout.trim().split("\n");
  };

  it("is kept in the user's cache folder", () => {
    const XDG_CACHE_HOME = join(folderWith(), "new");
    assert.deepEqual(printedWith({ XDG_CACHE_HOME }), [
      join(XDG_CACHE_HOME, "nix-doc-lsp", "compiled"),
      version,
    ]);
  });

  it("is done without where there is no home to write in", () => {
    const cwd = folderWith();
    for (const HOME of [join(folderWith({ file: "" }), "file"), "relative"])
      assert.deepEqual(printedWith({ HOME }, cwd), [version]);
    assert.deepEqual(readdirSync(cwd), []);
  });
});
