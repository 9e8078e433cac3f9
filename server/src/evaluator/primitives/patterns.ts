import type { Evaluator } from "../evaluator";
import type { Thunk } from "../thunk";
import { knownString, listOf, NULL, type Primitive, stringOf, UNKNOWN, type Value } from "../values";

/** JavaScript tries each way to match in turn. So many tries take a few milliseconds. */
const MOST_TRIES = 2_000_000;

const CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alnum: "A-Za-z0-9",
    alpha: "A-Za-z",
    blank: " \\t",
    digit: "0-9",
    lower: "a-z",
    space: " \\t-\\r",
    upper: "A-Z",
    xdigit: "0-9A-Fa-f",
  }),
);

/** An escape, a bracket expression, a count such as `{2,3}`, or one character. */
const PIECE = /\\[^]|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\{\d*,?\d*\}|[^]/g;

export const PATTERNS: Record<string, Primitive> = {
  match: (evaluator, pattern, subject) => {
    const search = searchOf(evaluator, pattern, subject, true);
    if (!search) return UNKNOWN;
    const found = search.regex.exec(search.text);
    return found ? groupsOf(evaluator, found) : NULL;
  },
  split: (evaluator, pattern, subject) => {
    const search = searchOf(evaluator, pattern, subject, false);
    if (!search) return listOf([], false);
    const parts: Value[] = [];
    let offset = 0;
    for (const found of search.text.matchAll(search.regex)) {
      parts.push(stringOf(search.text.slice(offset, found.index)), groupsOf(evaluator, found));
      offset = found.index + found[0].length;
    }
    parts.push(stringOf(search.text.slice(offset)));
    return listOf(parts.map((part) => evaluator.ready(part)));
  },
};

/** Undefined where the pattern or the text is not known, or a search could take long. */
function searchOf(
  evaluator: Evaluator,
  pattern: Thunk,
  subject: Thunk,
  isWhole: boolean,
): { regex: RegExp; text: string } | undefined {
  const pieces = knownString(pattern.force())?.match(PIECE) ?? undefined;
  const text = knownString(subject.force());
  // Nix matches bytes, which are characters only in ASCII.
  if (!pieces || text === undefined || /\P{ASCII}/u.test(text)) return undefined;
  const tries = triesFor(pieces, text.length + 1) * (isWhole ? 1 : text.length + 1);
  const translated = pieces.map(translate);
  if (tries > MOST_TRIES || translated.includes(undefined)) return undefined;
  if (!evaluator.budget.take((tries >> 10) + (text.length >> 4))) return void evaluator.budget.cutShort();
  try {
    const source = translated.join("");
    return { regex: isWhole ? new RegExp(`^(?:${source})$`, "s") : new RegExp(source, "gs"), text };
  } catch {
    return undefined;
  }
}

/** At most this many ways to match. A repeated group, as in `(a*)*`, can have more than can be counted. */
function triesFor(pieces: readonly string[], length: number): number {
  let tries = 1;
  let repeats = 0;
  for (const [index, piece] of pieces.entries()) {
    if (piece === "?" || piece === "|") tries *= 2;
    else if (/^[*+{]/.test(piece)) {
      if (/^[)*+{?]/.test(pieces[index - 1] ?? "")) return Infinity;
      repeats++;
      tries *= (length + repeats) / repeats;
    }
  }
  return tries;
}

/** A piece of a POSIX extended expression in JavaScript's spelling. */
function translate(piece: string, index: number, pieces: readonly string[]): string | undefined {
  // `(?`, `*?` and `\d` mean something in JavaScript alone.
  if (piece === "?" && /^[(*+?{]/.test(pieces[index - 1] ?? "")) return undefined;
  if (piece.startsWith("\\")) return /\w/.test(piece) ? undefined : piece;
  if (!piece.startsWith("[")) return piece;
  let isKnown = true;
  const inside = piece.slice(1, -1).replace(/\[:(\w+):\]|[\\[\]]/g, (part, name?: string) => {
    if (name === undefined) return `\\${part}`;
    isKnown &&= CLASSES.has(name);
    return CLASSES.get(name) ?? "";
  });
  return isKnown && piece.length > 2 ? `[${inside}]` : undefined;
}

function groupsOf(evaluator: Evaluator, found: RegExpExecArray): Value {
  const groups: (string | undefined)[] = found.slice(1);
  return listOf(groups.map((group) => evaluator.ready(group === undefined ? NULL : stringOf(group))));
}
