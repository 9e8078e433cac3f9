import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { findNixProgram } from "../../server/src/workspace/nix/program";
import { folderWith, requireProgram } from "../support/environment";
import { PROGRAM, runProgram } from "../support/program";
import { libraryWith, nixThatRuns } from "./support";

const MIXED = libraryWith("add 1 1 => 2", "add 1 2", "=> 4", "add pkgs.a 1 => 2");
const GOOD = libraryWith("add 1 1 => 2");
const test = (files, args = [], env = {}) => runProgram(["test", ...args], { cwd: folderWith(files), env });

describe("nix-doc-lsp test", () => {
  describe("with Nix", () => {
    before(function () {
      requireProgram(this, "nix-instantiate");
    });

    it("shows each failure with its place and values, and exits with 1", () => {
      const { stdout, stderr, status } = test({ "lib/a.nix": MIXED });
      const lines = [
        "lib/a.nix:7: add failed: the values differ",
        "  code:     add 1 2",
        "  expected: 4",
        "  actual:   3",
        "",
        "Skipped (--verbose lists each):",
        "    1  pkgs is not bound",
        "",
        "1 passed, 1 failed, 1 skipped\n",
      ];
      assert.deepEqual([stdout, stderr, status], [lines.join("\n"), "", 1]);
    });

    it("lists the skips with --verbose", () => {
      assert.match(test({ "a.nix": MIXED }, ["-v"]).stdout, /^a.nix:9: add skipped: pkgs is not bound$/m);
    });

    it("fails with --strict only what the author can fix", () => {
      const faults = ["ad 1 1 => 2", "add (1 => 2", "add 1 1 => two words, or so"];
      const others = ["add pkgs.a 1 => 2", "add 1 1 => ...", "builtins.currentTime => 1"];
      const statuses = (lines) => {
        const { stdout, status } = test({ "a.nix": libraryWith(...lines) }, ["--strict", "--format", "json"]);
        return [status, ...JSON.parse(stdout).examples.map((each) => each.status)];
      };
      assert.deepEqual(statuses(faults), [1, "failed", "failed", "failed"]);
      assert.deepEqual(statuses(others), [0, "skipped", "skipped", "skipped"]);
    });

    it("gives Nix real paths for a project and a nixpkgs behind links", () => {
      const real = folderWith({
        "nixpkgs/lib/default.nix": "{ one = import ./one.nix; }",
        "nixpkgs/lib/one.nix": "1",
        "project/a.nix": libraryWith(
          "add lib.one (import ./two.nix) => 3",
          "import <nixpkgs/lib/one.nix> => 1",
        ),
        "project/two.nix": "2",
      });
      const links = folderWith();
      symlinkSync(real, join(links, "profile"));
      for (const name of ["nixpkgs", "project"]) symlinkSync(`profile/${name}`, join(links, name));
      // Newer Nix ends at once on an allowed folder behind a link. Any Nix refuses a path outside those folders.
      const nix = findNixProgram("nix-instantiate", process.env);
      const PATH = nixThatRuns(`case "$*" in *${links}*) exit 1;; esac; exec ${nix} "$@"`);
      const { stdout } = test({}, [join(links, "project"), "--nixpkgs", join(links, "nixpkgs")], { PATH });
      assert.equal(stdout, "2 passed, 0 failed, 0 skipped\n");
    });

    it("gives JSON", () => {
      const { examples, ...counts } = JSON.parse(test({ "a.nix": MIXED }, ["--format", "json"]).stdout);
      assert.deepEqual(counts, { passed: 1, failed: 1, skipped: 1 });
      assert.equal(examples.length, 3);
      assert.deepEqual(examples[1], {
        file: "a.nix",
        line: 7,
        name: "add",
        status: "failed",
        code: "add 1 2",
        expected: "4",
        actual: "3",
        reason: "the values differ",
      });
    });

    it("runs only the files that are named, each once, and exits with 0", () => {
      const { stdout, status } = test({ "a.nix": MIXED, "lib/b.nix": GOOD }, ["lib", "lib/b.nix"]);
      assert.deepEqual([stdout, status], ["1 passed, 0 failed, 0 skipped\n", 0]);
    });

    it("leaves out what the project ignores", () => {
      const files = {
        "a.nix": MIXED,
        "b.nix": MIXED,
        ".gitignore": "a.nix",
        ".nix-doc.json": '{ "ignore": ["b.nix"] }',
      };
      const { stdout, status } = test(files);
      assert.deepEqual([stdout, status], ["No examples were found.\n", 0]);
    });

    it("says how to get lib", () => {
      assert.match(test({ "a.nix": libraryWith("lib.id 1 => 1") }).stdout, /nix-doc-lsp fetch-lib/);
    });

    it("keeps a value from driving the terminal", () => {
      const { stdout } = test({
        "a.nix": libraryWith('builtins.fromJSON "\\"\\\\u001b[2J\\\\u009b\\"" => 1'),
      });
      assert.match(stdout, /actual: +"␛\[2J\uFFFD"/);
    });

    it("runs the examples of a file in one process", () => {
      const log = join(folderWith(), "log");
      const PATH = nixThatRuns(`echo >> ${log}; exec ${findNixProgram("nix-instantiate", process.env)} "$@"`);
      const lines = Array.from({ length: 50 }, (_, index) => `add ${index} 1 => ${index + (index % 2)}`);
      assert.match(test({ "a.nix": libraryWith(...lines) }, [], { PATH }).stdout, /\n25 passed, 25 failed/);
      assert.equal(readFileSync(log, "utf8"), "\n");
    });
  });

  it("exits with 2 where Nix is missing or broken", () => {
    const missing = test({ "a.nix": GOOD }, [], { PATH: folderWith() });
    assert.deepEqual([missing.status, missing.stdout], [2, ""]);
    assert.match(missing.stderr, /needs Nix, but nix-instantiate is not on the PATH/);
    const broken = test({ "a.nix": GOOD }, [], { PATH: nixThatRuns("echo 'error: no store' >&2; exit 1") });
    assert.equal(broken.status, 2);
    assert.match(broken.stderr, /nix-instantiate does not work: no store\n$/);
  });

  it("exits with 2 on a wrong call", () => {
    for (const args of [["nowhere.nix"], ["--timeout", "soon"], ["--memory", "1"], ["--format", "xml"]]) {
      const { status, stderr } = test({}, args);
      assert.equal(status, 2);
      assert.ok(stderr.includes(args.at(-1)), stderr);
    }
  });

  it("leaves no process and no file behind when it is interrupted", async () => {
    const [marks, temporary] = [folderWith(), folderWith()];
    const PATH = nixThatRuns(`: > ${marks}/$$; while :; do :; done`);
    const child = spawn(process.execPath, [PROGRAM, "test", "--timeout", "50"], {
      cwd: folderWith({ "a.nix": GOOD }),
      env: { PATH, TMPDIR: temporary, HOME: folderWith() },
    });
    while (readdirSync(marks).length === 0) await pause(20);
    child.kill("SIGINT");
    assert.deepEqual(await once(child, "exit"), [130, null]);
    assert.deepEqual(readdirSync(temporary), []);
    while (isRunning(readdirSync(marks)[0])) await pause(20);
  });
});

function isRunning(pid) {
  const { stdout } = spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" });
  return /^\s*[^\sZ]/.test(stdout ?? "");
}
