import { join } from "node:path";
import type { StoredReadings } from "./readings";
import type { SystemSource, Topics } from "./system-readings";

/** What `index-worker.ts` is told. */
export interface Task {
  readonly topic: keyof Topics;
  readonly source: SystemSource;
}

/** The request that set this off is answered first. */
const DELAY_MILLISECONDS = 100;
/** V8 would let a thread's young objects take ten times as much, for little gain. */
const YOUNG_MEGABYTES = 4;

/** Reads a system on a thread of its own, which never keeps the process alive. */
export async function readOffThread(
  topic: keyof Topics,
  source: SystemSource,
): Promise<StoredReadings<unknown>> {
  await new Promise((resolve) => setTimeout(resolve, DELAY_MILLISECONDS).unref());
  const { Worker } = await import("node:worker_threads");
  const worker = new Worker(join(__dirname, "index-worker.js"), {
    workerData: { topic, source } satisfies Task,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
  });
  let answer = "";
  return new Promise<void>((resolve, reject) => {
    worker.once("message", (message: string) => (answer = message));
    worker.once("error", reject);
    // Only once the thread has freed its memory does this one take more.
    worker.once("exit", () => resolve());
    worker.unref();
  }).then(() => JSON.parse(answer) as StoredReadings<unknown>);
}
