import { Token, type Tokens } from "../tokens";

/** Enough for a few sentences. */
const LONGEST = 400;

/** The start of the string that a token opens, on one line. `"a ${b} c"` gives `a c`. */
export function wordsOfString(tokens: Tokens, opener: number): string {
  let words = "";
  for (let index = opener, depth = 0; index < tokens.count && words.length < LONGEST; index++) {
    const kind = tokens.kind(index);
    if (kind === Token.OpenInterpolation) depth++;
    else if (kind === Token.CloseInterpolation) depth--;
    if (depth > 0) continue;
    if (kind === Token.CloseString) break;
    words += tokens.text.slice(tokens.end(index), tokens.start(index + 1));
  }
  return words.slice(0, LONGEST).replace(/\s+/g, " ").trim();
}
