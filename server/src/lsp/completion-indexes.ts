import { setImmediate } from "node:timers/promises";
import type { Indexes } from "../features/completion/item";
import { type Job, pause } from "../workspace/schedule";
import { listPackages } from "../workspace/search/packages";
import { usageFor } from "../workspace/search/usage";
import type { Session } from "./session";

/** What orders a list of suggestions. It takes seconds once for each nixpkgs, and next to nothing after an edit. */
export class CompletionIndexes {
  private readonly running = new Set<string>();
  /** Set once a list of packages has been asked for, so that completing `lib.` reads no packages. */
  private wantsPrograms = false;

  constructor(private readonly session: Session) {}

  /** Undefined while the uses are still being counted. */
  async at(folder: string): Promise<Indexes | undefined> {
    const { workspace } = this.session;
    const usage = await this.ifReady(
      "uses",
      () => usageFor(workspace, folder),
      () => pause("typing"),
    );
    if (!usage) return undefined;
    const packages = this.wantsPrograms
      ? await this.ifReady("packages", () => listPackages(workspace, folder), setImmediate)
      : undefined;
    const packagesProviding = (program: string): string[] => {
      this.wantsPrograms = true;
      return (packages ?? [])
        .filter(({ kind, topic }) => topic === program && kind === "package")
        .map(({ name }) => name);
    };
    return { usage, packagesProviding };
  }

  /**
   * Starts a job unless it is running, and gives its result if that comes within `wait`. Else the job goes on in
   * the background.
   */
  private async ifReady<T>(name: string, begin: () => Job<T>, wait: () => Promise<void>): Promise<T | void> {
    if (this.running.has(name)) return undefined;
    this.running.add(name);
    const result = this.session.workspace.schedule
      .run(begin())
      .catch((error: unknown) => this.session.logError(error))
      .finally(() => this.running.delete(name));
    return Promise.race([result, wait()]);
  }
}
