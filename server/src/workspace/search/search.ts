import type { ModuleSystem } from "../../ecosystem/modules/model";
import { mergedSummaries, summariesIn } from "../../ecosystem/modules/options/summaries";
import { isTypeQuery } from "../../features/search/by-type";
import { builtinEntries } from "../../features/search/entries";
import { type Candidate, type Entry, isEntry } from "../../features/search/model";
import { locateOption, optionCandidate, optionEntriesIn, systemsFor } from "../../features/search/options";
import { locatePackage } from "../../features/search/packages";
import type { Popularity } from "../../features/search/popularity";
import { rankCandidates } from "../../features/search/rank";
import { isWithin } from "../../text/paths";
import { keptText, projectFiles } from "../files/project";
import { derived, stored } from "../memory/derived";
import { hostOfSystem, moduleFiles, sourceOf } from "../modules/system";
import { inTurns } from "../schedule";
import type { Workspace } from "../workspace";
import { listPackages } from "./package-list";
import { popularityIn } from "./popularity";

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

/** Searches all that a hover knows: functions, builders, options and packages. */
export class Search {
  constructor(private readonly workspace: Workspace) {}

  async answer(question: Question): Promise<Entry[]> {
    const { workspace } = this;
    const { query, most, home, functions, atOnce } = question;
    const systems = systemsFor(workspace.evaluator, home);
    const names = new Set(functions.flatMap(({ container, name }) => (container === "lib" ? name : [])));
    const builtins = builtinEntries(workspace.evaluator).filter(({ name }) => !names.has(name));
    const lists: (readonly Candidate[])[] = [functions, builtins];
    let popularity: Popularity = new Map();
    if (!isTypeQuery(query) && !atOnce) {
      const nixpkgs = workspace.locateNixpkgs(home).found?.path;
      const read = (): (readonly Candidate[])[] => {
        if (nixpkgs !== undefined) popularity = new Map(popularityIn(workspace, nixpkgs));
        return [
          listPackages(workspace, home),
          ownOptions(workspace, systems),
          ...systems.map((system) => systemOptions(workspace, sourceOf(workspace, system), system.kind)),
        ];
      };
      lists.push(...(await workspace.schedule.run(inTurns([workspace.memory], read))));
    }
    if (question.isCancelled?.()) return [];
    return workspace.schedule.run(
      this.locate(rankCandidates(lists.flat(), query, most, popularity), systems, question),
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
}

const systemOptions = derived((workspace, source: string, kind: string): Candidate[] =>
  mergedSummaries(moduleFiles(workspace, source).flatMap((path) => summariesOf(workspace, source, path))).map(
    (each) => optionCandidate(each, kind),
  ),
);

const summariesOf = stored("summaries", (workspace, source: string, path: string) =>
  workspace.evaluate((evaluator) => summariesIn(evaluator, path), hostOfSystem(source)),
);

const optionsIn = derived((workspace, path: string): Entry[] =>
  /mk\w*Option/.test(keptText(workspace, path))
    ? workspace.evaluate((evaluator) => optionEntriesIn(evaluator, path))
    : [],
);

/** The options that the workspace declares, unless it is one of the systems. */
function ownOptions(workspace: Workspace, systems: readonly ModuleSystem[]): Entry[] {
  return [...new Set(workspace.folders.flatMap(({ path }) => [...projectFiles(workspace, path)]))]
    .filter((path) => !systems.some(({ root }) => isWithin(root, path)))
    .flatMap((path) => optionsIn(workspace, path));
}
