import { replace, type Edit } from "../../text/edits";
import { LIMITS, tooLargeMessage } from "../../text/limits";
import { lex, type Cuts, type Lexed } from "../lexer";
import type { BindingRun } from "./binding-runs";
import { RepairedText } from "./repaired-text";
import { recognise } from "./recogniser/expressions";
import { suspectsIn, type Suspect } from "./suspects";
import { TokenReader } from "./token-reader";
import { PastLimit, Tokens } from "../tokens";
import type { Comment, SyntaxProblem } from "../tree";

export interface Repair {
  readonly repaired: RepairedText;
  readonly tokens: Tokens;
  readonly comments: readonly Comment[];
  readonly problems: readonly SyntaxProblem[];
}

/** Bounds on the search for the string or comment that was left open. */
const MOST_ATTEMPTS = 12;
const MOST_CHARACTERS_READ = 8_000_000;

/** Makes valid Nix of any text, and says what was wrong with it. Valid text keeps its meaning. */
export function repair(text: string): Repair {
  if (text.length > LIMITS.fileBytes) return unread(text, 0, tooLargeMessage(text.length));
  try {
    const plain = read(text, new Map());
    const { lexed, patches, problems, runs } = plain.problems.length === 0 ? plain : bestReading(text, plain);
    return {
      repaired: new RepairedText(text, patches, runs),
      tokens: lexed.tokens,
      comments: lexed.comments,
      problems: problems.slice(0, LIMITS.syntaxErrors),
    };
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
    return unread(text, error.offset, error.message);
  }
}

function unread(text: string, start: number, message: string): Repair {
  const problems = [{ start, end: start + 1, message }];
  return { repaired: new RepairedText("", [], []), tokens: new Tokens(text), comments: [], problems };
}

/** One way to read the text: with some strings and comments cut short. */
interface Reading {
  readonly cuts: Cuts;
  readonly lexed: Lexed;
  readonly patches: readonly Edit[];
  readonly runs: readonly BindingRun[];
  readonly problems: readonly SyntaxProblem[];
}

function read(text: string, cuts: Cuts): Reading {
  const lexed = lex(text, cuts);
  const reader = new TokenReader(lexed.tokens);
  recognise(reader);
  const { patches, problems } = reader;
  for (const comment of lexed.openComments) {
    const { start, end } = comment;
    problems.push({ start, end: start + 2, message: "This comment has no closing `*/`." });
    const isBlanked = patches.some((patch) => patch.start <= start && end <= patch.end);
    if (!isBlanked) patches.push(replace(comment, " ".repeat(end - start)));
  }
  return {
    cuts,
    lexed,
    patches,
    runs: reader.runs.long,
    problems: problems.sort((a, b) => a.start - b.start),
  };
}

/** An open quote flips every string after it, so the error shows far from its cause. Try the causes. */
function bestReading(text: string, plain: Reading): Reading {
  let attempts = Math.min(MOST_ATTEMPTS, Math.ceil(MOST_CHARACTERS_READ / text.length));
  let best = judge(plain);
  // A cut is itself a problem, so it cannot explain a lone one better, unless the string looks wrong.
  if (best.problems.length === 1 && !best.suspects.some(({ isLikely }) => isLikely)) return best;
  for (let base; base !== best;) {
    base = best;
    const lastProblem = base.problems.at(-1)?.end ?? 0;
    const candidates = base.suspects
      .filter(({ opener }) => opener <= lastProblem)
      .sort((a, b) => Number(b.isLikely) - Number(a.isLikely));
    for (const { opener, cut } of candidates.slice(0, Math.ceil(attempts / 2))) {
      attempts--;
      const reading = judge(read(text, new Map(base.cuts).set(opener, cut)));
      if (reading.cost < best.cost) best = reading;
    }
  }
  return best;
}

function judge(reading: Reading): Reading & { readonly suspects: Suspect[]; readonly cost: number } {
  const suspects = suspectsIn(reading.lexed).filter(({ opener }) => !reading.cuts.has(opener));
  const doubt = suspects.reduce((sum, { isLikely }) => sum + (isLikely ? 0.75 : 0.25), 0);
  return { ...reading, suspects, cost: reading.problems.length + doubt + reading.patches.length / 100 };
}
