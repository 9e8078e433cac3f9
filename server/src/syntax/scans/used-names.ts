import { tokensIn } from "../lexer";
import { Token } from "../tokens";
import { openersOf } from "./openers";

/** The names that a text uses, as paths. A name that is computed, or has an escape, is empty. */
export interface UsedNames {
  /** `a.b.c`. With `inherit (a) b;` or under `with a;`, a `b` is `a.b`. */
  readonly read: string[][];
  /** `a = { b.c = 1; };` binds `a` and `a.b.c`. What lies in the bindings of a `let` is left out. */
  readonly bound: string[][];
  /** The `a` and `b` of a text that starts with `{ a, b ? 1 }:`. */
  readonly formals: string[];
}

/** By tokens alone, since all of nixpkgs is read. */
export function namesUsedIn(text: string): UsedNames {
  const tokens = tokensIn(text);
  const openers = openersOf(tokens);
  const openerOf = (index: number): number => openers[index] ?? -1;
  const used: UsedNames = { read: [], bound: [], formals: [] };
  /** By the token that opens a construct: the path of its binding, and the set that its bare names come from. */
  const contexts = new Map<number, { path?: string[] | undefined; set?: string[] | undefined }>();
  contexts.set(-1, { path: [] });

  /** The `a."b".${c}` that ends at a token. */
  const pathEndingAt = (last: number): string[] => {
    const names: string[] = [];
    for (let index = last; ; index -= 2) {
      const kind = tokens.kind(index);
      const first = kind === Token.Identifier ? index : Math.min(index, openerOf(index));
      const isPlainString = kind === Token.CloseString && first === index - 1;
      const quoted = isPlainString ? text.slice(tokens.end(first), tokens.start(index)) : "";
      names.push(kind === Token.Identifier ? tokens.source(index) : /[\\\n\t]/.test(quoted) ? "" : quoted);
      index = first;
      if (tokens.kind(index - 1) !== Token.Dot) return names.reverse();
    }
  };

  for (let index = 0; index < tokens.count; index++) {
    const [kind, next, opener] = [tokens.kind(index), tokens.kind(index + 1), openerOf(index)];
    const outer = contexts.get(opener) ?? {};
    if (kind === Token.Identifier) {
      if (next === Token.Dot || next === Token.Equals) continue;
      const path = pathEndingAt(index);
      if (opener === 0 && (next === Token.Comma || next === Token.Question || next === Token.CloseBrace))
        used.formals.push(...path);
      else used.read.push([...(outer.set ?? []), ...path]);
    } else if (kind === Token.Equals) {
      const isInLet = tokens.kind(opener) === Token.Let;
      const path = outer.path && !isInLet ? [...outer.path, ...pathEndingAt(index - 1)] : undefined;
      if (path) used.bound.push(path);
      contexts.set(index, { ...outer, path });
    } else if (kind === Token.Semicolon && tokens.kind(opener) === Token.With) {
      contexts.set(index, { ...outer, set: pathEndingAt(index - 1) });
    } else if (kind === Token.CloseParen && tokens.kind(opener - 1) === Token.Inherit) {
      contexts.set(opener - 1, { set: pathEndingAt(index - 1) });
    } else contexts.set(index, outer);
  }
  return used;
}
