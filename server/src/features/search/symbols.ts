import type { EcosystemEvaluator } from "../../ecosystem/host";
import { LIMITS } from "../../text/limits";
import { nearestWords } from "../../text/nearest";
import type { Located } from "./model";
import { isNamedLikeBuilder, locateInPkgs, namesInPkgs } from "./packages";

/** Fewer letters match hundreds of builders, and each has to be evaluated. */
const SHORTEST_QUERY = 3;
/** Only those with the shortest names are evaluated. */
const MOST_BUILDERS = 20;

/** The builders of `pkgs` whose name holds the query. `mkShell = callPackage ./mkshell { };` shows no function in any one file. */
export function* buildersNamed(
  evaluator: () => EcosystemEvaluator,
  folder: string,
  query: string,
): Generator<undefined, Located[]> {
  const wanted = query.trim().toLowerCase();
  if (wanted.length < SHORTEST_QUERY) return [];
  const names = namesInPkgs(evaluator(), folder)
    .filter((name) => name.toLowerCase().includes(wanted) && isNamedLikeBuilder(name))
    .sort((a, b) => a.length - b.length);
  const builders: Located[] = [];
  for (const name of names.slice(0, MOST_BUILDERS)) {
    const found = locateInPkgs(evaluator(), folder, [name]);
    if (found?.kind === "builder") builders.push(found);
    yield;
  }
  return builders;
}

/** The symbols whose name holds the query's letters in order, as editors expect; the closest first. */
export function matchSymbols(symbols: readonly Located[], query: string): Located[] {
  const wanted = query.trim().toLowerCase();
  const rankOf = ({ name, container }: Located): number => {
    const text = (wanted.includes(".") ? `${container}.${name}` : name).toLowerCase();
    if (text.includes(wanted)) return text === wanted ? 0 : text.startsWith(wanted) ? 1 : 2;
    let matched = 0;
    for (const letter of text) if (wanted.startsWith(letter, matched)) matched += letter.length;
    return matched === wanted.length ? 3 : -1;
  };
  const ranked = symbols.map((symbol) => ({ symbol, rank: rankOf(symbol) })).filter(({ rank }) => rank >= 0);
  if (ranked.length > 0)
    return ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, LIMITS.symbols)
      .map(({ symbol }) => symbol);
  const meant = nearestWords(query, new Set(symbols.map(({ name }) => name)));
  return symbols.filter(({ name }) => meant.includes(name));
}
