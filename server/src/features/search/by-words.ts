// Scores candidates by the words of a question. It keeps no index: a pattern picks the few texts that hold any
// of the words, which is quicker for one question than indexing all of nixpkgs.
import { wordsOf } from "../../text/nearest";
import type { Evidence } from "./evidence";
import type { Candidate } from "./model";
import { areFormsOfOneWord, isStopWord, isVague, stemOf, synonymsOf } from "./vocabulary";

// A score is a sum of points. The weights here and in evidence.ts are fitted to test/corpus/search-questions.txt.

/** What a word counts by where it stands. `partners` are the package of a module, and the module of a package. */
const FIELD = { name: 1, topic: 1.3, summary: 0.9, partners: 0.8, description: 0.2 };
/** How a word is found, where the word itself counts 1. A `part` is the `ssh` of `openssh`, or a word half typed. */
const LIKENESS = { stem: 0.8, synonym: 0.7, part: 0.6 };
/** What a word adds by standing in a second field. */
const REPEATED = 0.25;
/** What `check` or `install` counts, beside a word that names the thing. */
const VAGUE = 0.35;
/** Points for the logarithms of two shares of the question: how well its words are found, and how many at all. */
const POINTS = { likeness: 4.4, presence: 5 };
/** Points for a name or a summary without other words than were asked for: `map` finds `map` before `concatMap`. */
const TIGHT = { function: 7.5, builder: 7.5, option: 5.7, package: 2, summary: 3.2 };
/** For a function that gives a Boolean, where the question is one of yes or no. */
const PREDICATE = 6;
const YES_OR_NO = /^(?:(?:check|test|see|tell) (?:if|whether|that)|whether|is|does|has) /i;
/** Nearly every option has one of these in its path, and nearly every function of lib one in its name. */
const EMPTY_IN_NAMES = new Set(
  "services programs enable settings config pkgs lib builtins to mk is get".split(" ").map(stemOf),
);
/** Fewer letters open or end too many words to count as a `part`. */
const SHORTEST_PART = 3;
/** A shorter stem opens unrelated words. */
const SHORTEST_ROOT = 6;
/** A word this long may be two, as `timezone` is, so its first four letters pick candidates too. */
const SHORTEST_COMPOUND = 7;

/** One word of the question, with the weight of each spelling that counts for it. */
interface QueryWord {
  readonly word: string;
  readonly spellings: Map<string, number>;
}

interface Match {
  /** For each term, how well it is found; 0 where it is not. */
  readonly found: readonly number[];
  /** The share of a field's words that some term explains. */
  readonly explained: number;
}

/** How well all the fields of a candidate fit. */
interface Likeness {
  readonly found: readonly number[];
  /** In points. */
  readonly tightness: number;
}

const NO_MATCH: Match = { found: [], explained: 0 };

export class WordScorer {
  private readonly matcher: WordMatcher;
  private readonly matches = new Map<Candidate, Likeness | undefined>();
  /** For each term. A rare word says more of what is wanted than a common one. */
  private readonly rarities: readonly number[];
  private readonly isYesOrNo: boolean;

  /** `candidates` only decide which words are rare. */
  constructor(
    candidates: readonly Candidate[],
    query: string,
    private readonly evidence: Evidence,
  ) {
    const terms = termsOf(query.replace(YES_OR_NO, ""));
    this.isYesOrNo = YES_OR_NO.test(query);
    this.matcher = new WordMatcher(terms);
    const matches = candidates.flatMap((candidate) => this.matchOf(candidate) ?? []);
    this.rarities = terms.map(({ word }, index) => {
      const count = matches.filter(({ found }) => (found[index] ?? 0) > 0).length;
      return Math.log(1 + candidates.length / Math.max(1, count)) * (isVague(word) ? VAGUE : 1);
    });
  }

  /** Undefined for what has none of the words. */
  scoreOf(candidate: Candidate): number | undefined {
    const { found = [], tightness = 0 } = this.matchOf(candidate) ?? {};
    if (!found.some(Boolean)) return undefined;
    const share = (values: readonly number[]): number =>
      sum(values.map((each, index) => each * (this.rarities[index] ?? 0))) / sum(this.rarities);
    const presence = share(found.map(Math.sign));
    const isPredicate = this.isYesOrNo && /-> Bool(?:ean)?\s*$/i.test(candidate.type ?? "");
    return (
      POINTS.likeness * Math.log(share(found)) +
      POINTS.presence * Math.log(presence) +
      tightness +
      (isPredicate ? PREDICATE : 0) +
      // However well known `writeText` is, it is no text editor.
      presence * this.evidence.pointsFor(candidate)
    );
  }

  private matchOf(candidate: Candidate): Likeness | undefined {
    if (!this.matches.has(candidate))
      this.matches.set(candidate, this.matcher.matchOf(candidate, this.evidence.textOf(candidate)));
    return this.matches.get(candidate);
  }
}

function termsOf(query: string): QueryWord[] {
  const all = wordsIn(query);
  const telling = all.filter((word) => !isStopWord(word));
  return [...new Set(telling.length > 0 ? telling : all)].map((word) => {
    const spellings = new Map(synonymsOf(stemOf(word)).map((other) => [other, LIKENESS.synonym]));
    // `time zone` finds `timezone`.
    const at = all.indexOf(word);
    const pairs = [all.slice(Math.max(0, at - 1), at + 1), all.slice(at, at + 2)];
    for (const pair of pairs) spellings.set(stemOf(pair.join("")), 1);
    return { word, spellings: spellings.set(stemOf(word), 1) };
  });
}

class WordMatcher {
  private readonly known = new Map<string, readonly number[] | undefined>();

  private readonly anyTerm: RegExp;

  constructor(private readonly terms: readonly QueryWord[]) {
    // The stem of `directory` is `directori`, and `uppercase` may be written `upper-case`.
    const starts = terms.flatMap(({ word, spellings }) => [
      ...[...spellings.keys()].map((stem) => stem.replace(/(?<=...)i$/, "")),
      word.slice(0, word.length >= SHORTEST_COMPOUND ? 4 : undefined),
    ]);
    this.anyTerm = new RegExp(starts.join("|") || "(?!)", "i");
  }

  matchOf(
    { kind, name, container, topic = "", summary, description = "" }: Candidate,
    partners: string,
  ): Likeness | undefined {
    const inName = this.matchIn(`${container.replaceAll("<name>", "")} ${name}`);
    const inSummary = this.matchIn(summary);
    const fields = [
      [FIELD.name, inName],
      [FIELD.topic, this.matchIn(topic)],
      [FIELD.summary, inSummary],
      [FIELD.partners, this.matchIn(partners)],
      [FIELD.description, this.matchIn(description)],
    ] as const;
    if (fields.every(([, match]) => match === NO_MATCH)) return undefined;
    const found = this.terms.map((_, index) => {
      const [best = 0, second = 0] = fields
        .map(([weight, match]) => weight * (match.found[index] ?? 0))
        .sort((a, b) => b - a);
      return best + REPEATED * second;
    });
    return { found, tightness: TIGHT[kind] * inName.explained + TIGHT.summary * inSummary.explained };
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
      explained += Math.max(0, ...(likeness ?? []));
      if (likeness || !(isStopWord(word) || EMPTY_IN_NAMES.has(stemOf(word)))) counted++;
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
      // `collector` goes on from the stem of `collection`.
      const isKin = mayGoOn && stemOf(typed).length >= SHORTEST_ROOT && word.startsWith(stemOf(typed));
      // `duplicity` has the stem of `duplicates`, and is another word.
      if (stemOf(word) === stemOf(typed) && !areFormsOfOneWord(word, typed)) return LIKENESS.stem;
      return spellings.get(stemOf(word)) ?? (isKin ? LIKENESS.stem : isPart ? LIKENESS.part : 0);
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
