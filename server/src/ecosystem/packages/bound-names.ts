import { lex } from "../../syntax/lexer";
import { NestedTooDeeply, Token, type Tokens } from "../../syntax/tokens";
import type { Evaluator } from "../../evaluator/evaluator";

/** A nixpkgs has six such files, and a workspace may use a few versions. */
const MOST_FILES_KEPT = 24;
/** Kept by text, since an evaluator lasts for one keystroke only. */
const scanned = new Map<string, { text: string; names: ReadonlySet<string> }>();

/** The names that the outermost sets of a file bind, found without a parse. Undefined for no file. */
export function namesBoundIn(evaluator: Evaluator, path: string): ReadonlySet<string> | undefined {
  return evaluator.remember(namesBoundIn, path, () => {
    const { files } = evaluator.host;
    const text = files.kindOf(path) === "file" ? files.readText(path) : undefined;
    if (text === undefined) return undefined;
    const known = scanned.get(path);
    if (known?.text === text) return known.names;
    if (scanned.size >= MOST_FILES_KEPT) scanned.clear();
    const names = scan(text);
    scanned.set(path, { text, names });
    return names;
  });
}

function scan(text: string): Set<string> {
  try {
    return outermostNames(lex(text, new Map()).tokens);
  } catch (error) {
    if (error instanceof NestedTooDeeply) return new Set();
    throw error;
  }
}

function outermostNames(tokens: Tokens): Set<string> {
  const names = new Set<string>();
  let depth = 0;
  let isInSet = false;
  let place: "key" | "inherit" | "value" = "value";
  // `with x;` and `assert x;` have a semicolon that ends no binding.
  let clauses = 0;
  for (let index = 0; index < tokens.count; index++) {
    const kind = tokens.kind(index);
    // `mapAliases ({ … })`: the closing parenthesis then finds nothing to close.
    if (depth === 0 && kind === Token.OpenParen) continue;
    if (depth === 0) [isInSet, place, clauses] = [kind === Token.OpenBrace, "key", 0];
    else if (depth === 1 && isInSet) {
      const name = place === "value" ? undefined : nameAt(tokens, index);
      const next = tokens.kind(index + (kind === Token.OpenString ? 2 : 1));
      if (name && (place === "inherit" || next === Token.Equals || next === Token.Dot)) names.add(name);
      if (kind === Token.With || kind === Token.Assert) clauses++;
      else if (kind === Token.Semicolon && clauses > 0) clauses--;
      else if (kind === Token.Semicolon) place = "key";
      else if (place === "key") place = kind === Token.Inherit ? "inherit" : "value";
    }
    if (OPENERS.has(kind)) depth++;
    else if (CLOSERS.has(kind) && depth > 0) depth--;
  }
  return names;
}

function nameAt(tokens: Tokens, index: number): string | undefined {
  if (tokens.kind(index) === Token.Identifier) return tokens.source(index);
  const isQuoted = tokens.kind(index) === Token.OpenString && tokens.kind(index + 1) === Token.CloseString;
  return isQuoted ? tokens.text.slice(tokens.end(index), tokens.start(index + 1)) : undefined;
}

const OPENERS: ReadonlySet<Token> = new Set([
  Token.OpenBrace,
  Token.OpenBracket,
  Token.OpenParen,
  Token.OpenComputed,
  Token.OpenInterpolation,
  Token.Let,
]);
const CLOSERS: ReadonlySet<Token> = new Set([
  Token.CloseBrace,
  Token.CloseBracket,
  Token.CloseParen,
  Token.CloseInterpolation,
  Token.In,
]);
