import { ecosystemEvaluator } from "../../../ecosystem/conventions";
import type { EcosystemHost } from "../../../ecosystem/host";
import { isOpenAlong, listedModules } from "../../../ecosystem/modules/facts";
import type { ModuleFacts, Names, OptionFinder, SystemModules } from "../../../ecosystem/modules/model";
import { NO_MODULES } from "../../../ecosystem/modules/no-modules";
import { type IndexedName, OptionIndex } from "../../../ecosystem/modules/options/option-index";
import { mergedSummaries, type OptionSummary } from "../../../ecosystem/modules/options/summaries";
import type { Workspace } from "../../workspace";
import { readInChild } from "./in-child";
import { LiveIndex } from "../live-index";
import { ModuleReader } from "../reader";
import { ModuleSearch } from "../search";
import type { Readings, StoredReadings } from "../readings";
import {
  cacheOf,
  factReadings,
  factsOfSystem,
  finish,
  summaryReadings,
  type SystemSource,
  type Topics,
  updateCache,
} from "./readings";

/** Long enough for the first answer to be on its way. */
const CHECK_DELAY_MILLISECONDS = 1000;

interface Built {
  readonly options: OptionIndex;
  /** The few modules of which something could not be read. */
  readonly partlyRead: readonly ModuleFacts[];
}

/** The modules of one system. A search answers until the index has come from the cache or from another process. */
export class SystemIndex extends LiveIndex<Built> implements SystemModules {
  protected readonly readings: readonly [Readings<ModuleFacts>];
  private search: ModuleSearch | undefined;
  private knownSummaries: readonly OptionSummary[] | undefined;
  private readonly requested = new Map<keyof Topics, Promise<void> | undefined>();
  private hasTriedCache = false;
  /** What the cache holds, until it has been compared with the disk. */
  private unchecked: StoredReadings<ModuleFacts> | undefined;

  constructor(
    workspace: Workspace,
    private readonly source: SystemSource,
    private readonly hostOfWorkspace: () => EcosystemHost,
  ) {
    super(workspace);
    this.readings = [factReadings(source.system)];
  }

  filesFor(path: Names): string[] {
    // A module's argument, such as `utils`, is no sign that anyone will ask about options.
    return this.finder(path[0] !== "_module").filesFor(path);
  }

  declares(path: Names): boolean {
    return this.finder(false).declares(path);
  }

  namesBelow(path: Names): IndexedName[] {
    return this.finder(true).namesBelow(path);
  }

  isWhole(path: Names = []): boolean {
    this.built();
    this.checkCache();
    if (!this.built()) this.request("facts");
    const hasGap = this.built()?.partlyRead.some((facts) => facts.hasGaps || isOpenAlong(facts, path));
    return hasGap === false && !this.isBusy;
  }

  /** Where there is a background, none until they have been read. */
  summaries(): readonly OptionSummary[] {
    if (!this.knownSummaries && !this.requested.has("summaries")) {
      const stored = cacheOf("summaries", this.source).read();
      if (stored && summaryReadings(this.source.system).restore(stored)) this.take("summaries", stored);
      else this.request("summaries");
    }
    return this.knownSummaries ?? [];
  }

  async whenSummarised(): Promise<void> {
    this.summaries();
    await this.requested.get("summaries");
  }

  /** Reads the disk alone, since the result is cached for every project. */
  *read(topic: keyof Topics): Generator<undefined, StoredReadings<unknown>> {
    const reader = new ModuleReader(this.host(), undefined, ModuleReader.ownSources(this.workspace.parser));
    const stored = yield* updateCache(topic, this.source, reader);
    reader.close();
    return stored;
  }

  protected *build(reader: ModuleReader): Generator<undefined, Built> {
    return this.indexOf([...(yield* factsOfSystem(this.source.system, this.readings[0], reader))]);
  }

  /** A system's files get the nixpkgs of the project that uses it, and nothing else of that project. */
  protected host(): EcosystemHost {
    return {
      ...this.hostOfWorkspace(),
      ...NO_MODULES,
      nixpkgsFor: () => this.source.nixpkgs,
      flakeInputs: () => undefined,
      searchPath: () => undefined,
      systemModules: (system) => ({
        ...NO_MODULES.systemModules(system),
        // For the arguments that its modules give one another.
        filesFor: (path) =>
          system.root === this.source.system.root ? this.finder(false).filesFor(path) : [],
      }),
    };
  }

  private indexOf(all: readonly (readonly [string, ModuleFacts, ...unknown[]])[]): Built {
    const options = new OptionIndex();
    for (const [path, facts] of all) if (path !== this.source.system.root) options.add(path, facts);
    const partlyRead = all.flatMap(([, facts]) =>
      facts.hasGaps || facts.openGroups.length > 0 ? [facts] : [],
    );
    return { options, partlyRead };
  }

  private finder(wantsIndex: boolean): OptionFinder {
    const built = this.built();
    if (built) return built.options;
    if (wantsIndex && this.workspace.background.usesPauses) this.request("facts");
    return (this.search ??= new ModuleSearch(
      listedModules(ecosystemEvaluator(this.host()), this.source.system).files,
    ));
  }

  private built(): Built | undefined {
    if (!this.hasTriedCache) this.openCache();
    return this.unchecked ? this.index : this.current();
  }

  /** The index only says which files to read, so the first answer need not wait for a look at thousands of them. */
  private openCache(): void {
    const { background } = this.workspace;
    this.hasTriedCache = true;
    // It has only twenty modules, and a function makes most of them, where no search would look.
    if (this.source.system.kind === "flake-parts") return this.take("facts", finish(this.read("facts")));
    this.unchecked = cacheOf("facts", this.source).read();
    if (!this.unchecked) return;
    this.index = this.indexOf(this.unchecked.readings);
    if (background.usesPauses) setTimeout(() => this.checkCache(), CHECK_DELAY_MILLISECONDS).unref();
    else this.checkCache();
  }

  private checkCache(): void {
    const stored = this.unchecked;
    this.unchecked = undefined;
    if (!stored || this.readings[0].restore(stored)) return;
    this.index = undefined;
    this.workspace.invalidate();
  }

  private request(topic: keyof Topics): void {
    if (this.requested.has(topic)) return;
    this.requested.set(topic, undefined);
    const { workspace } = this;
    const end = workspace.options.onProgress?.(`Reading the options of ${this.source.system.kind}`);
    if (!workspace.background.usesPauses) {
      this.take(topic, finish(this.read(topic)));
      return end?.();
    }
    const reading = readInChild({ topic, source: this.source })
      .catch(() => workspace.background.run(this.read(topic)))
      .then((stored) => (this.take(topic, stored), workspace.invalidate()))
      .catch((error: unknown) => workspace.options.onError(error))
      .finally(end);
    this.requested.set(topic, reading);
  }

  private take(topic: keyof Topics, stored: StoredReadings<unknown>): void {
    if (topic === "summaries") {
      const { readings } = stored as StoredReadings<Topics[typeof topic]>;
      this.knownSummaries = mergedSummaries(readings.flatMap(([, summaries]) => summaries));
      return;
    }
    this.readings[0].restore(stored as StoredReadings<Topics[typeof topic]>);
    this.index = finish(this.build(new ModuleReader(this.host(), this.workspace.sources, undefined)));
    this.search = undefined;
  }
}
