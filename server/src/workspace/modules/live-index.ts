import type { EcosystemHost } from "../../ecosystem/host";
import type { Job } from "../background";
import { textOrNothing } from "../read-file";
import type { Workspace } from "../workspace";
import { now } from "../clock";
import { cluesOf } from "./clues";
import { ModuleReader } from "./reader";
import type { Readings } from "./readings";

/** Files may change without word from the editor, so an index in use is checked this often at most. */
const CHECK_MILLISECONDS = 10_000;
/** Such checks may take one part in this many of the time. */
const CHECK_SHARE = 50;
/** An index that is soon built is built within the request that needs it. */
const HEAD_START_MILLISECONDS = 40;

type AnyReadings = Pick<Readings<unknown>, "update" | "isOutdated" | "clues">;

/** An index of readings. An edit costs the readings that it touches, and a new index only if one of them differs. */
export abstract class LiveIndex<Index> {
  /** It stays in use while a newer one is being built. */
  protected index: Index | undefined;
  protected isBusy = false;
  protected abstract readonly readings: readonly AnyReadings[];
  private readonly touched = new Set<string>();
  private readonly outdated = new Set<string>();
  /** The files whose buffer differed from the disk when they were last looked at. */
  private readonly edited = new Set<string>();
  private checkAt = now() + CHECK_MILLISECONDS;

  constructor(protected readonly workspace: Workspace) {}

  noteChange(path: string): void {
    this.touched.add(path);
  }

  noteOutdated(clue: string): void {
    this.outdated.add(clue);
  }

  protected abstract build(reader: ModuleReader): Generator<undefined, Index>;
  protected abstract host(): EcosystemHost;

  /** Whether the index must be built again because these files have come or gone. */
  protected takeInFiles(_paths: readonly string[]): boolean {
    return false;
  }

  protected *checkDisk(): Generator<undefined> {
    for (const readings of this.readings) {
      for (const clue of readings.clues()) {
        if (readings.isOutdated(clue)) this.outdated.add(clue);
        yield;
      }
    }
  }

  /** The index, after taking in what has changed. */
  protected current(): Index | undefined {
    if (this.isBusy || !this.index) return this.index;
    if (this.touched.size + this.outdated.size > 0) this.takeInChanges();
    if (!this.isBusy && now() > this.checkAt) {
      this.checkAt = Infinity;
      this.workspace.background.add(this.checking());
    }
    return this.index;
  }

  /** Builds the index, in the background unless that is soon done. Only with a `title` is the user told. */
  protected rebuild(title?: string): void {
    const job = this.building();
    for (const end = now() + HEAD_START_MILLISECONDS; now() < end;) if (job.next().done) return;
    if (title === undefined) this.workspace.background.add(job);
    else this.workspace.addWithProgress(job, title);
  }

  private *building(): Job {
    const { parser, sources } = this.workspace;
    const reader = new ModuleReader(this.host(), sources, ModuleReader.ownSources(parser));
    this.isBusy = true;
    try {
      this.index = yield* this.build(reader);
    } finally {
      this.isBusy = false;
      reader.close();
    }
    this.workspace.invalidate();
  }

  private *checking(): Job {
    const start = now();
    yield* this.checkDisk();
    const end = now();
    this.checkAt = end + Math.max(CHECK_MILLISECONDS, (end - start) * CHECK_SHARE);
    this.current();
  }

  private takeInChanges(): void {
    const paths = [...this.touched];
    const isOutdated = (clue: string): boolean => this.readings.some((each) => each.isOutdated(clue));
    const clues = [
      ...this.outdated,
      ...paths.filter((path) => this.isOrWasEdited(path)),
      ...paths.flatMap(cluesOf).filter(isOutdated),
    ];
    this.touched.clear();
    this.outdated.clear();
    const reader = new ModuleReader(this.host(), this.workspace.sources, undefined);
    this.isBusy = true;
    let hasChanged: boolean[];
    try {
      hasChanged = [this.takeInFiles(paths), ...this.readings.map((each) => each.update(clues, reader))];
    } finally {
      this.isBusy = false;
    }
    if (hasChanged.includes(true)) this.rebuild();
  }

  /** Merely opening a file, which may be one of lib that every module consults, changes nothing. */
  private isOrWasEdited(path: string): boolean {
    const { sources } = this.workspace;
    const wasEdited = this.edited.delete(path);
    if (sources.isOpen(path) && sources.readText(path) !== textOrNothing(path)) this.edited.add(path);
    return wasEdited || this.edited.has(path);
  }
}
