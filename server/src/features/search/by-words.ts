// Scores candidates by the words of a question. It keeps no index: a pattern picks the few that hold any
// of the words, which is quicker for one question than indexing all of nixpkgs.
import { wordsOf } from "../../text/nearest";
import type { Candidate } from "./model";
import { fameOf, type Popularity } from "./popularity";
import { areFormsOfOneWord, isFiller, isVague, stemOf, synonymsOf } from "./vocabulary";

// The weights are tuned on test/corpus/search-questions.txt.

/** Where a word stands. A name is chosen with more care than any sentence. */
const FIELD = { name: 1, topic: 0.8, summary: 0.7, description: 0.4 };
/** How a word is found, where the word itself counts 1. A `part` is the `ssh` of `openssh`, or a word half typed. */
const LIKENESS = { stem: 0.8, synonym: 0.7, part: 0.6 };
/** What a word adds by standing in a second field. */
const REPEATED = 0.15;
/** What `check` or `install` counts, beside a word that names the thing. */
const VAGUE = 0.35;
/** What a name gains for each tenfold of its uses in NixOS. */
const FAME = 0.2;
/** A few hundred functions must not drown among tens of thousands of options and packages. */
const KIND = { function: 1, builder: 1, option: 0.9, package: 0.9 };
/** What a deprecated name counts, so that its successor comes first. */
const DEPRECATED = 0.6;
/** For a function that gives a Boolean, where the question is one of yes or no. */
const PREDICATE = 1.3;
const YES_OR_NO = /^(?:(?:check|test|see|tell) (?:if|whether|that)|whether|is|does|has) /i;
/** The share of its score that a name or a summary loses for words that were not asked for: `map` finds `map` before `concatMap`. */
const TIGHT = { name: 0.4, summary: 0.2 };
/** Nearly every option has one of these in its path, and nearly every function of lib one in its name. */
const EMPTY_IN_NAMES = new Set(
  "services programs enable settings config pkgs lib builtins to mk is get".split(" ").map(stemOf),
);
/** Fewer letters open or end too many words to count as a `part`. */
const SHORTEST_PART = 3;
/** A word this long may be two, as `timezone` is, so its first four letters pick candidates too. */
const SHORTEST_COMPOUND = 7;

/** One word of the question, with the weight of each spelling that counts for it. */
interface Term {
  readonly word: string;
  readonly spellings: Map<string, number>;
}

interface Match {
  /** For each term, how well it is found; 0 where it is not. */
  readonly found: readonly number[];
  /** The share of a field's words that some term explains. */
  readonly explained: number;
}

const NO_MATCH: Match = { found: [], explained: 0 };

export function rankByWords<T extends Candidate>(
  candidates: readonly T[],
  query: string,
  popularity: Popularity,
): T[] {
  const terms = termsOf(query.replace(YES_OR_NO, ""));
  const isYesOrNo = YES_OR_NO.test(query);
  if (terms.length === 0) return [];
  // The stem of `directory` is `directori`, and `uppercase` may be written `upper-case`.
  const starts = terms.flatMap(({ word, spellings }) => [
    ...[...spellings.keys()].map((stem) => stem.replace(/(?<=...)i$/, "")),
    word.slice(0, word.length >= SHORTEST_COMPOUND ? 4 : undefined),
  ]);
  const anyTerm = new RegExp(starts.join("|"), "i");
  const matcher = new Matcher(terms, anyTerm);
  const matches = candidates
    .filter(({ name, container, summary, description = "" }) =>
      [name, container, summary, description].some((text) => anyTerm.test(text)),
    )
    .map((candidate) => ({ candidate, ...matcher.matchOf(candidate) }));
  // A rare word says more of what is wanted than a common one.
  const rarities = terms.map(({ word }, index) => {
    const count = matches.filter(({ found }) => (found[index] ?? 0) > 0).length;
    return count === 0 ? 0 : Math.log(1 + candidates.length / count) * (isVague(word) ? VAGUE : 1);
  });
  const share = (found: readonly number[]): number =>
    sum(found.map((each, index) => each * (rarities[index] ?? 0))) / sum(rarities);
  return matches
    .map(({ candidate, found, tightness }) => {
      const prior =
        KIND[candidate.kind] *
        (candidate.isDeprecated ? DEPRECATED : 1) *
        (isYesOrNo && /-> Bool(?:ean)?\s*$/i.test(candidate.type ?? "") ? PREDICATE : 1) *
        (1 + FAME * fameOf(candidate, popularity));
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
    const pairs = [all.slice(Math.max(0, at - 1), at + 1), all.slice(at, at + 2)];
    for (const pair of pairs) spellings.set(stemOf(pair.join("")), 1);
    return { word, spellings: spellings.set(stemOf(word), 1) };
  });
}

class Matcher {
  private readonly known = new Map<string, readonly number[] | undefined>();

  constructor(
    private readonly terms: readonly Term[],
    private readonly anyTerm: RegExp,
  ) {}

  matchOf({ kind, name, container, topic = "", summary, description = "" }: Candidate): {
    found: number[];
    tightness: number;
  } {
    const inName = this.matchIn(`${container.replaceAll("<name>", "")} ${name}`);
    const inSummary = this.matchIn(summary);
    const inTopic = this.matchIn(kind === "function" ? topic : "");
    const inDescription = this.matchIn(
      description.slice(description.startsWith(summary) ? summary.length : 0),
    );
    const found = this.terms.map((_, index) => {
      const [best = 0, second = 0] = [
        FIELD.name * (inName.found[index] ?? 0),
        FIELD.topic * (inTopic.found[index] ?? 0),
        FIELD.summary * (inSummary.found[index] ?? 0),
        FIELD.description * (inDescription.found[index] ?? 0),
      ].sort((a, b) => b - a);
      return best + REPEATED * second;
    });
    return {
      found,
      tightness: 1 - TIGHT.name * (1 - inName.explained) - TIGHT.summary * (1 - inSummary.explained),
    };
  }

  private matchIn(text: string): Match {
    if (!this.anyTerm.test(text)) return NO_MATCH;
    const words = wordsIn(text);
    const found = this.terms.map(() => 0);
    let [explained, counted] = [0, 0];
    for (let at = 0; at < words.length; at++) {
      const [word = "", next] = [words[at], words[at + 1]];
      // `timezone` finds `timeZone`.
      const isPart =
        next !== undefined && this.terms.some((term) => term.word.startsWith(word + next.charAt(0)));
      const joined = isPart ? this.likenessOf(word + next, false) : undefined;
      const likeness = joined ?? this.likenessOf(word, true);
      likeness?.forEach((each, index) => (found[index] = Math.max(found[index] ?? 0, each)));
      if (joined) at++;
      if (likeness) explained++;
      if (likeness || !(isFiller(word) || EMPTY_IN_NAMES.has(stemOf(word)))) counted++;
    }
    return { found, explained: explained / Math.max(1, counted) };
  }

  /** How much a word counts for each term; undefined where it counts for none. */
  private likenessOf(word: string, mayGoOn: boolean): readonly number[] | undefined {
    const key = mayGoOn ? word : `${word}.`;
    if (this.known.has(key)) return this.known.get(key);
    const likeness = this.terms.map(({ word: typed, spellings }) => {
      const isPart =
        mayGoOn && typed.length >= SHORTEST_PART && (word.startsWith(typed) || word.endsWith(typed));
      // `duplicity` has the stem of `duplicates`, and is another word.
      if (stemOf(word) === stemOf(typed) && !areFormsOfOneWord(word, typed)) return LIKENESS.stem;
      return spellings.get(stemOf(word)) ?? (isPart ? LIKENESS.part : 0);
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
