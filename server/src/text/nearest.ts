import { distance } from "fastest-levenshtein";

export { closest as closestWord } from "fastest-levenshtein";

/** The candidates that a misspelt word most likely meant, best first. */
export function nearestWords(word: string, candidates: Iterable<string>, most = 3): string[] {
  const wanted = word.toLowerCase();
  const wantedParts = sortedParts(word);
  const allowed = word.length <= 4 ? 1 : Math.min(3, Math.floor(word.length / 3));
  const scored: { candidate: string; cost: number }[] = [];
  for (const candidate of candidates) {
    const lower = candidate.toLowerCase();
    if (Math.abs(lower.length - wanted.length) > allowed) continue;
    // `strNonEmpty` is `nonEmptyStr` with its words in another order, and `fodlr` has two letters swapped.
    const isShuffled = sortedParts(candidate) === wantedParts || isSwap(wanted, lower);
    const cost = isShuffled ? 0.5 : distance(wanted, lower);
    if (cost <= allowed && candidate !== word) scored.push({ candidate, cost });
  }
  scored.sort((a, b) => a.cost - b.cost || a.candidate.localeCompare(b.candidate, "en"));
  const best = scored[0]?.cost ?? 0;
  return scored
    .filter(({ cost }) => cost < best + 1)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** The few among many names that a word is a slip of the fingers for: one edit away, or two in a long word. */
export function typosOf(word: string, candidates: readonly string[]): string[] {
  const allowed = word.length < 3 ? 0 : word.length < 10 ? 1 : 2;
  const isNear = (candidate: string): boolean =>
    Math.abs(candidate.length - word.length) <= allowed && isWithinEdits(word, candidate, allowed);
  return nearestWords(word, new Set(candidates.filter(isNear)), Infinity);
}

/** Case does not count, and two swapped letters are one edit. */
export function isWithinEdits(one: string, other: string, edits: number): boolean {
  const [a, b] = [one.toLowerCase(), other.toLowerCase()];
  return distance(a, b) <= edits || isSwap(a, b);
}

/** The words of a camel-case or dashed name, in lower case. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

function sortedParts(name: string): string {
  return wordsOf(name).sort().join(" ") || name;
}

function isSwap(one: string, other: string): boolean {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return other === `${one.slice(0, at)}${one.charAt(at + 1)}${one.charAt(at)}${one.slice(at + 2)}`;
}
