import { setImmediate } from "node:timers/promises";
import { now } from "./clock";

/** Work that gives way at every `yield`. */
export type Job = Iterator<unknown>;

const SLICE_MILLISECONDS = 1;
const QUIET_MILLISECONDS = 20;
/** Jobs get a slice this often even while requests keep coming. */
const LONGEST_WAIT_MILLISECONDS = 200;

/** Runs jobs in short slices, in the pauses between requests. */
export class Background {
  private readonly jobs: { job: Job; onEnd: (() => void) | undefined }[] = [];
  private isScheduled = false;
  private lastRequest = 0;
  private lastSlice = 0;

  /** Unless it `usesPauses`, jobs wait for `drain`, and never keep the process alive. */
  constructor(
    private readonly onError: (error: unknown) => void,
    readonly usesPauses: boolean,
  ) {}

  add(job: Job, onEnd?: () => void): void {
    this.jobs.push({ job, onEnd });
    this.lastSlice = now();
    this.schedule(QUIET_MILLISECONDS);
  }

  /** Runs a job that someone waits for, and gives its result. */
  async run<T>(job: Iterator<unknown, T>): Promise<T> {
    for (let start = now(); ;) {
      const next = job.next();
      if (next.done) return next.value;
      if (now() - start < SLICE_MILLISECONDS) continue;
      await setImmediate();
      start = now();
    }
  }

  noteRequest(): void {
    this.lastRequest = now();
  }

  /** Finishes everything now. False where there was nothing to do. */
  drain(): boolean {
    const hadWork = this.jobs.length > 0;
    while (this.jobs.length > 0) this.step();
    return hadWork;
  }

  private schedule(delay: number): void {
    if (!this.usesPauses || this.isScheduled || this.jobs.length === 0) return;
    this.isScheduled = true;
    // A timer of no length still takes a millisecond.
    if (delay === 0) void setImmediate().then(() => this.runSlice());
    else setTimeout(() => this.runSlice(), delay).unref();
  }

  private runSlice(): void {
    this.isScheduled = false;
    const start = now();
    const isBusy = start - this.lastRequest < QUIET_MILLISECONDS;
    if (!isBusy || start - this.lastSlice > LONGEST_WAIT_MILLISECONDS) {
      this.lastSlice = start;
      while (this.jobs.length > 0 && now() - start < SLICE_MILLISECONDS) this.step();
    }
    this.schedule(isBusy ? QUIET_MILLISECONDS : 0);
  }

  private step(): void {
    try {
      if (!this.jobs[0]?.job.next().done) return;
    } catch (error) {
      this.onError(error);
    }
    this.jobs.shift()?.onEnd?.();
  }
}
