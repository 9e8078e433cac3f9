import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const ROOT = join(__dirname, "..", "..");

/** Skips a test that needs a missing program, with the reason. In CI that is a failure. */
export function requireProgram(test, program) {
  if (!spawnSync(program, ["--version"]).error) return;
  if (process.env.CI) throw new Error(`${program} must be installed in CI.`);
  skip(test, `${program} is not installed`);
}

/** The folder of one corpus repository; skips the test where there is none. */
export function requireCorpus(test, name) {
  const folder = join(process.env.NIX_CORPUS ?? "", name);
  if (!process.env.NIX_CORPUS || !existsSync(folder)) skip(test, `NIX_CORPUS holds no ${name}`);
  return realpathSync(folder);
}

export function skip(test, reason) {
  console.log(`\n  skipped: ${test.test.fullTitle()}: ${reason}`);
  test.skip();
}

export function nixFilesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith(".nix"))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

let scratch;

/** Writes files by relative path into a new folder, which goes when the tests end. */
export function folderWith(files = {}) {
  if (!scratch) {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), "nix-doc-test-")));
    process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A repeatable source of choices for property tests. */
export function seeded(seed) {
  let state = seed >>> 0;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return { below, pick: (items) => items[below(items.length)] };
}
