// Scores candidates by the words of a question. It keeps no index: a pattern picks the few that hold any
// of the words, which is quicker for one question than indexing all of nixpkgs.
import { wordsOf } from "../../text/nearest";
import type { Candidate } from "./model";
import { isFiller, stemOf, synonymsOf } from "./vocabulary";

// The weights are tuned on half of test/corpus/search-questions.txt. Each says what counts for more than what.

/** Where a word stands. A name is chosen with more care than any sentence. */
const FIELD = { name: 1, container: 0.8, summary: 0.6, description: 0.3 };
/** How a word is found, where the word itself counts 1. `start` is for one that is still being typed. */
const LIKENESS = { synonym: 0.75, start: 0.6 };
/** A few hundred functions must not drown among tens of thousands of options and packages. */
const KIND = { function: 1, builder: 1, option: 0.9, package: 0.9 };
const DEPRECATED = 0.6;
/** The share of a score that is for leaving few words of the name, and of the summary, unexplained. */
const TIGHT = { name: 0.4, summary: 0.2 };
/** Nearly every option has one of these in its path, and nearly every function of lib one in its name. */
const EMPTY_IN_NAMES = new Set(
  "services programs enable settings config pkgs lib builtins to mk is get".split(" ").map(stemOf),
);
const SHORTEST_START = 3;

/** One word of the question, with the weight of each spelling that counts for it. */
interface Term {
  readonly word: string;
  readonly spellings: Map<string, number>;
}

interface Match {
  /** For each term, how well it is found; 0 where it is not. */
  readonly found: number[];
  /** The share of a field's words that some term explains. */
  readonly explained: number;
}

export function rankByWords<T extends Candidate>(candidates: readonly T[], query: string): T[] {
  const terms = termsOf(query);
  if (terms.length === 0) return [];
  // Only the start, since `uppercase` may be written `upper-case`, and the stem of `directory` is `directori`.
  const starts = terms.flatMap(({ spellings }) =>
    [...spellings.keys()].map((stem) => stem.slice(0, stem.length > 4 ? 4 : 3)),
  );
  const anyTerm = new RegExp(starts.join("|"), "i");
  const matcher = new Matcher(terms);
  const matches = candidates
    .filter(({ name, container, summary, description = "" }) =>
      [name, container, summary, description].some((text) => anyTerm.test(text)),
    )
    .map((candidate) => ({ candidate, ...matcher.matchOf(candidate) }));
  // A rare word says more of what is wanted than a common one.
  const rarities = terms.map((_, index) => {
    const count = matches.filter(({ found }) => (found[index] ?? 0) > 0).length;
    return count === 0 ? 0 : Math.log(1 + candidates.length / count);
  });
  const share = (found: readonly number[]): number =>
    sum(found.map((each, index) => each * (rarities[index] ?? 0))) / sum(rarities);
  return matches
    .map(({ candidate, found, tightness }) => {
      const prior = KIND[candidate.kind] * (candidate.isDeprecated ? DEPRECATED : 1);
      return { candidate, score: prior * tightness * share(found) * share(found.map(Math.sign)) };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ candidate }) => candidate);
}

function termsOf(query: string): Term[] {
  const all = wordsIn(query);
  const telling = all.filter((word) => !isFiller(word));
  return [...new Set(telling.length > 0 ? telling : all)].map((word) => {
    const spellings = new Map(synonymsOf(stemOf(word)).map((other) => [other, LIKENESS.synonym]));
    // `time zone` finds `timezone`.
    const at = all.indexOf(word);
    for (const pair of [all.slice(Math.max(0, at - 1), at + 1), all.slice(at, at + 2)])
      spellings.set(stemOf(pair.join("")), 1);
    return { word, spellings: spellings.set(stemOf(word), 1) };
  });
}

class Matcher {
  private readonly known = new Map<string, readonly number[] | undefined>();

  constructor(private readonly terms: readonly Term[]) {}

  matchOf({ kind, name, container, topic = "", summary, description = "" }: Candidate): {
    found: number[];
    tightness: number;
  } {
    const path = container.replaceAll("<name>", "");
    // An option is named by its whole path.
    const fields = {
      name: this.matchIn(kind === "option" ? `${path} ${name}` : name),
      container: this.matchIn(`${path} ${topic}`),
      summary: this.matchIn(summary),
      description: this.matchIn(description),
    };
    const found = this.terms.map((_, index) => {
      const weights = Object.entries(FIELD).map(
        ([field, weight]) => weight * (fields[field as keyof typeof FIELD].found[index] ?? 0),
      );
      return Math.max(...weights);
    });
    const tightness =
      1 - TIGHT.name * (1 - fields.name.explained) - TIGHT.summary * (1 - fields.summary.explained);
    return { found, tightness };
  }

  private matchIn(text: string): Match {
    const words = wordsIn(text);
    const found = this.terms.map(() => 0);
    const isExplained = words.map(() => false);
    for (const [at, word] of words.entries()) {
      // `timezone` finds `timeZone`.
      const next = words[at + 1];
      const joined =
        next !== undefined && this.terms.some((term) => term.word.startsWith(word))
          ? this.likenessOf(word + next, false)
          : undefined;
      for (const [length, likeness] of [
        [1, this.likenessOf(word, true)],
        [2, joined],
      ] as const) {
        if (!likeness) continue;
        likeness.forEach((each, index) => (found[index] = Math.max(found[index] ?? 0, each)));
        isExplained.fill(true, at, at + length);
      }
    }
    const counted = isExplained.filter(
      (is, at) => is || !(isFiller(words[at] ?? "") || EMPTY_IN_NAMES.has(stemOf(words[at] ?? ""))),
    );
    return { found, explained: counted.filter(Boolean).length / Math.max(1, counted.length) };
  }

  /** How much a word counts for each term; undefined where it counts for none. */
  private likenessOf(word: string, mayGoOn: boolean): readonly number[] | undefined {
    const key = mayGoOn ? word : `${word}.`;
    if (this.known.has(key)) return this.known.get(key);
    const likeness = this.terms.map(({ word: typed, spellings }) => {
      const isStart = mayGoOn && typed.length >= SHORTEST_START && word.startsWith(typed);
      return spellings.get(stemOf(word)) ?? (isStart ? LIKENESS.start : 0);
    });
    this.known.set(key, likeness.some(Boolean) ? likeness : undefined);
    return this.known.get(key);
  }
}

/** In any script, with camel case taken apart. */
function wordsIn(text: string): string[] {
  return (text.match(/[\p{L}\d]+/gu) ?? []).flatMap((word) =>
    /^[a-z]+$/.test(word) ? word : /^\w+$/.test(word) ? wordsOf(word) : word.toLowerCase(),
  );
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
