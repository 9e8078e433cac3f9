import type { Variable } from "../syntax/tree";
import { type Attrs, attrsOf, hasAttr } from "./attrs";
import type { Evaluator } from "./evaluator";
import { selectName } from "./select";
import type { Thunk } from "./thunk";
import { oneOf, UNKNOWN, type Value } from "./values";

/** A chain of scopes, innermost first. */
export interface Env {
  readonly parent: Env | undefined;
  readonly names?: Pick<Attrs, "get">;
  readonly withScope?: Thunk;
}

export const EMPTY_ENV: Env = { parent: undefined };

export function lexicalThunk(env: Env, name: string): Thunk | undefined {
  for (let scope: Env | undefined = env; scope; scope = scope.parent) {
    const thunk = scope.names?.get(name);
    if (thunk) return thunk;
  }
  return undefined;
}

/** As in Nix, lexical names and builtins win over every `with`. */
export function lookUpVariable(
  evaluator: Evaluator,
  env: Env,
  name: string,
  user: Pick<Variable, "file">,
): Value {
  const bound = lexicalThunk(env, name) ?? evaluator.globals.get(name);
  if (bound) return bound.force();

  const candidates: Value[] = [];
  for (const scope of withValues(env)) {
    const attrs = attrsOf(evaluator, scope);
    const value = attrs.get(name)?.force();
    if (value && hasAttr(attrs, name)) return oneOf([...candidates, value]);
    const isFollowed = scope.kind === "unknown" && scope.selection;
    if (!attrs.complete || value) candidates.push(value ?? (isFollowed ? selectName(scope, name) : UNKNOWN));
  }
  return evaluator.conventions.unboundName(name, user.file) ?? oneOf(candidates);
}

/** What each `with` around brings, innermost first. */
export function* withScopes(evaluator: Evaluator, env: Env): Iterable<Attrs> {
  for (const scope of withValues(env)) yield attrsOf(evaluator, scope);
}

export function* withValues(env: Env): Iterable<Value> {
  for (let scope: Env | undefined = env; scope; scope = scope.parent) {
    if (scope.withScope) yield scope.withScope.force();
  }
}
