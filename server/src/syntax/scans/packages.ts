// What the tokens of nixpkgs say of its packages. Parsing all 25,000 would take a minute.
import { tokensIn } from "../lexer";
import { Token } from "../tokens";
import { openersOf } from "./openers";
import { wordsOfString } from "./strings";

/** Characters that are lexed for one field. */
const WINDOW = 450;

/** A string in a file's last `meta`, such as its `description`. */
export function metaTextIn(text: string, name: string): string | undefined {
  const at = text.indexOf(`${name} =`, Math.max(0, text.lastIndexOf("meta =")));
  if (at < 0) return undefined;
  const tokens = tokensIn(text.slice(at, at + WINDOW));
  return tokens.kind(2) === Token.OpenString ? wordsOfString(tokens, 2) : undefined;
}

/** Where a binding of `all-packages.nix` gets its package. */
export interface PackageOrigin {
  /** The `./a` of `a = callPackage ./a { };` or of `inherit (callPackage ./a { }) a;`, as it is written. */
  readonly path: string | undefined;
  /** The other name in `a = b;`, in `inherit (b) a;` or in `a = wrap a-unwrapped { };`. */
  readonly alias: string | undefined;
}

export function packageOriginsIn(text: string): Map<string, PackageOrigin> {
  const tokens = tokensIn(text);
  const openers = openersOf(tokens);
  const origins = new Map<string, PackageOrigin>();
  for (let index = 0; index < tokens.count; index++) {
    const [start, kind] = [index, tokens.kind(index)];
    if (kind !== Token.Equals && kind !== Token.Inherit) continue;
    const [inner, outer]: [string[], string[]] = [[], []];
    let path: string | undefined;
    while (++index < tokens.count && !(tokens.kind(index) === Token.Semicolon && openers[index] === start)) {
      if (tokens.kind(index) === Token.Path) path ??= tokens.source(index);
      if (tokens.kind(index) === Token.Identifier)
        (openers[index] === start ? outer : inner).push(tokens.source(index));
    }
    for (const name of kind === Token.Equals ? [tokens.source(start - 1)] : outer) {
      // `nodejs_24` is made from `nodejs-slim_24`.
      const stem = name.replace(/_\d+$/, "");
      const variant = [...outer, ...inner].find(
        (other) => other !== name && other.startsWith(stem) && /^[-_\d]/.test(other.slice(stem.length)),
      );
      origins.set(name, {
        path,
        alias: variant ?? (path ? undefined : (kind === Token.Inherit ? inner : outer)[0]),
      });
    }
  }
  return origins;
}
