import MiniSearch from "minisearch";
import { nearestWords, wordsOf } from "../../text/nearest";
import type { Entry } from "./entries";

const BOOSTS = { name: 8, words: 3, summary: 2, type: 1.5, description: 0.5 };
const FILLERS = new Set(["a", "an", "the", "of", "in", "is", "lib"]);

/** The entries that match some words best, by name, description and type. A typo is forgiven. */
export function rankEntries(entries: readonly Entry[], query: string, most: number): Entry[] {
  const index = new MiniSearch({
    fields: Object.keys(BOOSTS),
    tokenize: (text: string) => text.split(/[^\p{L}\d']+/u),
    processTerm: (term: string) => (FILLERS.has(term.toLowerCase()) ? null : term.toLowerCase()),
  });
  index.addAll(
    entries.map((entry, id) => ({
      ...entry,
      id,
      words: [...wordsOf(entry.name), entry.container].join(" "),
    })),
  );
  const found = index
    .search(query, {
      boost: BOOSTS,
      prefix: (term) => term.length > 2,
      fuzzy: (term) => (term.length > 3 ? 0.25 : false),
    })
    .flatMap(({ id }) => entries[id as number] ?? []);

  // Asking for a name, or for a type as it is written, beats any score.
  const wanted = query.trim().split(".").at(-1) ?? "";
  const exact = entries.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const isWord = found.some(({ name }) => wordsOf(name).includes(wanted.toLowerCase()));
  const meant =
    exact.length > 0 || isWord || /\s/.test(query)
      ? []
      : nearestWords(
          wanted,
          entries.map(({ name }) => name),
        );
  const squeezed = (type: string): string => type.replace(/\s+/g, "").toLowerCase();
  const typed = query.includes("->")
    ? entries.filter(({ type }) => squeezed(type).includes(squeezed(query)))
    : [];
  const leading = [
    ...exact,
    ...entries.filter(({ name }) => meant.includes(name)),
    ...typed.sort((a, b) => a.type.length - b.type.length),
  ];
  return [...new Set([...leading, ...found])].slice(0, most);
}
