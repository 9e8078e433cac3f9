import { once } from "node:events";
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { keepHeapSmall } from "../../workspace/platform/engine";
import { printError, Progress } from "../terminal";
import type { FileResult } from "./check-file";
import type { CheckOptions } from "./command";
import type { Plan } from "./plan";
import { BATCH, type Checked, checkShare } from "./share";
import type { Assignment } from "./worker";

/** A thread must start, compile the program and read lib again, which takes as long as checking this many files. */
const FILES_FOR_THREAD = 4000;
/** More gain little, as one thread alone lists the files. */
const MOST_THREADS = 4;
const BYTES_FOR_THREAD = 500 * 1024 * 1024;
/** As in Node 20. Node 24 allows four times as much, which doubles the peak memory and is no faster. */
const YOUNG_HEAP_MEGABYTES = 48;
const PROGRESS_MILLISECONDS = 200;

/** The results in the order of the files, and the same however many threads there are. */
export async function checkAll(plan: Plan, options: CheckOptions): Promise<FileResult[]> {
  const { targets } = plan;
  const threads = threadsFor(plan, options);
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(threads);
  // Only a worker's young heap can be bounded, so with several threads this one just waits.
  const workers = Array.from({ length: threads > 1 ? threads : 0 }, (_, thread) =>
    startWorker({ targets, options, turn: { thread, next } }),
  );
  if (targets.files.length > FILES_FOR_THREAD) keepHeapSmall();
  const progress = new Progress();
  const show = (index: number): void =>
    progress.show(`Checking file ${Math.min(index + 1, targets.files.length)} of ${targets.files.length}`);
  const timer = setInterval(() => show(Atomics.load(next, 0) * BATCH), PROGRESS_MILLISECONDS);
  let shares: Checked[][];
  try {
    shares =
      threads > 1 ? await Promise.all(workers.map(shareOf)) : [checkShare(plan, { thread: 0, next }, show)];
  } finally {
    clearInterval(timer);
    progress.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return merged(shares.flat());
}

function threadsFor({ targets, since }: Plan, { jobs }: CheckOptions): number {
  // Few files have changed since a ref, and each thread would ask git which.
  if (since || targets.input) return 1;
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const useful = Math.min(
    targets.files.length / FILES_FOR_THREAD,
    availableParallelism(),
    memory / BYTES_FOR_THREAD,
    MOST_THREADS,
  );
  return Math.max(1, Math.min(jobs ?? Math.floor(useful), Math.ceil(targets.files.length / BATCH)));
}

function startWorker(workerData: Assignment): Worker {
  return new Worker(join(__dirname, "check-worker.js"), {
    workerData,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES },
  });
}

async function shareOf(worker: Worker): Promise<Checked[]> {
  const [share] = (await once(worker, "message")) as [Checked[]];
  return share.map((checked) => ({ ...checked, result: checked.result && withBuffers(checked.result) }));
}

/** A Buffer comes from another thread as a plain Uint8Array. */
function withBuffers(result: FileResult): FileResult {
  if (!result.fixed) return result;
  const { rewrite } = result.fixed;
  const [before, after] = [Buffer.from(rewrite.before), Buffer.from(rewrite.after)];
  return { ...result, fixed: { ...result.fixed, rewrite: { ...rewrite, before, after } } };
}

function merged(all: Checked[]): FileResult[] {
  all.sort((a, b) => a.index - b.index);
  // Each thread comes upon a broken import or lock file for itself.
  for (const message of new Set(all.flatMap(({ messages }) => messages))) printError(message);
  return all.flatMap(({ result }) => result ?? []);
}
