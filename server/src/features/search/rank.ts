import { nearestWords, typosOf } from "../../text/nearest";
import { WordScorer } from "./by-words";
import type { Evidence } from "./evidence";
import { type Candidate, fullNameOf } from "./model";

/** Any name that a question spells out counts more than any words do. */
const NAMED = { byDoc: 600, inFull: 500, byEnd: 400, inAnyCase: 300, byProgram: 200, misspelt: 100 };

interface Scored {
  readonly candidate: Candidate;
  readonly score: number;
}

/** What a question asks for, best first: the very name, then by words and by use. A typo is forgiven. */
export class Ranking {
  private readonly scorer: WordScorer;
  private readonly meant = new Set<string>();
  private scored: Scored[] = [];

  constructor(
    candidates: readonly Candidate[],
    private readonly query: string,
    evidence: Evidence,
  ) {
    this.scorer = new WordScorer(candidates, query, evidence);
    for (const name of /\s/.test(query) ? [] : misspelt(candidates, query)) this.meant.add(name);
    this.replace(() => false, candidates);
  }

  /** Each name once, though several modules may declare one option. */
  best(count: number): Candidate[] {
    const best = new Map<string, Candidate>();
    for (const { candidate } of this.scored) {
      if (best.size === count) break;
      if (!best.has(identityOf(candidate))) best.set(identityOf(candidate), candidate);
    }
    return [...best.values()];
  }

  replace(isOld: (candidate: Candidate) => boolean, candidates: readonly Candidate[]): void {
    const added = candidates.flatMap((candidate) => {
      const [byWords, byName] = [this.scorer.scoreOf(candidate), this.scoreOfName(candidate)];
      return byWords === undefined && byName === 0 ? [] : { candidate, score: (byWords ?? 0) + byName };
    });
    this.scored = [...this.scored.filter(({ candidate }) => !isOld(candidate)), ...added];
    this.scored.sort((a, b) => b.score - a.score);
  }

  /** For what `doc` finds by the question's name. `lib.lists.unique` is listed already, as `lib.unique`. */
  putFirst(found: Candidate): void {
    const isSame = ({ candidate: { kind, name, summary, container } }: Scored): boolean =>
      kind === "function" &&
      name === found.name &&
      summary === found.summary &&
      container === "lib" &&
      found.container.startsWith("lib");
    this.scored.unshift({ candidate: this.scored.find(isSame)?.candidate ?? found, score: NAMED.byDoc });
  }

  /** `pkgs.` and `lib.` may be left out. An option's last name alone, such as `port`, names nothing. */
  private scoreOfName(candidate: Candidate): number {
    const { query } = this;
    const { kind, name, topic } = candidate;
    if (kind === "package" && topic === query && name !== query) return NAMED.byProgram;
    if (kind !== "option" && this.meant.has(name)) return NAMED.misspelt;
    if (!query.toLowerCase().endsWith(name.toLowerCase())) return 0;
    const full = fullNameOf(candidate);
    if (full === query) return NAMED.inFull;
    if (
      !`.${full.toLowerCase()}`.endsWith(`.${query.toLowerCase()}`) ||
      (kind === "option" && full.length > query.length)
    )
      return 0;
    return full.endsWith(query) ? NAMED.byEnd : NAMED.inAnyCase;
  }
}

/** Two files of a workspace may each have a function `f`. */
function identityOf(candidate: Candidate): string {
  const isFunction = candidate.kind === "function" && candidate.container !== "lib" && "path" in candidate;
  return `${fullNameOf(candidate)} ${isFunction ? String(candidate.path) : candidate.system}`;
}

/** The names that a word is a slip for. None where a name or a summary holds the word, as `toUpper` holds `upper`. */
export function misspelt(candidates: readonly Candidate[], query: string): string[] {
  const word = query.split(".").at(-1) ?? "";
  const lower = word.toLowerCase();
  if (
    candidates.some(({ name, summary, topic }) =>
      `${name} ${summary} ${topic ?? ""}`.toLowerCase().includes(lower),
    )
  )
    return [];
  const namesOf = (...kinds: Candidate["kind"][]): string[] =>
    candidates.flatMap(({ kind, name }) => (kinds.includes(kind) ? name : []));
  return [...nearestWords(word, namesOf("function", "builder")), ...typosOf(word, namesOf("package"))];
}
