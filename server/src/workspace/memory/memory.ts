// memory/ keeps what is derived from files, with what was consulted for it, as salsa does for nil and rust-analyzer.
import { isDeepStrictEqual } from "node:util";
import { Interrupted } from "../../evaluator/budget";

/** What can be asked of the world: a file's text or a folder's entries, whether a path exists, and the settings. */
export type Aspect = "content" | "kind" | "settings";

/** One thing that was asked of the world. Its stamp differs whenever the answer may. */
export interface Observation {
  readonly aspect: Aspect;
  readonly path: string;
  stamp: string;
  changedAt: number;
  verifiedAt: number;
}

/** How the stamp of an edited buffer begins. It means nothing to another process. */
export const UNSAVED = "edit ";

/** One derived value. */
interface Remembered {
  value: unknown;
  readonly compute: () => unknown;
  consulted: readonly Dependency[];
  changedAt: number;
  verifiedAt: number;
}

type Dependency = Observation | Remembered;

/** What has not been asked for during this many changes is forgotten, such as the nixpkgs before an update. */
const REVISIONS_KEPT = 2000;

/** What some work has consulted, so that one can tell whether it would still come out the same. */
export class Sighting {
  readonly sources = new Set<Dependency>();

  constructor(readonly revision: number) {}
}

export class Memory {
  readonly keepsAllItsWork = true;
  /** Counts the changes. */
  revision = 1;
  private readonly inputs: Record<Aspect, Map<string, Observation>> = {
    content: new Map(),
    kind: new Map(),
    settings: new Map(),
  };
  private readonly results = new Map<object, Map<string, Remembered>>();
  private recording: Set<Dependency> | undefined;
  private mustStop: (() => boolean) | undefined;

  constructor(private readonly stampOf: (aspect: Aspect, path: string) => string) {}

  /** Notes that the present work depends on an input, and gives its stamp. Call it before reading. */
  consult(aspect: Aspect, path: string): string {
    let input = this.inputs[aspect].get(path);
    if (!input) {
      input = { aspect, path, stamp: this.stampOf(aspect, path), changedAt: this.revision, verifiedAt: 0 };
      this.inputs[aspect].set(path, input);
    }
    input.verifiedAt = this.revision;
    this.recording?.add(input);
    return input.stamp;
  }

  /** One value for each key of a topic. It is computed again only when something that it consulted has changed. */
  get<T>(topic: object, key: string, compute: () => T): T {
    let results = this.results.get(topic);
    if (!results) this.results.set(topic, (results = new Map()));
    let result = results.get(key);
    if (result) this.verify(result);
    else {
      result = { value: undefined, compute, consulted: [], changedAt: this.revision, verifiedAt: 0 };
      this.recompute(result);
      results.set(key, result);
    }
    this.recording?.add(result);
    return result.value as T;
  }

  /** Runs some work, or one more step of it, and adds what it consults to a sighting. */
  record<T>({ sources }: Sighting, work: () => T): T {
    const outer = this.recording;
    this.recording = sources;
    try {
      return work();
    } finally {
      this.recording = outer;
    }
  }

  /** Whether all that was consulted is as it was. */
  holds({ sources, revision }: Sighting): boolean {
    return this.areUnchanged(sources, revision);
  }

  /** The inputs behind a sighting, also those of the values that it used. */
  inputsOf({ sources }: Sighting): Observation[] {
    const all = new Set(sources);
    for (const source of all) if ("consulted" in source) for (const inner of source.consulted) all.add(inner);
    return [...all].filter((source) => "stamp" in source);
  }

  /** The inputs of one path, or of all. */
  knownInputs(path?: string): Observation[] {
    return Object.values(this.inputs).flatMap((byPath) =>
      path === undefined ? [...byPath.values()] : (byPath.get(path) ?? []),
    );
  }

  /** Looks at inputs again, and says whether any has changed. This is the only way in which a value goes stale. */
  refresh(inputs: Iterable<Observation>): boolean {
    const next = this.revision + 1;
    for (const input of inputs) {
      const stamp = this.stampOf(input.aspect, input.path);
      if (stamp === input.stamp) continue;
      input.stamp = stamp;
      input.changedAt = this.revision = next;
    }
    if (this.revision < next) return false;
    if (next % REVISIONS_KEPT === 0) this.forgetBefore(next - REVISIONS_KEPT);
    return true;
  }

  /** Runs `work`, but throws `Interrupted` between two values once it `mustStop`. Finished values are kept. */
  until<T>(mustStop: () => boolean, work: () => T): T {
    const outer = this.mustStop;
    this.mustStop = mustStop;
    try {
      return work();
    } finally {
      this.mustStop = outer;
    }
  }

  private verify(result: Remembered): void {
    if (result.verifiedAt === this.revision) return;
    if (this.areUnchanged(result.consulted, result.verifiedAt)) result.verifiedAt = this.revision;
    else this.recompute(result);
  }

  /** In the order of use, since the first change may make the later sources needless. */
  private areUnchanged(sources: Iterable<Dependency>, since: number): boolean {
    for (const source of sources) {
      if ("stamp" in source) source.verifiedAt = this.revision;
      else if (source.changedAt <= since) this.verify(source);
      if (source.changedAt > since) return false;
    }
    return true;
  }

  /** A value that comes out the same counts as unchanged, so an edit of a comment stops at its own file. */
  private recompute(result: Remembered): void {
    if (this.mustStop?.()) throw new Interrupted();
    const sighting = new Sighting(this.revision);
    const value = this.record(sighting, result.compute);
    if (!isDeepStrictEqual(value, result.value)) Object.assign(result, { value, changedAt: this.revision });
    result.consulted = [...sighting.sources];
    result.verifiedAt = this.revision;
  }

  private forgetBefore(revision: number): void {
    for (const sources of [...Object.values(this.inputs), ...this.results.values()]) {
      for (const [key, source] of sources) {
        if (source.verifiedAt >= revision) continue;
        sources.delete(key);
        // Open findings may still refer to the forgotten value, and must count as stale.
        source.changedAt = Infinity;
      }
    }
  }
}
