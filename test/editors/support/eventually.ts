import { setTimeout as sleep } from "node:timers/promises";

/** Only a bound on a failing test: a passing one never waits this long. */
export const PATIENCE_MS = 90_000;

/** Repeats `attempt` until it stops throwing, since an editor shows results when it is ready. */
export async function eventually<T>(attempt: () => T | Promise<T>) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(150);
    }
  }
}
