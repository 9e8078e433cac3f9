import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { nixString } from "../../server/src/text/nix-names";
import { requireProgram, ROOT } from "../support/environment";
import { PROGRAM } from "../support/program";
import { bareEnvironment } from "../support/project";

/** The packages that `app` needs, as `folder name`, or Nix's error. */
function neededBy(packages, platform = "linux", arch = "x64") {
  const entries = Object.entries(packages).map(([folder, entry]) => [
    `node_modules/${folder.replaceAll(" > ", "/node_modules/")}`,
    { version: "1.0.0", integrity: "sha512-", ...entry },
  ]);
  const json = JSON.stringify({
    lock: { packages: Object.fromEntries(entries) },
    names: ["app"],
    platform,
    arch,
  });
  const expression = `import ./nix/locked-packages.nix (builtins.fromJSON ${nixString(json)})`;
  const args = ["--store", "dummy://", "--eval", "--strict", "--json", "--expr", expression];
  const { status, stdout, stderr } = spawnSync("nix-instantiate", args, { cwd: ROOT, encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  const short = (folder) => folder.replace("node_modules/", "").replaceAll("/node_modules/", " > ");
  return Object.fromEntries(JSON.parse(stdout).map(({ folder, name }) => [short(folder), name]));
}

const on = (...names) => Object.fromEntries(names.map((name) => [name, "*"]));

describe("our own Nix files", () => {
  it("pass our own check", () => {
    const args = [PROGRAM, "check", "--max-warnings", "0", "flake.nix", "nix"];
    const options = { cwd: ROOT, env: bareEnvironment(), encoding: "utf8" } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout + stderr, /no findings/);
  });
});

describe("the install command", () => {
  it("is the same in the README and the manual", () => {
    const commandIn = (path) =>
      /^npm install --global [^#\n]*/m.exec(readFileSync(join(ROOT, path), "utf8"))[0].trim();
    assert.equal(commandIn("README.md"), commandIn("docs/editors.md"));
  });
});

describe("the packages that Nix fetches", () => {
  before(function () {
    requireProgram(this, "nix-instantiate");
  });

  it("are found as Node finds them, through circles and aliases", () => {
    const needed = neededBy({
      app: { dependencies: on("@scope/a", "b") },
      "app > @scope/a": { dependencies: on("b", "alias", "app") },
      "app > b": {},
      alias: { name: "real" },
      b: {},
      unused: {},
    });
    assert.deepEqual(needed, { app: "app", "app > @scope/a": "@scope/a", "app > b": "b", alias: "real" });
  });

  it("include peers, unless those are optional", () => {
    const app = {
      peerDependencies: on("peer", "absent"),
      peerDependenciesMeta: { absent: { optional: true } },
    };
    assert.deepEqual(neededBy({ app, peer: {} }), { app: "app", peer: "peer" });
  });

  it("are those of one platform", () => {
    const packages = {
      app: { optionalDependencies: on("linux-x64", "linux-arm64", "darwin-arm64") },
      "linux-x64": { os: ["linux"], cpu: ["x64"] },
      "linux-arm64": { os: ["linux"], cpu: ["arm64"] },
      "darwin-arm64": { os: ["darwin"], cpu: ["arm64"] },
    };
    assert.deepEqual(Object.keys(neededBy(packages, "linux", "arm64")), ["app", "linux-arm64"]);
  });

  it("must all be in the lock file", () =>
    assert.throws(
      () => neededBy({ app: { dependencies: on("gone") } }),
      /no entry for gone\. Run `npm install`/,
    ));
});
