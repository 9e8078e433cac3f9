import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface RunLimits {
  readonly seconds: number;
  readonly megabytes: number;
}

export interface RestrictedRun extends RunLimits {
  /** The full path of `nix-instantiate`. */
  readonly program: string;
  readonly file: string;
  /** An empty folder of ours, which stands in for the home and for Nix's settings. */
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
  // Syntax only. Nix and Lix spell it differently, and each ignores what it does not know.
  "experimental-features": "pipe-operators pipe-operator",
};
const LONGEST_LINE = 100_000;
const MEMORY_CHECK_MILLISECONDS = 50;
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
  const clock = setTimeout(() => exceed("time"), run.seconds * 1000);
  const gauge = setInterval(() => {
    if (residentMegabytes(child.pid) > run.megabytes) exceed("memory");
  }, MEMORY_CHECK_MILLISECONDS);
  process.on("exit", end);
  run.signal?.addEventListener("abort", end);

  let pending = "";
  const take = (line: string): void => {
    if (/^(?:error: )?(?:out of memory|std::bad_alloc)|^GC Warning: Out of Memory/.test(line))
      exceed("memory");
    if (!exceeded && run.onLine(line)) clock.refresh();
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
    clearTimeout(clock);
    clearInterval(gauge);
    process.off("exit", end);
    run.signal?.removeEventListener("abort", end);
  });
}

function argumentsFor({ file, roots }: RestrictedRun): string[] {
  return [
    ...["--eval", "--readonly-mode", "--store", "dummy://"],
    ...Object.entries(OPTIONS).flatMap(([name, value]) => ["--option", name, value]),
    ...[...roots].flatMap(([name, path]) => ["-I", `${name}=${path}`]),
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
    // The collector's own limit holds where there is no /proc to watch.
    GC_MAXIMUM_HEAP_SIZE: String(megabytes * MEGABYTE),
    GC_INITIAL_HEAP_SIZE: String(Math.ceil(megabytes / 8) * MEGABYTE),
  };
}

function residentMegabytes(pid: number | undefined): number {
  try {
    return Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

function endGroup(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(-pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}
