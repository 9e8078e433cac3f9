import { spawn } from "node:child_process";
import { join } from "node:path";
import { Meter, type RunLimits } from "./meter";

export interface RestrictedRun extends RunLimits {
  /** The full path of `nix-instantiate`. */
  readonly program: string;
  /** Holds a function of `{ tag }`. */
  readonly file: string;
  readonly tag: string;
  /** An empty folder of ours, which Nix takes for the home and for its settings. */
  readonly home: string;
  /** All that may be read, by its name in the search path. */
  readonly roots: ReadonlyMap<string, string>;
  readonly signal: AbortSignal | undefined;
  /** Gets each line of standard error. Answering true starts the time limit anew. */
  onLine(line: string): boolean;
}

export type Ending = "finished" | "failed" | "time" | "memory";

const OPTIONS = {
  "restrict-eval": "true",
  "allowed-uris": "",
  "allow-import-from-derivation": "false",
  "allow-unsafe-native-code-during-evaluation": "false",
  "plugin-files": "",
  "max-jobs": "0",
  builders: "",
  substituters: "",
  "download-attempts": "1",
  // Syntax only. Nix and Lix spell it differently, and each ignores what it does not know.
  "experimental-features": "pipe-operators pipe-operator",
};
/** A line that never ends must not fill the memory. */
const LONGEST_LINE = 100_000;
const MEGABYTE = 1024 * 1024;

/** Evaluates a file with no network, builds, store or settings of the user's. Rejects if Nix cannot be started. */
export function runRestricted(run: RestrictedRun): Promise<Ending> {
  run.signal?.throwIfAborted();
  const child = spawn(run.program, argumentsFor(run), {
    cwd: run.home,
    env: environmentFor(run),
    stdio: ["ignore", "ignore", "pipe"],
    // A group of its own, so that whatever it starts ends with it.
    detached: true,
  });
  let exceeded: Ending | undefined;
  const end = (): void => endGroup(child.pid);
  const exceed = (limit: Ending): void => {
    exceeded ??= limit;
    end();
  };
  const meter = new Meter(child.pid, run, exceed);
  process.on("exit", end);
  run.signal?.addEventListener("abort", end);

  let pending = "";
  const take = (line: string): void => {
    if (/^(?:error: )?(?:out of memory|std::bad_alloc)|^GC Warning: Out of Memory/.test(line))
      exceed("memory");
    if (!exceeded && run.onLine(line)) meter.restartClock();
  };
  child.stderr.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = (pending + chunk).split("\n");
    pending = (lines.pop() ?? "").slice(0, LONGEST_LINE);
    lines.forEach(take);
  });

  return new Promise<Ending>((resolve, reject) => {
    child.on("error", reject).on("exit", end);
    child.on("close", (code, signal) => {
      take(pending);
      if (signal && !exceeded) take(`error: Nix crashed (${signal}), as it does when the stack overflows`);
      if (run.signal?.aborted) reject(run.signal.reason);
      else resolve(exceeded ?? (code === 0 ? "finished" : "failed"));
    });
  }).finally(() => {
    meter.stop();
    process.off("exit", end);
    run.signal?.removeEventListener("abort", end);
  });
}

function argumentsFor({ file, tag, roots }: RestrictedRun): string[] {
  const options = Object.entries(OPTIONS).flatMap(([name, value]) => ["--option", name, value]);
  const searchPath = [...roots].flatMap(([name, path]) => ["-I", `${name}=${path}`]);
  return [
    "--eval",
    "--readonly-mode",
    "--store",
    "dummy://",
    ...options,
    ...searchPath,
    "--argstr",
    "tag",
    tag,
    file,
  ];
}

function environmentFor({ home, megabytes }: RestrictedRun): Record<string, string> {
  return {
    HOME: home,
    TMPDIR: home,
    PATH: home,
    NIX_PATH: "",
    NIX_CONF_DIR: home,
    NIX_USER_CONF_FILES: join(home, "nix.conf"),
    NIX_STATE_DIR: home,
    // A URL in a search path escapes `allowed-uris`. With a proxy that names no host, curl connects nowhere.
    all_proxy: "none://",
    // The collector's own limit holds where there is no /proc to watch.
    GC_MAXIMUM_HEAP_SIZE: String(Math.ceil(megabytes) * MEGABYTE),
    GC_INITIAL_HEAP_SIZE: String(Math.ceil(megabytes / 8) * MEGABYTE),
  };
}

function endGroup(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(-pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}
