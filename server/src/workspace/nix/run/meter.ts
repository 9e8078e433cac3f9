import { readFileSync } from "node:fs";

export interface RunLimits {
  readonly seconds: number;
  readonly megabytes: number;
}

const TICK_MILLISECONDS = 50;

/**
 * Watches the time and memory of a process. A busy machine must not fail an example, so the clock leaves
 * out what the process spent waiting for a processor, and what we spent unable to read its output.
 */
export class Meter {
  private readonly timer = setInterval(() => this.tick(), TICK_MILLISECONDS);
  private lastTick = performance.now();
  private lastWaited = 0;
  private spent = 0;

  constructor(
    private readonly pid: number | undefined,
    private readonly limits: RunLimits,
    private readonly exceed: (limit: "time" | "memory") => void,
  ) {}

  restartClock(): void {
    this.spent = 0;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    const now = performance.now();
    const waited = this.figure("schedstat", /^\d+ (\d+)/) / 1e6;
    this.spent += Math.min(
      now - this.lastTick - Math.max(0, waited - this.lastWaited),
      2 * TICK_MILLISECONDS,
    );
    [this.lastTick, this.lastWaited] = [now, waited];
    if (this.figure("status", /^VmRSS:\s*(\d+)/m) / 1024 > this.limits.megabytes) this.exceed("memory");
    else if (this.spent > this.limits.seconds * 1000) this.exceed("time");
  }

  /** Zero where there is no /proc. */
  private figure(file: string, pattern: RegExp): number {
    try {
      return Number(pattern.exec(readFileSync(`/proc/${this.pid}/${file}`, "utf8"))?.[1] ?? 0);
    } catch {
      return 0;
    }
  }
}
