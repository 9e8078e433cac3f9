import { tokensIn } from "../lexer";
import { Token } from "../tokens";

/** Enough for `description = "…"`, and little to lex in each of 25,000 files. */
const WINDOW = 400;

/** The `description` of a file's last `meta`, as it is written, where that is a plain string. */
export function metaDescriptionIn(text: string): string | undefined {
  const at = text.indexOf("description =", Math.max(0, text.lastIndexOf("meta =")));
  if (at < 0) return undefined;
  const tokens = tokensIn(text.slice(at, at + WINDOW));
  if (tokens.kind(2) !== Token.OpenString) return undefined;
  return tokens.text.slice(tokens.end(2), tokens.start(3)).trim();
}
