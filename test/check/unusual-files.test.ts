import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { folderWith, requireProgram } from "../support/environment";
import { PROGRAM } from "../support/program";
import { check, found, IN_ORDER, OUT_OF_ORDER, textAt, UNDOCUMENTED } from "./support";

const NOBODY = 65534;

describe("check on unusual files", () => {
  it("passes over FIFOs and broken links in a folder, and names the cause where they are named", function () {
    requireProgram(this, "mkfifo");
    const root = folderWith({ "lib.nix": UNDOCUMENTED });
    execFileSync("mkfifo", ["fifo.nix", ".nix-doc.json", ".gitignore"], { cwd: root });
    symlinkSync("loop.nix", join(root, "loop.nix"));
    symlinkSync("gone", join(root, ".#lib.nix"));
    assert.deepEqual(found(root), ["lib.nix:2 missing-doc"]);
    assert.match(check(root, ["fifo.nix"]).stdout, /error\[unreadable-file\]: This is not a regular file/);
    assert.match(
      check(root, ["loop.nix"]).stderr,
      /loop\.nix cannot be read: its symbolic links form a loop/,
    );
  });

  it("says what it may not read or write, and goes on", () => {
    const names = ["closed/lib.nix", "read-only.nix", "secret.nix", "usual.nix"];
    const root = folderWith(Object.fromEntries(names.map((name) => [name, OUT_OF_ORDER])));
    chmodSync(join(root, "read-only.nix"), 0o444);
    for (const name of ["secret.nix", "closed"]) chmodSync(join(root, name), 0);
    const { status, stdout, stderr } = checkWithoutPrivilege(root, ["--fix"]);
    chmodSync(join(root, "closed"), 0o700);

    assert.equal(status, 1);
    assert.match(stderr, /closed cannot be read: permission is denied/);
    assert.match(stderr, /read-only\.nix: This file is not written: permission is denied/);
    assert.match(stdout, /^read-only\.nix:.*argument-order[^]*^secret\.nix:.*permission is denied/m);
    assert.deepEqual([textAt(root, "read-only.nix"), textAt(root, "usual.nix")], [OUT_OF_ORDER, IN_ORDER]);
  });
});

/** Permissions do not bind root, so root runs a copy of the program as an ordinary user. */
function checkWithoutPrivilege(cwd, args) {
  if (process.getuid() !== 0) return check(cwd, args);
  const dist = folderWith();
  cpSync(dirname(PROGRAM), dist, { recursive: true });
  for (const folder of [dirname(cwd), dist]) chmodSync(folder, 0o755);
  for (const name of [".", ...readdirSync(cwd)]) chownSync(join(cwd, name), NOBODY, NOBODY);
  const options = { cwd, uid: NOBODY, gid: NOBODY, env: { HOME: cwd }, encoding: "utf8" };
  return spawnSync(process.execPath, [join(dist, "nix-doc-lsp.js"), "check", ...args], options);
}
