// For its memory, WebAssembly reserves 10 GB of addresses that it never uses, and `ulimit -v` refuses them.
import { readFileSync } from "node:fs";

/** Node 20.15 and later then check each access, and reserve only what they may use. */
const NO_RESERVE = "--disable-wasm-trap-handler";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const NO_ADDRESS_SPACE =
  "The parser could not get its memory. If `ulimit -v` is set, raise it, or use Node 20.15 or later, which needs less.";

export function lacksAddressSpace(error: unknown): boolean {
  return error instanceof RangeError && /WebAssembly.*(?:allocate|out of) memory/i.test(error.message);
}

/** Under such a limit, runs the program anew with Node's flag against that, and gives true. */
export function restartIfLimited(): boolean {
  const options = process.env.NODE_OPTIONS ?? "";
  if (!isLimited() || options.includes(NO_RESERVE) || !process.allowedNodeEnvironmentFlags.has(NO_RESERVE))
    return false;
  const { spawn } = require("node:child_process") as typeof import("node:child_process");
  // Through the environment, the flag also reaches the processes that the program starts.
  const env = { ...process.env, NODE_OPTIONS: `${options} ${NO_RESERVE}` };
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    env,
    stdio: "inherit",
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
    process.exitCode = code ?? 2;
  });
  return true;
}

/** Only Linux enforces the limit. */
function isLimited(): boolean {
  try {
    return (
      process.platform === "linux" &&
      /^Max address space +\d/m.test(readFileSync("/proc/self/limits", "utf8"))
    );
  } catch {
    return false;
  }
}
