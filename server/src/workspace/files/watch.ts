// Notices changes on disk by looking at all that was consulted. Not every editor watches files, and none outside its folders.
import { isWithin } from "../../text/paths";
import { now, PAUSES } from "../schedule";
import type { Workspace } from "../workspace";

/** After a look, requests go without one for this many times as long as it took. */
const BUSY_FACTOR = 50;
/** The same while no request comes. */
const IDLE_FACTOR = 1000;

interface Look {
  readonly end: number;
  readonly cost: number;
}

export class DiskWatch {
  /** A project's few files are looked at apart, so that the thousands of a nixpkgs checkout do not delay them. */
  private readonly last: Record<"own" | "other", Look> = {
    own: { end: 0, cost: 0 },
    other: { end: 0, cost: 0 },
  };

  constructor(private readonly workspace: Workspace) {}

  /** Before a request. With a `factor` of 0, as when the editor tells of a change, it looks whatever that costs. */
  look(factor = BUSY_FACTOR): void {
    const { workspace, last } = this;
    const due = (["own", "other"] as const).filter(
      (part) => now() >= last[part].end + last[part].cost * factor,
    );
    if (due.length === 0) return;
    const roots = workspace.folders.map(({ path }) => path);
    const partOf = (path: string): string => (roots.some((root) => isWithin(root, path)) ? "own" : "other");
    const inputs = workspace.memory.knownInputs();
    const changes = due.map((part) => {
      const start = now();
      const hasChanged = workspace.apply(
        inputs.filter(({ aspect, path }) => aspect !== "settings" && partOf(path) === part),
        true,
      );
      last[part] = { end: now(), cost: now() - start };
      return hasChanged;
    });
    if (changes.includes(true)) workspace.options.onChange?.();
  }

  /** Goes on looking between requests, so that findings follow the disk. */
  keepLooking(): void {
    this.workspace.schedule.after("disk", PAUSES.idle, () => {
      this.keepLooking();
      this.look(IDLE_FACTOR);
    });
  }
}
