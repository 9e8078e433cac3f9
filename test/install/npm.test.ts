import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../package.json";
import { folderWith, requireProgram, ROOT } from "../support/environment";
import { assertWorks, freshClone, which } from "./support";

const COMMAND = /^npm install --global .*$/m.exec(readFileSync(join(ROOT, "docs", "editors.md"), "utf8"))[0];

describe("the program, installed by npm with no compiler and a read-only prefix", () => {
  let PATH, url, settings;

  /** Runs a command for a user with an empty home, and returns that home. */
  const run = (command, cwd = folderWith(), path = PATH) => {
    // An outer `npm run` describes this project and its own npm in the environment.
    const inherited = Object.entries(process.env).filter(([name]) => !/^(?:npm_|NODE$)/.test(name));
    const HOME = folderWith();
    const env = { ...Object.fromEntries(inherited), ...settings, HOME, PATH: path };
    execFileSync("sh", ["-c", command], { cwd, env, stdio: "pipe" });
    return HOME;
  };
  const programIn = (home) => join(home, ".local/bin/nix-doc-lsp");
  const fromGit = (command) => command.replace(/ \.$/, ` --allow-git=root ${url}`);

  before(function () {
    requireProgram(this, "git");
    PATH = folderOfPrograms("node", "npm", "git", "sh", "env", "bash", "basename", "sed", "uname");
    url = `git+${pathToFileURL(freshClone()).href}`;
    const configured = (key) => String(execFileSync("npm", ["config", "get", key])).trim();
    settings = {
      // Not even root can make a folder below a file.
      npm_config_prefix: join(folderWith({ file: "" }), "file", "prefix"),
      // No native module may get round the missing compiler by downloading a binary.
      npm_config_build_from_source: "true",
      npm_config_prefer_offline: "true",
      npm_config_audit: "false",
      ...Object.fromEntries(
        ["cache", "userconfig", "globalconfig"].map((key) => [`npm_config_${key}`, configured(key)]),
      ),
    };
  });

  it("works from a clone, with the manual's command", async () => {
    const home = run(COMMAND, freshClone());
    const installed = readdirSync(join(home, ".local/lib/node_modules/nix-doc-lsp"));
    for (const name of ["server", "client", "test", "node_modules"])
      assert.ok(!installed.includes(name), name);
    await assertWorks(programIn(home), PATH);
  });

  it("works from npm pack, where it needs the prefix", async () => {
    const cwd = folderWith();
    run(`npm pack --pack-destination ${cwd}`, ROOT);
    const tarball = `./nix-doc-lsp-${version}.tgz`;
    assert.throws(() => run(`npm install --global ${tarball}`, cwd), /ENOTDIR/);
    await assertWorks(programIn(run(`npm install --global --prefix ~/.local ${tarball}`, cwd)), PATH);
  });

  it("works from a git URL as a project's dependency", async () => {
    const cwd = folderWith({ "package.json": "{}" });
    run(`npm install --allow-git=root ${url}`, cwd);
    await assertWorks(join(cwd, "node_modules/.bin/nix-doc-lsp"), PATH);
  });

  it("says which flag a global install from a git URL takes", () =>
    assert.throws(() => run(fromGit(COMMAND).replace(" --install-links", "")), /Add --install-links/));

  describe("with npm 12 and Node 24", () => {
    let newer;
    before(() => {
      const cwd = folderWith({ "package.json": "{}" });
      run(`npm install --ignore-scripts npm@12.2.3 node-${process.platform}-${process.arch}@24.21.0`, cwd);
      newer = join(cwd, "node_modules/.bin") + delimiter + PATH;
      run(`[ "$(npm --version) $(node --version)" = "12.2.3 v24.21.0" ]`, cwd, newer);
    });

    it("works from a clone", () => assertWorks(programIn(run(COMMAND, freshClone(), newer)), newer));

    it("works from a git URL", () =>
      assertWorks(programIn(run(fromGit(COMMAND), folderWith(), newer)), newer));
  });
});

/** A folder for PATH that holds these programs and no other. */
function folderOfPrograms(...names) {
  const folder = folderWith();
  for (const name of names.filter(which)) symlinkSync(which(name), join(folder, name));
  return folder;
}
