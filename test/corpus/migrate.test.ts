import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, nixFilesIn, requireCorpus, requireProgram } from "../support/environment";
import { runProgram } from "../support/program";

/** Labels that become headings, under their new names. */
const RENAMED = new Map([["example", "examples"]]);

describe("rewriting real code", function () {
  this.timeout(300_000);

  for (const [corpus, args, least] of [
    ["nixpkgs.lib-2023", ["migrate"], 15],
    ["nixpkgs.lib", ["check", "--fix"], 1],
    ["nixpkgs.lib", ["check", "--stubs"], 5],
  ]) {
    it(`${args.join(" ")} on ${corpus} keeps the code, and a second run changes nothing`, function () {
      requireProgram(this, "nix-instantiate");
      const cwd = folderWith();
      cpSync(join(requireCorpus(this, corpus), "lib"), join(cwd, "lib"), { recursive: true });
      const texts = () => new Map(nixFilesIn(cwd).map((path) => [path, readFileSync(path, "utf8")]));
      const before = texts();
      runProgram(args, { cwd });
      const after = texts();
      const changed = [...after.keys()].filter((path) => after.get(path) !== before.get(path));
      assert.ok(changed.length >= least, `only ${changed.length} files changed`);

      for (const path of changed) {
        assert.equal(parsed(after.get(path)), parsed(before.get(path)), path);
        if (args[0] === "migrate") assert.deepEqual(wordsLost(before.get(path), after.get(path)), [], path);
      }
      runProgram(args, { cwd });
      assert.deepEqual(texts(), after);
    });
  }
});

function parsed(input) {
  return execFileSync("nix-instantiate", ["--parse", "-"], { input, encoding: "utf8", stdio: "pipe" });
}

function wordsLost(before, after) {
  const wordsIn = (text) =>
    (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).map((word) => RENAMED.get(word) ?? word);
  const left = new Map();
  for (const word of wordsIn(after)) left.set(word, (left.get(word) ?? 0) + 1);
  return wordsIn(before).filter((word) => left.set(word, (left.get(word) ?? 0) - 1).get(word) < 0);
}
