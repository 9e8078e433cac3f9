import { nearestWords, typosOf } from "../../text/nearest";
import { isTypeQuery, rankByType } from "./by-type";
import { rankByWords } from "./by-words";
import { type Candidate, fullNameOf } from "./model";
import type { Popularity } from "./popularity";

/** What a question asks for, best first: the very name, then by type or by words. A typo is forgiven. */
export function rankCandidates(
  candidates: readonly Candidate[],
  question: string,
  most: number,
  popularity: Popularity,
): Candidate[] {
  const query = question.trim();
  if (isTypeQuery(query)) return rankByType(candidates, query).slice(0, most);
  const exact = named(candidates, query);
  const found = rankByWords(candidates, query, popularity);
  const meant = exact.length > 0 || /\s/.test(query) ? [] : misspelt(candidates, query, found);
  return [...new Set([...exact, ...meant, ...found])].slice(0, most);
}

/** `pkgs.` and `lib.` may be left out, and `lib.lists.unique` is `lib.unique`. An option's last name alone is none. */
function named(candidates: readonly Candidate[], query: string): Candidate[] {
  const lower = query.toLowerCase();
  const rankOf = (candidate: Candidate): number => {
    const { kind, name, container, topic } = candidate;
    if (!lower.endsWith(name.toLowerCase())) return -1;
    const full = fullNameOf(candidate);
    if (full === query) return 0;
    const names = kind === "option" ? [full] : [full, `${container}.${topic}.${name}`];
    const fits = names.some((each) =>
      kind === "option" ? each.toLowerCase() === lower : `.${each.toLowerCase()}`.endsWith(`.${lower}`),
    );
    return fits ? (query.endsWith(name) ? 1 : 2) : -1;
  };
  return candidates.filter((candidate) => rankOf(candidate) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
}

/** Only where no name that was found holds the word, as `toUpper` holds `upper`. */
function misspelt(candidates: readonly Candidate[], query: string, found: readonly Candidate[]): Candidate[] {
  const word = query.split(".").at(-1) ?? "";
  const holds = ({ name, summary }: Candidate): boolean =>
    `${name} ${summary}`.toLowerCase().includes(word.toLowerCase());
  if (found.some(holds)) return [];
  const namesOf = (...kinds: Candidate["kind"][]): string[] =>
    candidates.flatMap(({ kind, name }) => (kinds.includes(kind) ? name : []));
  const meant = [...nearestWords(word, namesOf("function", "builder")), ...typosOf(word, namesOf("package"))];
  return meant.flatMap((each) => candidates.filter(({ name, kind }) => name === each && kind !== "option"));
}
