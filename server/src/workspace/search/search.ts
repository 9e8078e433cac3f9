// Search ranks glimpses of everything, and evaluates only what comes out on top. That keeps the first search short.
import type { ModuleSystem } from "../../ecosystem/modules/model";
import { notedFunctions } from "../../features/search/functions";
import { Evidence } from "../../features/search/evidence";
import { isTypeQuery, rankByType } from "../../features/search/by-type";
import { type GroupGlimpse, inputOptionsFor } from "../../features/search/input-options";
import { locateName } from "../../features/search/named";
import { type Candidate, isLocated, type Located } from "../../features/search/model";
import { isOptionGlimpse, notedOptions, systemsFor } from "../../features/search/options";
import { locateInPkgs } from "../../features/search/packages";
import { Ranking } from "../../features/search/rank";
import { Usage } from "../../features/usage";
import { isWithin } from "../../text/paths";
import { projectFiles } from "../files/project";

import { usageFor } from "./usage";
import type { Workspace } from "../workspace";
import { listFunctions } from "./functions";
import { listOptions, locatedOptionsOf, locatedOptionsOfInput, ownOptionsIn } from "./options";
import { listPackages } from "./packages";
import { inSteps, type Reporting } from "./steps";

export interface SearchRequest {
  readonly query: string;
  readonly most: number;
  /** The folder whose nixpkgs and systems are meant. */
  readonly home: string;
  /** Whether to search the functions alone, which are read soonest. */
  readonly atOnce?: boolean | undefined;
}

/** A glimpse may score lower than what it stands for, so at least this many are evaluated. */
const FEWEST_LOCATED = 10;

/** Searches all that a hover knows: functions, builders, options and packages. */
export function* search(workspace: Workspace, question: SearchRequest): Reporting<Located[]> {
  const { most, home, atOnce } = question;
  const query = question.query.trim();
  if (query === "") return [];
  const paths = [...new Set(workspace.folders.flatMap(({ path }) => [...projectFiles(workspace, path)]))];
  const functions = yield* listFunctions(workspace, home, paths);
  const inLib = new Set(functions.flatMap(({ container, name }) => (container === "lib" ? name : [])));
  for (const noted of notedFunctions(workspace.evaluator.host))
    if (!inLib.has(noted.name)) functions.push(noted);
  if (isTypeQuery(query)) return rankByType(functions, query).slice(0, most);

  const systems = systemsFor(workspace.evaluator, home);
  const nixpkgs = workspace.locateNixpkgs(home).found?.path;
  const roots = [...systems.map(({ root }) => root), ...(nixpkgs === undefined ? [] : [nixpkgs])];
  const own = new Set(paths.filter((path) => !roots.some((root) => isWithin(root, path))));
  const candidates = atOnce
    ? functions
    : [...functions, ...(yield* listOthers(workspace, home, systems, [...own]))];
  const usage = atOnce ? new Usage() : yield* usageFor(workspace, home);

  yield `Ranking ${candidates.length} names`;
  const ranking = new Ranking(candidates, query, new Evidence(candidates, usage, (path) => own.has(path)));
  yield;
  const named = atOnce ? undefined : locateName(workspace.evaluator, home, query);
  if (named) ranking.putFirst(named);
  const wanted = Math.max(most, FEWEST_LOCATED);
  for (;;) {
    const best = ranking.best(wanted);
    const located = best.filter(isLocated);
    const glimpse = best.find((each) => !isLocated(each));
    if (!glimpse) return located.slice(0, most);
    yield `Reading the best matches: ${located.length + 1} of ${best.length}`;
    const isCovered = (each: Candidate): boolean =>
      each === glimpse ||
      (isOptionGlimpse(each) &&
        isOptionGlimpse(glimpse) &&
        each.module === glimpse.module &&
        each.system === glimpse.system);
    ranking.replace(isCovered, evaluated(workspace, home, systems, glimpse));
  }
}

function* listOthers(
  workspace: Workspace,
  home: string,
  systems: readonly ModuleSystem[],
  ownFiles: readonly string[],
): Reporting<Candidate[]> {
  const offers = inputOptionsFor(workspace.evaluator, home, systems);
  const lists: Candidate[][] = [
    notedOptions(workspace.evaluator.host),
    yield* listPackages(workspace, home),
    yield* inSteps("Reading the project's options", ownFiles, (path) => ownOptionsIn(workspace, path)),
    yield* inSteps("Reading the options of inputs", offers, (offer) =>
      locatedOptionsOfInput(workspace, offer),
    ),
  ];
  for (const system of systems) lists.push(yield* listOptions(workspace, system));
  return lists.flat();
}

/** What a glimpse stands for. For an option, that is all the options of its module. */
function evaluated(
  workspace: Workspace,
  home: string,
  systems: readonly ModuleSystem[],
  glimpse: Candidate | GroupGlimpse,
): Candidate[] {
  if ("offer" in glimpse) return locatedOptionsOfInput(workspace, glimpse.offer, glimpse.group);
  if (isOptionGlimpse(glimpse))
    return systems.flatMap((system) =>
      system.kind === glimpse.system ? locatedOptionsOf(workspace, system, glimpse.module) : [],
    );
  const found = locateInPkgs(workspace.evaluator, home, [glimpse.name]);
  return found
    ? [
        {
          ...glimpse,
          ...found,
          description: found.description || glimpse.description,
          topic: found.topic ?? glimpse.topic,
        },
      ]
    : [];
}
