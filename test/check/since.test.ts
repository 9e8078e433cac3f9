import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { changesSince, fingerprintsOf } from "../../server/src/features/drift/drift";
import { LIMITS } from "../../server/src/text/limits";
import { folderWith, requireProgram } from "../support/environment";
import { project } from "../support/project";
import { check, documented, found, setOf } from "./support";

describe("doc-drift", () => {
  async function driftBetween(before, after) {
    const { workspace, subject } = await project({ "lib.nix": after });
    const fingerprints = fingerprintsOf(workspace.parser.parse("/before.nix", before));
    return changesSince(subject, { fingerprints, departed: () => [] }).drift.length;
  }
  const withDoc = (code) => `{\n  /** Does it. */\n  f = ${code};\n}`;

  for (const [before, after] of [
    ["a: b: g a b", "a:\n b:\n ((g a) b)"],
    ["a: g a", "a:\n # Why.\n g /* how */ a"],
    ["{ a, b ? 1 }@all: a", "all@{\n b ? 1,\n a,\n}: a"],
    ["a: let x = 1; y = 2; in x", "a: let y = 2; x = 1; in x"],
    ['a: { a = a; "b" = s.b; c = s.c; }', "a: { inherit a; inherit (s) c b; }"],
    ["a: ''\n  x\n  y\n''", "a: ''\r\n  x\r\n  y\r\n''"],
    ["a: ''\n  x ${a}\n''", "a: ''\n      x ${ a }\n    ''"],
  ]) {
    it(`is not in ${JSON.stringify(after)}`, async () =>
      assert.equal(await driftBetween(withDoc(before), withDoc(after)), 0));
  }

  for (const [before, after] of [
    ["a: (a + 1) * 2", "a: a + 1 * 2"],
    ["a: a - 1", "a: 1 - a"],
    ['a: "x y"', 'a: "x  y"'],
    ["a: [ 1 2 ]", "a: [ 2 1 ]"],
    ["a: 1", "a: 1.0"],
    ["{ a }: a", "{ a, ... }: a"],
    ["a: { b = a; }", "a: rec { b = a; }"],
    ["map (x: x)", "map (x: x + 1)"],
  ]) {
    it(`is in ${after}`, async () => assert.equal(await driftBetween(withDoc(before), withDoc(after)), 1));
  }

  it("takes a changed comment on an argument for a changed doc, but not new wrapping", async () => {
    const before = withDoc("\n# Old words\na: 1");
    assert.equal(await driftBetween(before, withDoc("\n# New words\na: 2")), 0);
    assert.equal(await driftBetween(before, withDoc("\n# Old\n# words\na: 2").replace(" it", "\n it")), 1);
  });

  it("is only for documented functions", async () => {
    for (const source of ["{ f = a: 1; }", withDoc("1"), "/** Tools. */ { lib }: { n = 1; }"])
      assert.equal(await driftBetween(source, source.replace("1", "2")), 0);
  });
});

describe("check --since", () => {
  const ADD = documented("add", ["a", "b"]);
  const OLD = "  old = x: x;\n";

  function repository(test, files) {
    requireProgram(test, "git");
    const root = folderWith(files);
    const settings = ["user.name=Test", "user.email=test@example.org", "commit.gpgsign=false"];
    const git = (...args) =>
      execFileSync("git", [...settings.flatMap((each) => ["-c", each]), ...args], {
        cwd: root,
        stdio: "pipe",
      });
    const commit = () => [git("add", "-A"), git("commit", "-m", "Change")];
    git("init", "-b", "main");
    commit();
    return { root, git, commit, write: (name, text) => writeFileSync(join(root, name), text) };
  }

  it("reports on changed and new functions, committed or not", function () {
    const { root, write, commit } = repository(this, {
      "lib.nix": setOf(OLD, "  edited = x: x;\n", ADD),
      "same.nix": setOf(OLD),
    });
    write("lib.nix", setOf(ADD.replace("a + b", "a - b"), "  edited = x: [ x ];\n", "  old =\n (x: x);\n"));
    commit();
    write("new é.nix", setOf(OLD));
    const wanted = ["lib.nix:13 doc-drift", "lib.nix:15 missing-doc", "new é.nix:2 missing-doc"];
    assert.deepEqual(found(root, ["--since", "HEAD~"]), wanted);
    assert.deepEqual(found(root, ["--since", "HEAD"]), wanted.slice(2));
  });

  it("follows renamed files and moved functions", function () {
    const { root, git, write } = repository(this, {
      "a.nix": setOf(OLD),
      "b.nix": setOf("  other = y: y;\n"),
      "c.nix": setOf(ADD, "  moved = z: z;\n"),
    });
    git("mv", "a.nix", "staged.nix");
    renameSync(join(root, "b.nix"), join(root, "unstaged.nix"));
    write("c.nix", "{ }");
    write("d.nix", setOf(ADD.replace("a + b", "a * b"), "  deep.moved = z: z;\n"));
    assert.deepEqual(found(root, ["--since", "HEAD"]), ["d.nix:13 doc-drift"]);
  });

  it("takes a file that is too long to compare for a new one", function () {
    const padding = `# ${"x".repeat(LIMITS.comparedLength)}\n`;
    const { root, write } = repository(this, { "lib.nix": padding + setOf(OLD, ADD) });
    write("lib.nix", padding + setOf(OLD, ADD.replace("a + b", "a - b")));
    assert.deepEqual(found(root, ["--since", "HEAD"]), ["lib.nix:3 missing-doc"]);
  });

  it("leaves out what the other branch has changed since", function () {
    const { root, git, write, commit } = repository(this, { "lib.nix": setOf(ADD) });
    git("branch", "topic");
    write("lib.nix", setOf(ADD.replace("a + b", "b + a")));
    commit();
    git("switch", "topic");
    assert.deepEqual(found(root, ["--since", "main"]), []);
  });

  it("works from a subfolder, through a link and on standard input", function () {
    const { root, write } = repository(this, { "sub/lib.nix": setOf(ADD, OLD) });
    const input = setOf(ADD.replace("a + b", "a"), OLD);
    const piped = found(join(root, "sub"), ["--since", "HEAD", "--stdin-filename", "lib.nix"], { input });
    assert.deepEqual(piped, ["lib.nix:13 doc-drift"]);
    write("sub/lib.nix", input);
    const outside = folderWith();
    symlinkSync(join(root, "sub"), join(outside, "link"));
    assert.deepEqual(found(outside, ["--since", "HEAD", "link"]), ["link/lib.nix:13 doc-drift"]);
  });

  it("says so for an unknown ref, an option in its place, no repository and no git", function () {
    const { root } = repository(this, { "lib.nix": "1" });
    for (const [cwd, ref, message, env] of [
      [root, "nope", /knows no commit "nope"/],
      [root, "--output=written", /knows no commit/],
      [root, "HEAD..HEAD", /knows no commit/],
      [folderWith(), "HEAD", /not in a git repository/],
      [root, "HEAD", /git cannot be run/, { PATH: folderWith() }],
    ]) {
      const { status, stderr } = check(cwd, [`--since=${ref}`], { env });
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
    assert.ok(!existsSync(join(root, "written")));
  });
});
