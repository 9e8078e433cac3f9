import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { diagnosticsOf } from "../check/support";
import { folderWith, nixFilesIn, requireCorpus, requireProgram } from "../support/environment";
import { runProgram } from "../support/program";

/** Labels that become headings, under their new names. */
const RENAMED = new Map([["example", "examples"]]);
const [MIGRATE, FIX, STUBS] = [["migrate"], ["check", "--fix"], ["check", "--fix", "--stubs"]];
const LINE_COMMENTS = ["migrate", "--line-comments"];

describe("rewriting real code", function () {
  this.timeout(600_000);

  for (const [corpus, folder, leastChanged, steps] of [
    ["nixpkgs.lib-2023", "lib", 15, [FIX, STUBS]],
    ["nixpkgs.lib-2023", "lib", 15, [MIGRATE, FIX, STUBS]],
    ["nixpkgs.lib", "lib", 15, [FIX, STUBS, MIGRATE]],
    ["nix-std", ".", 15, [MIGRATE, FIX]],
    ["snowfall-lib", "snowfall-lib", 10, [LINE_COMMENTS]],
  ]) {
    const title = steps.map((args) => args.join(" ")).join(", then ");
    it(`${title} on ${corpus} keeps code and words, and a second run changes nothing`, function () {
      requireProgram(this, "nix-instantiate");
      const cwd = folderWith();
      cpSync(join(requireCorpus(this, corpus), folder), join(cwd, "lib"), { recursive: true });
      const changed = steps.flatMap((args) => filesRewrittenBy(args, cwd));
      assert.ok(changed.length >= leastChanged, `only ${changed.length} files changed`);
    });
  }
});

function filesRewrittenBy(args, cwd) {
  const texts = () => new Map(nixFilesIn(cwd).map((path) => [path, readFileSync(path, "utf8")]));
  const before = texts();
  const stale = args[0] === "migrate" ? new Set() : staleWordsIn(cwd);
  const { status, stderr } = runProgram(args, { cwd });
  assert.deepEqual([status, stderr], [0, ""]);
  const after = texts();
  const changed = [...after.keys()].filter((path) => after.get(path) !== before.get(path));
  for (const path of changed) {
    const [old, now] = [before.get(path), after.get(path)];
    const size = Math.max(Buffer.byteLength(old), Buffer.byteLength(now));
    assert.ok(parsed(now, size) === parsed(old, size), `${args.join(" ")} changed the code of ${path}`);
    const lost = wordsLost(wordsIn(old), wordsIn(now)).filter((word) => !stale.has(word));
    assert.deepEqual(lost, [], path);
  }
  runProgram(args, { cwd });
  assert.deepEqual(texts(), after);
  return changed;
}

/** Nix 2.8 prints bindings in the order of their addresses, which the size of the file can alter. */
function parsed(text, size) {
  const input = text + " ".repeat(size - Buffer.byteLength(text));
  return execFileSync("nix-instantiate", ["--parse", "-"], { input, encoding: "utf8", stdio: "pipe" });
}

/** The names and defaults that findings call stale, which a fix is there to replace. */
function staleWordsIn(cwd) {
  const stale = diagnosticsOf(cwd).filter(({ code }) => /^(?:stale-|broken-reference)/.test(code));
  return new Set(stale.flatMap(({ message }) => message.match(/`[^`]*`/g) ?? []).flatMap(wordsIn));
}

function wordsIn(text) {
  return (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).map((word) => RENAMED.get(word) ?? word);
}

function wordsLost(before, after) {
  const left = new Map();
  for (const word of after) left.set(word, (left.get(word) ?? 0) + 1);
  return before.filter((word) => left.set(word, (left.get(word) ?? 0) - 1).get(word) < 0);
}
