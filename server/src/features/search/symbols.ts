import type { EcosystemEvaluator } from "../../ecosystem/host";
import { LIMITS } from "../../text/limits";
import { nearestWords } from "../../text/nearest";
import type { Entry } from "./model";
import { builderEntry, likelyBuilders, namesInPkgs } from "./packages";

/** Fewer letters match hundreds of builders, and each has to be evaluated. */
const SHORTEST_QUERY = 3;
/** Only those with the shortest names are evaluated. */
const MOST_BUILDERS = 20;

/** The builders of `pkgs` whose name holds the query. `mkShell = callPackage ./mkshell { };` shows no function in any one file. */
export function* buildersNamed(
  evaluator: () => EcosystemEvaluator,
  folder: string,
  query: string,
): Generator<undefined, Entry[]> {
  const wanted = query.trim().toLowerCase();
  if (wanted.length < SHORTEST_QUERY) return [];
  const paths = namesInPkgs(evaluator(), folder)
    .filter((name) => name.toLowerCase().includes(wanted))
    .sort((a, b) => a.length - b.length)
    .flatMap((name) => likelyBuilders(evaluator(), folder, name).filter((path) => path.length === 1));
  const entries: Entry[] = [];
  for (const path of paths.slice(0, MOST_BUILDERS)) {
    const entry = builderEntry(evaluator(), folder, path);
    if (entry) entries.push(entry);
    yield;
  }
  return entries;
}

/** The entries whose name holds the query's letters in order, as editors expect; the closest first. */
export function matchSymbols(entries: readonly Entry[], query: string): Entry[] {
  const wanted = query.trim().toLowerCase();
  const rankOf = ({ name, container }: Entry): number => {
    const text = (wanted.includes(".") ? `${container}.${name}` : name).toLowerCase();
    if (text.includes(wanted)) return text === wanted ? 0 : text.startsWith(wanted) ? 1 : 2;
    let matched = 0;
    for (const letter of text) if (wanted.startsWith(letter, matched)) matched += letter.length;
    return matched === wanted.length ? 3 : -1;
  };
  const ranked = entries.map((entry) => ({ entry, rank: rankOf(entry) })).filter(({ rank }) => rank >= 0);
  if (ranked.length > 0)
    return ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, LIMITS.symbols)
      .map(({ entry }) => entry);
  const meant = nearestWords(query, new Set(entries.map(({ name }) => name)));
  return entries.filter(({ name }) => meant.includes(name));
}
