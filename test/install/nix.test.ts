import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { listFiles, PackageManager } from "@vscode/vsce";
import { name, publisher, version } from "../../package.json";
import { nixString } from "../../server/src/text/nix-names";
import { folderWith, requireCorpus, requireProgram, ROOT, skip } from "../support/environment";
import { assertServes, assertWorks, freshClone, which } from "./support";

const SYSTEM = process.arch === "arm64" ? "aarch64-linux" : "x86_64-linux";
const OURS = /^(?:stdenv-linux|nodejs|cacert|.*nix-doc-lsp.*|.*\.tgz)$/;
const fixture = (file) => readFileSync(join(__dirname, "fixtures", file), "utf8");

/** The programs that replace those of nixpkgs, as the fixtures take them, and the paths that hold them. */
function thisMachine() {
  const [shell, npm, node] = [which("bash"), which("npm"), process.execPath];
  const folders = [
    ...new Set(["cp", "find", "grep", "gzip", "sed", "tar"].map((each) => prefixOf(which(each)))),
  ];
  const certificates = process.env.NIX_SSL_CERT_FILE ?? "/etc/ssl/certs/ca-certificates.crt";
  const json = JSON.stringify({ system: SYSTEM, shell, folders, node, npm, certificates });
  const system = ["/usr", "/bin", "/lib", "/lib64", "/nix/store", "/etc/alternatives"].filter(existsSync);
  const outsideUsr = [node, npm].map(prefixOf).filter((path) => !/^\/(?:usr|nix)\b/.test(path));
  return { attrs: `(builtins.fromJSON ${nixString(json)})`, paths: [...system, ...outsideUsr, certificates] };
}

const prefixOf = (program) => dirname(dirname(program));

describe("the Nix package, built by Nix with this machine's programs", () => {
  let clone, machine, state, env;

  const nix = (...args) => {
    const { status, stdout, stderr } = spawnSync("nix", args, { cwd: clone, env, encoding: "utf8" });
    if (status !== 0) throw new Error(stderr);
    return { stdout: stdout.trim(), stderr };
  };
  const build = (...args) => {
    // One reference to a program of nixpkgs would start its whole bootstrap, downloads included.
    const planned = nix("build", "--dry-run", ...args).stderr.matchAll(/\/\w{32}-(.+)\.drv$/gm);
    const foreign = [...planned].map((match) => match[1]).filter((each) => !OURS.test(each));
    assert.deepEqual(foreign, []);
    return JSON.parse(nix("build", "--no-link", "--json", "-L", ...args).stdout)[0].outputs.out;
  };

  before(function () {
    requireProgram(this, "nix");
    requireProgram(this, "git");
    if (process.platform !== "linux") skip(this, "the sandbox is set up for Linux");
    clone = freshClone();
    machine = thisMachine();
    state = folderWith();
    // A store of its own needs no daemon and no root. In the sandbox, only fetches reach the network.
    const settings = {
      store: `local?store=${state}/store&state=${state}/var&log=${state}/log`,
      "experimental-features": "nix-command flakes",
      "flake-registry": "",
      substituters: "",
      "build-users-group": "",
      "max-jobs": 4,
      sandbox: true,
      "sandbox-fallback": !process.env.CI,
      "sandbox-paths": machine.paths.join(" "),
    };
    const NIX_CONFIG = Object.entries(settings).map(([key, value]) => `${key} = ${value}\n`);
    env = { ...process.env, XDG_CACHE_HOME: state, NIX_CONFIG: NIX_CONFIG.join("") };
  });

  // Nix leaves the store read-only, which would keep it from being removed.
  after(() => state && execFileSync("chmod", ["-R", "u+w", state]));

  describe("through the flake, on a small imitation of nixpkgs", () => {
    let flags;
    before(() => {
      const nixpkgs = folderWith({
        "default.nix": fixture("small-nixpkgs.nix"),
        "flake.nix": `{ outputs = _: { legacyPackages.${SYSTEM} = import ./default.nix ${machine.attrs}; }; }`,
      });
      flags = ["--override-input", "nixpkgs", `path:${nixpkgs}`, "--no-write-lock-file"];
    });

    it("gives a program that works", () =>
      assertWorks(join(build(".", ...flags), "bin", name), dirname(process.execPath)));

    it("answers nix run", () => assert.equal(nix("run", ".", ...flags, "--", "--version").stdout, version));

    it("gives an extension with the files of the .vsix", () =>
      assertExtension(build(".#vscode-extension", ...flags)));

    it("passes nix flake check", () => assert.doesNotThrow(() => nix("flake", "check", ...flags)));

    it("refuses a tarball that does not match the lock file", () => {
      const other = freshClone();
      const lock = JSON.parse(readFileSync(join(other, "package-lock.json"), "utf8"));
      lock.packages["node_modules/ignore"].integrity = lock.packages["node_modules/diff"].integrity;
      writeFileSync(join(other, "package-lock.json"), JSON.stringify(lock));
      assert.throws(() => build(other, ...flags), /hash mismatch in fixed-output derivation '.*-ignore-/);
    });
  });

  describe("through the overlay, on nixpkgs' own stdenv and vscode-utils", () => {
    let expression;
    before(function () {
      const nixpkgs = nixString(requireCorpus(this, "nixpkgs"));
      expression = (result) => [
        "--impure",
        "--expr",
        `let
          prev = (${fixture("real-nixpkgs.nix")}) ${nixpkgs} ${machine.attrs};
          pkgs = prev // import ./nix/overlay.nix pkgs prev // { callPackage = prev.lib.callPackageWith pkgs; };
        in ${result}`,
      ];
    });

    it("fetches a tarball", () => {
      // The build does not need this one, so it is not in the store yet.
      const entry = `(pkgs.lib.importJSON ./package-lock.json).packages."node_modules/@types/picomatch"`;
      const fetched = `pkgs.callPackage ./nix/fetch-from-npm.nix { } (${entry} // { name = "@types/picomatch"; })`;
      assert.match(String(execFileSync("tar", ["-tzf", build(...expression(fetched))])), /index\.d\.ts/);
    });

    it("gives a program that works with no Node on PATH", () =>
      assertWorks(join(build(...expression("pkgs.nix-doc-lsp")), "bin", name), folderWith()));

    it("gives an extension that depends on nothing", async () => {
      const output = build(...expression(`pkgs.vscode-extensions.${publisher}.${name}`));
      await assertExtension(output);
      assert.equal(nix("path-info", "--recursive", output).stdout, output);
    });
  });
});

async function assertExtension(output) {
  const folder = join(output, "share/vscode/extensions", `${publisher}.${name}`);
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
  const inVsix = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  assert.deepEqual(files.toSorted(), inVsix.toSorted());
  await assertServes(process.execPath, [join(folder, "dist/nix-doc-lsp.js")], "");
}
