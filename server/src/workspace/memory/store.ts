import { mkdirSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { entriesOf, stampOf, statOf } from "../platform/read-file";
import { type Aspect, type Memory, Sighting, UNSAVED } from "./memory";

type StoredInput = readonly [aspect: Aspect, path: string, stamp: string];

interface StoredResult {
  readonly value: unknown;
  readonly inputs: readonly StoredInput[];
}

/** A file's JSON. Most results consult the same files of lib, so each names its inputs by their place in one list. */
type StoredJson = [
  inputs: StoredInput[],
  results: [key: string, value: { value: unknown }, inputs: number[]][],
];

const FOLDER = "indexes";
/** The folders of the cache that can be made again. Releases up to 0.2 wrote `options`. */
const PRUNED_FOLDERS = [FOLDER, "options", "compiled"];
const DAYS_KEPT = 30;

/** The part of the memory that outlives the process. A result is used only while all that it consulted is as it was. */
export class Store {
  private readonly byName = new Map<string, Map<string, StoredResult>>();
  private readonly unsaved = new Set<string>();

  constructor(
    private readonly memory: Memory,
    private readonly cacheFolder: string,
    private readonly onUnsaved: () => void,
  ) {}

  /** How many results are at hand for a function and its first key. Some may be out of date. */
  count(topic: string, scope: string): number {
    const name = `${topic}\0${scope}`;
    return (this.byName.get(name) ?? this.load(name)).size;
  }

  recall<T>(topic: string, scope: string, key: string, compute: () => T): T {
    const { memory } = this;
    const name = `${topic}\0${scope}`;
    const results = this.byName.get(name) ?? this.load(name);
    const known = results.get(key);
    if (known?.inputs.every(([aspect, path, stamp]) => memory.consult(aspect, path) === stamp))
      return known.value as T;
    const sighting = new Sighting(memory.revision);
    const value = memory.record(sighting, compute);
    const inputs = memory
      .inputsOf(sighting)
      .map(({ aspect, path }): StoredInput => [aspect, path, memory.consult(aspect, path)]);
    if (inputs.some(([, , stamp]) => stamp.startsWith(UNSAVED))) return value;
    results.set(key, { value, inputs });
    this.unsaved.add(name);
    this.onUnsaved();
    return value;
  }

  /** Writes what is new, and deletes the files that no start has used for a month. */
  save(): void {
    try {
      for (const name of this.unsaved) this.write(name);
      if (this.byName.size > 0) for (const folder of PRUNED_FOLDERS) prune(join(this.cacheFolder, folder));
    } catch {
      // Without a cache all is read again next time, which is only slower.
    }
    this.unsaved.clear();
  }

  /** The first line is a digest, so a damaged file counts as none. */
  private load(name: string): Map<string, StoredResult> {
    const results = new Map<string, StoredResult>();
    this.byName.set(name, results);
    try {
      const path = this.pathOf(name);
      const [digest, body = ""] = readFileSync(path, "utf8").split("\n");
      if (digest !== digestOf(body)) return results;
      const [inputs, rows] = JSON.parse(body) as StoredJson;
      for (const [key, { value }, places] of rows)
        results.set(key, { value, inputs: places.map((place) => inputs[place] as StoredInput) });
      utimesSync(path, new Date(), new Date());
    } catch {
      // There is no such file yet, or the cache cannot be written.
    }
    return results;
  }

  private write(name: string): void {
    const inputs: StoredInput[] = [];
    const places = new Map<string, number>();
    const placeOf = (input: StoredInput): number => {
      const key = input.join("\0");
      const place = places.get(key) ?? inputs.push(input) - 1;
      places.set(key, place);
      return place;
    };
    const rows: StoredJson[1] = [...(this.byName.get(name) ?? [])].map(([key, result]) => [
      key,
      { value: result.value },
      result.inputs.map(placeOf),
    ]);
    const body = JSON.stringify([inputs, rows]);
    const writeFileAtomic = require("write-file-atomic") as typeof import("write-file-atomic");
    mkdirSync(join(this.cacheFolder, FOLDER), { recursive: true });
    writeFileAtomic.sync(this.pathOf(name), `${digestOf(body)}\n${body}`, { fsync: false });
  }

  /** Another build of this program may read files differently, so it gets files of its own. */
  private pathOf(name: string): string {
    const build = `${__dirname} ${stampOf(statOf(__dirname))}`;
    return join(this.cacheFolder, FOLDER, `${digestOf(`${build} ${name}`)}.json`);
  }
}

function prune(folder: string): void {
  const oldest = Date.now() - DAYS_KEPT * 24 * 60 * 60 * 1000;
  for (const { name } of entriesOf(folder)) {
    const path = join(folder, name);
    if ((statOf(path)?.mtimeMs ?? Infinity) < oldest) rmSync(path, { recursive: true, force: true });
  }
}

function digestOf(text: string): string {
  // Loading it at the top would slow every start.
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}
