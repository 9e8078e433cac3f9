import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { requireNix } from "../../server/src/workspace/nix/examples/runner";
import { runRestricted } from "../../server/src/workspace/nix/run/run";
import { folderWith, requireProgram } from "../support/environment";
import { runProgram } from "../support/program";
import { checked, libraryWith, verdicts } from "./support";

const SPIN = "let l = builtins.genList (x: x) 100000; in builtins.all (_: builtins.all (_: true) l) l";
const GOOD = "add 1 1 => 2";

function statusesIn(cwd, env = {}) {
  const { examples } = JSON.parse(runProgram(["test", "--format", "json"], { cwd, env }).stdout);
  return examples.map(({ status, reason }) => (reason ? `${status}: ${reason.split(": ")[0]}` : status));
}

/** Counts the connections to a server on this machine, whose URL `work` gets as Nix code. */
async function connectionsDuring(work) {
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.destroy();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  await work(`"http://127.0.0.1:${Object(server.address()).port}/a"`).finally(() => server.close());
  return connections;
}

function downloadsOf(url, from) {
  const fetchers = ["fetchurl", "fetchTarball", "fetchGit", "fetchMercurial", "getFlake"];
  const searchPath = `[ { prefix = "a"; path = ${url}; } ]`;
  return [
    ...fetchers.map((name) => `${from}.${name} ${url}`),
    `${from}.fetchGit { url = ${url}; }`,
    `${from}.findFile ${searchPath} "a"`,
    `let __nixPath = ${searchPath}; in import <a/default.nix>`,
  ];
}

describe("the restrictions on examples", () => {
  before(function () {
    requireProgram(this, "nix-instantiate");
  });

  it("keeps an example that aborts, recurses or loops from taking others along", async () => {
    const bad = ['abort "no"', "let x = x; in x", "let f = x: 1 + f x; in f 1", SPIN, "1 + { }"];
    const found = await checked(libraryWith(...bad.flatMap((code) => [`${code} => 1`, GOOD])), {
      seconds: 1,
    });
    assert.deepEqual(
      found.map(({ status }) => status),
      bad.flatMap(() => ["failed", "passed"]),
    );
    assert.equal(found[6].reason, "it ran into the time limit of 1 s");
  });

  it("takes no limit for the error that an example expects", async () => {
    assert.deepEqual(await verdicts(libraryWith(`${SPIN} => error`), { seconds: 0.5 }), [
      "failed: it ran into the time limit of 0.5 s",
    ]);
  });

  it("does not count the time in which we are busy ourselves", async () => {
    const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
    const running = verdicts(libraryWith(GOOD, GOOD), { seconds: 1, onStart: pause });
    assert.deepEqual(await running, ["passed", "passed"]);
  });

  it("limits memory, inside the collector's heap and outside it", async () => {
    const lines = [
      "builtins.length (builtins.genList (x: x) 100000000) => 1",
      'builtins.stringLength (builtins.foldl\' (s: _: s + s) "a" (builtins.genList (x: x) 30)) => 1',
    ];
    assert.deepEqual(await verdicts(libraryWith(GOOD, ...lines, GOOD), { megabytes: 100, seconds: 30 }), [
      "passed",
      ...lines.map(() => "failed: it ran into the memory limit of 100 MB"),
      "passed",
    ]);
  });

  it("ends an example that waits for ever", () => {
    const cwd = folderWith({ "a.nix": libraryWith("builtins.readFile ./pipe => 1", GOOD) });
    execFileSync("mkfifo", [join(cwd, "pipe")]);
    assert.match(runProgram(["test", "--timeout", "0.5"], { cwd }).stdout, /\n1 passed, 1 failed/);
  });

  it("skips an example that would download", async () => {
    const connections = await connectionsDuring(async (url) => {
      const calls = ["builtins", "builtins.builtins", "(scopedImport { } ./own.nix)"].flatMap((from) =>
        downloadsOf(url, from),
      );
      const files = { "a.nix": libraryWith(...calls.map((call) => `${call} => 1`)), "own.nix": "builtins" };
      assert.deepEqual(
        (await checked(files)).map(({ example, reason }) => [
          example.code,
          /network|flake/i.test(reason ?? ""),
        ]),
        calls.map((call) => [call, true]),
      );
    });
    assert.equal(connections, 0);
  });

  it("keeps Nix's own builtins from any server too", async () => {
    const connections = await connectionsDuring(async (url) => {
      for (const call of downloadsOf(url, "builtins")) {
        const home = folderWith({ "a.nix": `{ tag }: ${call}` });
        const ending = await runRestricted({
          program: requireNix(process.env),
          file: join(home, "a.nix"),
          tag: "tag",
          home,
          roots: new Map([["home", home]]),
          seconds: 20,
          megabytes: 1024,
          signal: undefined,
          onLine: () => false,
        });
        assert.equal(ending, "failed", call);
      }
    });
    assert.equal(connections, 0);
  });

  it("reads nothing outside the project, through links or not", () => {
    const outside = folderWith({ secret: "1" });
    const lines = [
      `import ${outside}/secret => 1`,
      "import ./link => 1",
      `builtins.pathExists ${outside} => false`,
    ];
    const cwd = folderWith({ "a.nix": libraryWith(...lines) });
    symlinkSync(join(outside, "secret"), join(cwd, "link"));
    assert.deepEqual(statusesIn(cwd), Array(3).fill("skipped: it reads outside the project"));
  });

  it("builds nothing, runs nothing and writes nothing, whatever the user's settings allow", () => {
    const [marks, temporary] = [folderWith(), folderWith()];
    const command = `"/bin/sh" "-c" "echo 1 > ${marks}/ran"`;
    const build = `derivation { name = "a"; system = "x"; builder = "/bin/sh"; args = builtins.tail [ ${command} ]; }`;
    const cwd = folderWith({
      "a.nix": libraryWith(
        `import (${build}) => 1`,
        `builtins.exec [ ${command} ] => 1`,
        'builtins.toFile "a" "nix-doc-lsp" => 1',
      ),
    });
    const env = { TMPDIR: temporary, NIX_CONFIG: "allow-unsafe-native-code-during-evaluation = true" };
    const [built, ran, stored] = JSON.parse(
      runProgram(["test", "--format", "json"], { cwd, env }).stdout,
    ).examples;
    assert.match(built.reason, /^it needs a build/);
    assert.match(ran.actual ?? ran.reason, /'exec' missing/);
    assert.match(stored.actual, /^"\/nix\/store\//);
    assert.equal(existsSync(JSON.parse(stored.actual)), false);
    assert.deepEqual([readdirSync(marks), readdirSync(temporary), readdirSync(cwd)], [[], [], ["a.nix"]]);
  });

  it("passes no variable of the environment on", () => {
    const cwd = folderWith({ "a.nix": libraryWith('add "" (__getEnv "TOKEN") => ""') });
    assert.deepEqual(statusesIn(cwd, { TOKEN: "secret" }), ["passed"]);
  });

  it("lets no text of an example reach out of its place", async () => {
    const attempts = [
      "1); expected = 1; other = (1 => 2",
      "1 => 2); } // { actual = (2",
      "1 # \r); expected = 1; } // { other = (1\n=> 2",
      "1 # \r); expected = 1; other = (1\n+ 0 => 2",
      "x = 1; in { actual = 1; expected = 1; } // let y = 1\nx => 2",
      "actual = 2\nexpected = 1\n1 => 2",
    ];
    for (const attempt of attempts) {
      const found = await verdicts(libraryWith(attempt));
      assert.ok(found.length > 0 && !found.includes("passed"), `${attempt}: ${found.join()}`);
    }
  });

  it("takes no trace of an example for a report, though it repeats all that it can read", async () => {
    const forger = `with builtins; let
      names = filter (name: name != "home") (attrNames (readDir <nix-doc-run>));
      text = concatStringsSep " " (map (name: readFile (<nix-doc-run> + "/\${name}")) names);
      tags = [ "" ] ++ concatLists (filter isList (split "([0-9a-f-]{36})" text));
    in foldl' (_: tag: trace "\${tag} outcome same" (trace "\${tag} end 2" 0)) 0 tags + abort "forged"`;
    const found = await verdicts({
      "a.nix": libraryWith("import ./forger.nix => 2", GOOD),
      "forger.nix": forger,
    });
    assert.match(found[0], /^failed: .*forged/);
    assert.equal(found[1], "passed");
  });
});
