// What runs now, after a pause, or between requests. Every pause that decides when an answer comes is here.
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { Interrupted } from "../evaluator/budget";

/** Work that gives way to requests at every `yield`. */
export type Job<T> = Iterator<unknown, T>;

/** In milliseconds. */
export const PAUSES = {
  /** Typing has stopped, so findings may change without flicker. */
  typing: 300,
  /** Marks cost more, and a name is often unknown only because it is half typed. */
  marks: 1200,
  /** The first answers are out, or long work has ended. Also how long a client that does not answer is waited for. */
  calm: 1000,
  /** The least time between two looks at the disk that no request has asked for. */
  idle: 2000,
  /** The longest that a list of symbols waits for a huge workspace. */
  patience: 3000,
} as const;

/** How long a job runs before requests get their turn, and how long it waits after a message. */
const TURN_MILLISECONDS = 15;

/** Milliseconds since some fixed moment. The first use of `performance` would load eight modules of Node. */
export function now(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}

/** No timer keeps the process alive. */
export function pause(name: keyof typeof PAUSES): Promise<undefined> {
  return sleep(PAUSES[name], undefined, { ref: false });
}

export class Schedule {
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private lastMessage = -Infinity;

  constructor(private readonly onError: (error: unknown) => void) {}

  /** Runs an action after a pause. A second call with the same name starts the pause anew. */
  after(name: string, milliseconds: number, action: () => unknown): void {
    clearTimeout(this.timers.get(name));
    const run = (): void => void Promise.resolve().then(action).catch(this.onError);
    this.timers.set(name, setTimeout(run, milliseconds).unref());
  }

  /** A message takes several turns of the event loop to reach its handler, and jobs must not take those. */
  noteMessage(): void {
    this.lastMessage = now();
  }

  /** Runs a job between requests. It gives nothing once the job is no longer wanted. */
  run<T>(job: Job<T>): Promise<T>;
  run<T>(job: Job<T>, isWanted: () => boolean): Promise<T | undefined>;
  async run<T>(job: Job<T>, isWanted = (): boolean => true): Promise<T | undefined> {
    while (isWanted()) {
      for (const end = now() + TURN_MILLISECONDS; now() < end;) {
        const next = job.next();
        if (next.done) return next.value;
      }
      await setImmediate();
      if (now() - this.lastMessage < TURN_MILLISECONDS) await sleep(TURN_MILLISECONDS);
    }
    return undefined;
  }
}

/** The memory, or an evaluator's budget. Each keeps the values that it has finished. */
interface Interruptible {
  /**
   * Without this, a stop may lose work, so each turn is half as long again. Else the tries would cost the square
   * of the work.
   */
  readonly keepsAllItsWork?: boolean;
  until<T>(mustStop: () => boolean, work: () => T): T;
}

/** Makes a job of work that cannot yield: it is stopped and begun again, and each try gets further. */
export function* inTurns<T>(parts: readonly Interruptible[], work: () => T): Generator<undefined, T> {
  const turns = parts.map(() => TURN_MILLISECONDS);
  // A turn begins at the first check of the deadline, so the time to get back to where the work stopped does not
  // count.
  const deadline = (index: number): (() => boolean) => {
    let end: number | undefined;
    return () => {
      const turn = turns[index] ?? TURN_MILLISECONDS;
      const isOver = now() > (end ??= now() + turn);
      if (isOver) turns[index] = parts[index]?.keepsAllItsWork ? turn + 1 : turn * 1.5;
      return isOver;
    };
  };
  for (;;) {
    try {
      return parts.reduce((inner, part, index) => () => part.until(deadline(index), inner), work)();
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    }
    yield;
  }
}

/** Runs a job to its end, where no request can be waiting. */
export function finish<T>(job: Job<T>): T {
  for (;;) {
    const next = job.next();
    if (next.done) return next.value;
  }
}
