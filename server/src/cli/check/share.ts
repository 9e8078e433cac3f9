import { withErrorsHeld } from "../terminal";
import { checkFile, type FileResult } from "./check-file";
import type { Plan } from "./plan";

/** What came of one file. */
export interface Checked {
  /** Its place in the list of files. */
  readonly index: number;
  readonly result: FileResult | undefined;
  /** For standard error, such as that a project file is broken. */
  readonly messages: readonly string[];
}

/** Files that a thread takes at a time. Neighbours often import the same files. */
export const BATCH = 32;

/** A thread's part in a run: the batch of its own number, then whichever batch is next. */
export interface Turn {
  readonly thread: number;
  /** Its one element is the next batch that no thread has taken. */
  readonly next: Int32Array;
}

/** Checks the files that no other thread has taken, until none are left. */
export function checkShare(plan: Plan, { thread, next }: Turn, onFile?: (index: number) => void): Checked[] {
  const { files } = plan.targets;
  const share: Checked[] = [];
  for (let first = thread * BATCH; first < files.length; first = Atomics.add(next, 0, 1) * BATCH) {
    for (const [offset, path] of files.slice(first, first + BATCH).entries()) {
      onFile?.(first + offset);
      share.push({ index: first + offset, ...withErrorsHeld(() => checkFile(plan, path)) });
    }
  }
  return share;
}
