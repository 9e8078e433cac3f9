import { LIMITS } from "../../text/limits";
import { nearestWords } from "../../text/nearest";
import type { Entry } from "./model";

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
