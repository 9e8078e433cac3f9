import { join } from "node:path";
import type { StoredReadings } from "../readings";
import type { SystemSource, Topics } from "./readings";

/** What `index-worker.ts` is told. */
export interface Task {
  readonly topic: keyof Topics;
  readonly source: SystemSource;
}

/** The request that set this off is answered first. */
const DELAY_MILLISECONDS = 200;
/** V8 would let young objects take four times as much, for little gain. */
const SMALL_HEAP = "--max-semi-space-size=4";

/** Reads a system in a process of its own. Unlike a thread, that can yield to the editor, and frees all its memory. */
export async function readInChild(task: Task): Promise<StoredReadings<unknown>> {
  await new Promise((resolve) => setTimeout(resolve, DELAY_MILLISECONDS).unref());
  const { fork } = await import("node:child_process");
  const child = fork(join(__dirname, "index-worker.js"), [JSON.stringify(task)], {
    execArgv: [SMALL_HEAP],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  return new Promise((resolve, reject) => {
    child.once("message", (stored) => {
      resolve(stored as StoredReadings<unknown>);
      child.disconnect();
    });
    child.once("error", reject);
    child.once("exit", () => reject(new Error("The reading of modules ended early.")));
    child.unref();
    child.channel?.unref();
  });
}
