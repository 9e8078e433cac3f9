import { isDeepStrictEqual } from "node:util";
import { stampOf } from "./clues";
import type { ModuleReader } from "./reader";

/** Up to this many readings are made again within the request that follows an edit. */
const FEW_READINGS = 12;

interface Reading<T> {
  readonly value: T;
  readonly clues: readonly string[];
}

/** As plain data. A reading names its clues by their place in `stamps`. */
export interface StoredReadings<T> {
  readonly stamps: readonly (readonly [clue: string, stamp: string])[];
  readonly readings: readonly (readonly [key: string, value: T, clues: readonly number[]])[];
}

/** One result for each file or other key, kept until anything that was consulted for it changes. */
export class Readings<T> {
  private readonly readings = new Map<string, Reading<T>>();
  /** How each clue stood on disk when it was first consulted. */
  private readonly stamps = new Map<string, string>();
  /** The clues that were consulted for another key than their own. */
  private readonly shared = new Set<string>();

  constructor(private readonly read: (reader: ModuleReader, key: string) => T) {}

  get(key: string, reader: ModuleReader): T {
    const known = this.readings.get(key);
    if (known) return known.value;
    const clues = new Set<string>();
    const note = (clue: string): void => {
      clues.add(clue);
      if (!this.stamps.has(clue)) this.stamps.set(clue, stampOf(clue));
    };
    const value = reader.noting(note, () => this.read(reader, key));
    this.set(key, { value, clues: [...clues] });
    return value;
  }

  /** Forgets what rests on these clues. False where reading it again shows that all is as it was. */
  update(clues: readonly string[], reader: ModuleReader): boolean {
    const dropped = this.drop(clues);
    if (dropped.size > FEW_READINGS) return true;
    return [...dropped].some(([key, value]) => !isDeepStrictEqual(this.get(key, reader), value));
  }

  drop(clues: readonly string[]): Map<string, T> {
    const changed = new Set(clues.filter((clue) => this.stamps.delete(clue)));
    const keys = [...changed].some((clue) => this.shared.has(clue)) ? [...this.readings.keys()] : changed;
    const dropped = new Map<string, T>();
    for (const key of keys) {
      const reading = this.readings.get(key);
      if (reading?.clues.some((clue) => changed.has(clue))) dropped.set(key, reading.value);
    }
    for (const key of dropped.keys()) this.readings.delete(key);
    return dropped;
  }

  forgetWhere(test: (value: T) => boolean): void {
    for (const [key, { value }] of this.readings) if (test(value)) this.readings.delete(key);
  }

  /** Whether the disk is no longer as it was when a clue was consulted. */
  isOutdated(clue: string): boolean {
    const stamp = this.stamps.get(clue);
    return stamp !== undefined && stamp !== stampOf(clue);
  }

  clues(): string[] {
    return [...this.stamps.keys()];
  }

  /** The readings of these keys. */
  store(keys: Iterable<string>): StoredReadings<T> {
    const places = new Map<string, number>();
    const placeOf = (clue: string): number => places.get(clue) ?? places.set(clue, places.size).size - 1;
    const readings = [...keys].flatMap((key) => {
      const reading = this.readings.get(key);
      return reading ? [[key, reading.value, reading.clues.map(placeOf)] as const] : [];
    });
    return { stamps: [...places.keys()].map((clue) => [clue, this.stamps.get(clue) ?? ""]), readings };
  }

  /** Takes over what still holds of stored readings. False where that is not all. */
  restore({ stamps, readings }: StoredReadings<T>): boolean {
    for (const [clue, stamp] of stamps) this.stamps.set(clue, stamp);
    for (const [key, value, places] of readings)
      this.set(key, { value, clues: places.map((place) => stamps[place]?.[0] ?? "") });
    return this.drop(this.clues().filter((clue) => this.isOutdated(clue))).size === 0;
  }

  private set(key: string, reading: Reading<T>): void {
    this.readings.set(key, reading);
    for (const clue of reading.clues) if (clue !== key) this.shared.add(clue);
  }
}
