// What is read of all of a system's modules. It runs in the server or in a process of its own.
import { factsOf, factsOfList, listedModules } from "../../../ecosystem/modules/facts";
import type { ModuleFacts, ModuleSystem } from "../../../ecosystem/modules/model";
import { type OptionSummary, summariesIn } from "../../../ecosystem/modules/options/summaries";
import { LIMITS } from "../../../text/limits";
import type { ModuleReader } from "../reader";
import { Readings, type StoredReadings } from "../readings";
import type { SystemCache } from "./cache";

/** One system with one nixpkgs. Plain data. */
export interface SystemSource {
  readonly system: ModuleSystem;
  readonly nixpkgs: string | undefined;
  readonly cacheFolder: string;
}

/** What is kept of each file: `facts` serve the index, and `summaries` serve search. */
export interface Topics {
  readonly facts: ModuleFacts;
  readonly summaries: readonly OptionSummary[];
}

export function cacheOf<Topic extends keyof Topics>(
  topic: Topic,
  { system, nixpkgs, cacheFolder }: SystemSource,
): SystemCache<Topics[Topic]> {
  // Loading `node:crypto` would slow every start.
  const { SystemCache } = require("./cache") as typeof import("./cache");
  return new SystemCache(cacheFolder, [topic, system.root, nixpkgs].join("\n"));
}

/** The system's root stands for its list of modules. */
export function factReadings(system: ModuleSystem): Readings<ModuleFacts> {
  return new Readings((reader, path) =>
    reader.evaluate((evaluator) =>
      path === system.root ? factsOfList(evaluator, system) : factsOf(evaluator, path),
    ),
  );
}

/** They also rest on the list of modules, so that a module that is added to it is noticed. */
export function summaryReadings(system: ModuleSystem): Readings<Topics["summaries"]> {
  return new Readings((reader, path) =>
    reader.evaluate((evaluator) =>
      path === system.root ? (listedModules(evaluator, system), []) : summariesIn(evaluator, path),
    ),
  );
}

/** The facts of the list, and of every file that it leads to. */
export function* factsOfSystem(
  { root }: ModuleSystem,
  readings: Readings<ModuleFacts>,
  reader: ModuleReader,
): Generator<undefined, Map<string, ModuleFacts>> {
  const paths = new Set([root]);
  const found = new Map<string, ModuleFacts>();
  for (const path of paths) {
    const facts = readings.get(path, reader);
    const isFull = paths.size >= LIMITS.indexedModules;
    found.set(path, isFull ? { ...facts, hasGaps: true } : facts);
    if (!isFull) for (const next of facts.imports) paths.add(next);
    yield;
  }
  return found;
}

/** Brings a cache up to date with the disk, reading only what has changed. */
export function* updateCache(
  topic: keyof Topics,
  source: SystemSource,
  reader: ModuleReader,
): Generator<undefined, StoredReadings<unknown>> {
  const { system } = source;
  const facts = factReadings(system);
  const stored = yield* cached(cacheOf("facts", source), facts, factsOfSystem(system, facts, reader));
  if (topic === "facts") return stored;
  const summaries = summaryReadings(system);
  const paths = stored.readings.map(([path]) => path);
  function* readAll(): Generator<undefined, Set<string>> {
    for (const path of paths) {
      summaries.get(path, reader);
      yield;
    }
    return new Set(paths);
  }
  return yield* cached(cacheOf("summaries", source), summaries, readAll());
}

/** Runs a job that takes its readings, and keeps those whose keys it gives. */
function* cached<T>(
  cache: SystemCache<T>,
  readings: Readings<T>,
  read: Generator<undefined, { keys(): Iterable<string> }>,
): Generator<undefined, StoredReadings<T>> {
  const before = cache.read();
  const isFresh = before !== undefined && readings.restore(before);
  const stored = readings.store((yield* read).keys());
  if (!isFresh || stored.readings.length !== before.readings.length) cache.write(stored);
  return stored;
}

export function finish<Result>(job: Generator<undefined, Result>): Result {
  for (;;) {
    const next = job.next();
    if (next.done) return next.value;
  }
}
