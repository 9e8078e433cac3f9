import type { ModuleSystem } from "../../ecosystem/modules/model";
import type { OptionSummary } from "../../ecosystem/modules/options/summaries";
import { isTypeQuery } from "../../features/search/by-type";
import { builtinEntries } from "../../features/search/entries";
import { type Candidate, type Entry, isEntry } from "../../features/search/model";
import { locateOption, optionCandidate, optionEntriesIn, systemsFor } from "../../features/search/options";
import { locatePackage, packagePathsFor } from "../../features/search/packages";
import type { Popularity } from "../../features/search/popularity";
import { rankCandidates } from "../../features/search/rank";
import { LIMITS } from "../../text/limits";
import { isWithin } from "../../text/paths";
import { nixFilesBelow } from "../file-walk";
import { stampOf } from "../modules/clues";
import { textOrNothing } from "../read-file";
import type { Workspace } from "../workspace";
import { listPackages } from "./package-list";
import { readPopularity } from "./popularity";

export interface Question {
  readonly query: string;
  readonly most: number;
  /** The folder whose nixpkgs and systems are meant. */
  readonly home: string;
  /** The functions of the workspace and of lib. */
  readonly functions: readonly Entry[];
  /** Whether to leave out the options and packages that are still being read. */
  readonly atOnce?: boolean;
  readonly isCancelled?: () => boolean;
}

interface PackageList {
  /** Differs when `pkgs` does. */
  readonly key: string;
  whenRead?: Promise<void>;
  candidates: readonly Candidate[];
  popularity: Popularity;
}

/** Searches all that a hover knows: functions, builders, options and packages. */
export class Search {
  private packages: PackageList | undefined;
  private readonly systemOptions = new WeakMap<readonly OptionSummary[], Candidate[]>();
  private ownOptions = new Map<string, { stamp: string; entries: Entry[] }>();

  constructor(private readonly workspace: Workspace) {}

  async answer(question: Question): Promise<Entry[]> {
    const { workspace } = this;
    const { query, most, home, functions, atOnce } = question;
    const systems = systemsFor(workspace.evaluator, home);
    const names = new Set(functions.flatMap(({ container, name }) => (container === "lib" ? name : [])));
    const builtins = builtinEntries(workspace.evaluator).filter(({ name }) => !names.has(name));
    const lists: (readonly Candidate[])[] = [functions, builtins];
    if (!isTypeQuery(query)) {
      const packages = this.packagesOf(home);
      if (!atOnce)
        await Promise.all([
          packages.whenRead,
          ...systems.map((each) => workspace.modules.whenSummarised(each)),
        ]);
      lists.push(
        packages.candidates,
        await workspace.background.run(this.readOwnOptions(systems)),
        ...systems.map((system) => this.optionsOf(system)),
      );
    }
    if (question.isCancelled?.()) return [];
    return workspace.background.run(
      this.locate(
        rankCandidates(lists.flat(), query, most, this.packages?.popularity ?? new Map()),
        systems,
        question,
      ),
    );
  }

  private *locate(
    found: readonly Candidate[],
    systems: readonly ModuleSystem[],
    { home, isCancelled }: Question,
  ): Generator<undefined, Entry[]> {
    const entries: Entry[] = [];
    for (const candidate of found) {
      if (isCancelled?.()) break;
      const { evaluator } = this.workspace;
      const system = systems.find(({ kind }) => kind === candidate.system);
      const locate = (): Entry | undefined =>
        system ? locateOption(evaluator, system, candidate) : locatePackage(evaluator, home, candidate);
      const entry = isEntry(candidate) ? candidate : locate();
      if (entry) entries.push(entry);
      yield;
    }
    return entries;
  }

  private packagesOf(home: string): PackageList {
    const { workspace } = this;
    const { allPackages } = packagePathsFor(workspace.evaluator, home);
    const key = `${allPackages} ${stampOf(allPackages)}`;
    if (this.packages?.key === key) return this.packages;
    let end: (() => void) | undefined;
    const nixpkgs = workspace.locateNixpkgs(home).found?.path;
    const onSlow = (): void => void (end = workspace.options.onProgress?.("Reading the packages"));
    function* read(): Generator<undefined, void> {
      list.candidates = yield* listPackages(workspace, home, onSlow);
      if (nixpkgs !== undefined) list.popularity = yield* readPopularity(nixpkgs, workspace.cacheFolder);
    }
    const list: PackageList = { key, candidates: [], popularity: new Map() };
    list.whenRead = workspace.background
      .run(read())
      .catch((error: unknown) => workspace.options.onError(error))
      .finally(() => end?.());
    return (this.packages = list);
  }

  private optionsOf(system: ModuleSystem): Candidate[] {
    const summaries = this.workspace.modules.summariesOf(system);
    let candidates = this.systemOptions.get(summaries);
    if (!candidates)
      this.systemOptions.set(
        summaries,
        (candidates = summaries.map((each) => optionCandidate(each, system.kind))),
      );
    return candidates;
  }

  /** The options that the workspace declares, unless it is one of the systems. */
  private *readOwnOptions(systems: readonly ModuleSystem[]): Generator<undefined, Entry[]> {
    const { workspace } = this;
    const isOfSystem = (folder: string): boolean => systems.some(({ root }) => isWithin(root, folder));
    const seen: typeof this.ownOptions = new Map();
    let left: number = LIMITS.indexedModules;
    for (const folder of workspace.folders) {
      for (const path of nixFilesBelow(folder.path, { enters: (each) => left > 0 && !isOfSystem(each) })) {
        left--;
        const [stamp, known] = [stampOf(path), this.ownOptions.get(path)];
        const read = (): Entry[] =>
          /mk\w*Option/.test(textOrNothing(path) ?? "") ? optionEntriesIn(workspace.evaluator, path) : [];
        seen.set(path, known?.stamp === stamp ? known : { stamp, entries: read() });
        yield;
      }
    }
    this.ownOptions = seen;
    return [...seen.values()].flatMap(({ entries }) => entries);
  }
}
