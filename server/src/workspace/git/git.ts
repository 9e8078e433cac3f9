import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { dirname, join } from "node:path";
import { statOf } from "../platform/read-file";

/** Git cannot say what has changed. The message says why. */
export class GitProblem extends Error {}

/** A Nix file that differs from a commit. */
export interface ChangedFile {
  /** Where it is now, or was last. */
  readonly path: string;
  /** The object that held its text; none for a new file. */
  readonly blob: string | undefined;
}

const RAW_ENTRY = /:(\d+) \d+ (\w+) \w+ (?:[RC]\d*\0[^\0]*|[A-Z]\d*)\0([^\0]*)\0/g;

/** The top of the repository that holds a folder. Git is not run for this. */
export function repositoryAround(folder: string): string | undefined {
  if (statOf(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder));
}

/** How the working tree differs from where it parted from `ref`. `top` is the repository's top. */
export function filesChangedSince(top: string, ref: string): ChangedFile[] {
  output(top, ["rev-parse", "--git-dir"]);
  const named = ref.startsWith("-") ? undefined : objectNamed(top, ["rev-parse", "--verify", "--quiet", ref]);
  const commit = named && objectNamed(top, ["rev-parse", "--verify", "--quiet", `${named}^{commit}`]);
  if (!commit)
    throw new GitProblem(`git knows no commit "${ref}" in ${top}. In a shallow clone, fetch it first.`);
  // Compares with the merge base, so that later commits on the other branch do not count as changes.
  const base = objectNamed(top, ["merge-base", commit, "HEAD"]) ?? commit;

  const compare = ["diff", "--raw", "-z", "--no-abbrev", "--no-color", "--find-renames", base, "--", "*.nix"];
  const tracked = output(top, compare).toString();
  const untracked = output(top, [
    "ls-files",
    "-z",
    "--others",
    "--exclude-standard",
    "--",
    "*.nix",
  ]).toString();
  const added = untracked.split("\0").filter(Boolean);
  return [
    ...added.map((name) => ({ path: join(top, name), blob: undefined })),
    ...Array.from(tracked.matchAll(RAW_ENTRY), ([, mode = "", blob, name = ""]) => ({
      path: join(top, name),
      blob: mode.startsWith("100") ? blob : undefined,
    })),
  ];
}

/** The bytes of some objects, in their order. */
export function readBlobs(top: string, blobs: readonly string[]): Buffer[] {
  const stream = output(top, ["cat-file", "--batch"], blobs.map((blob) => `${blob}\n`).join(""));
  let offset = 0;
  return blobs.map((blob) => {
    const start = stream.indexOf("\n", offset) + 1;
    const size = Number(stream.toString("latin1", offset, start).split(" ")[2]);
    if (Number.isNaN(size)) throw new GitProblem(`git lacks the object ${blob} in ${top}.`);
    offset = start + size + 1;
    return stream.subarray(start, start + size);
  });
}

function objectNamed(top: string, args: readonly string[]): string | undefined {
  const { status, stdout } = git(top, args);
  return status === 0 ? /^[\da-f]+$/.exec(stdout.toString().trim())?.[0] : undefined;
}

function output(top: string, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr } = git(top, args, input);
  if (status !== 0) throw new GitProblem(`git failed in ${top}: ${stderr.toString().trim()}`);
  return stdout;
}

function git(top: string, args: readonly string[], input?: string): SpawnSyncReturns<Buffer> {
  // A check starts no monitor, and takes no lock that a commit may be waiting for.
  const result = spawnSync("git", ["--no-optional-locks", "-c", "core.fsmonitor=false", ...args], {
    cwd: top,
    env: { ...process.env, GIT_LITERAL_PATHSPECS: "0", GIT_GLOB_PATHSPECS: "0", GIT_NOGLOB_PATHSPECS: "0" },
    input,
    maxBuffer: Infinity,
  });
  if (result.error) throw new GitProblem(`git cannot be run (${result.error.message}). Is it installed?`);
  return result;
}
