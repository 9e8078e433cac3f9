import { tokensIn } from "../lexer";
import { Token } from "../tokens";

/** Enough for a few sentences, and little to lex in each of 25,000 files. */
const WINDOW = 400;

/** A string of a file's last `meta`, as it is written, up to its first interpolation. */
export function metaTextIn(text: string, name: string): string | undefined {
  const at = text.indexOf(`${name} =`, Math.max(0, text.lastIndexOf("meta =")));
  if (at < 0) return undefined;
  const tokens = tokensIn(text.slice(at, at + WINDOW));
  if (tokens.kind(2) !== Token.OpenString) return undefined;
  return tokens.text.slice(tokens.end(2), tokens.start(3)).replace(/\s+/g, " ").trim();
}

/** For each `name = some.function ./path`, the path as it is written. */
export function pathsCalledIn(text: string): Map<string, string> {
  const tokens = tokensIn(text);
  const paths = new Map<string, string>();
  for (let index = 1; index < tokens.count; index++) {
    if (tokens.kind(index) !== Token.Equals || tokens.kind(index + 1) !== Token.Identifier) continue;
    let next = index + 2;
    while (tokens.kind(next) === Token.Dot) next += 2;
    const name = tokens.source(index - 1);
    if (tokens.kind(next) === Token.Path && !paths.has(name)) paths.set(name, tokens.source(next));
  }
  return paths;
}
