import type { AttrSet, Inherit, Let, Name } from "../syntax/tree";
import { firstMembers, groupMembers, type Member, type Members, membersOf } from "../syntax/members";
import { type Attrs, layered, LayeredAttrs, lazyAttrs, tableOf } from "./attrs";
import { type Env, lookUpVariable } from "./env";
import type { Evaluator } from "./evaluator";
import { selectName } from "./select";
import { Thunk } from "./thunk";
import { knownString, setOf, type SetValue, UNKNOWN, type Value } from "./values";

interface Scopes {
  /** Where values are evaluated: the set's own scope, if it is recursive. */
  readonly inner: Env;
  /** Where a plain `inherit` looks. */
  readonly outer: Env;
}

export function evaluateSet(evaluator: Evaluator, node: AttrSet, outer: Env): Value {
  const members = membersOf(node);
  const own = node.recursive || node.isLegacyLet ? recursiveEnv(evaluator, node, outer) : undefined;
  const { attrs } = setFrom(evaluator, members, { inner: own ?? outer, outer }, own?.names);
  const set: SetValue = { kind: "set", attrs, literal: node };
  return node.isLegacyLet ? selectName(set, "body") : set;
}

/** The scope inside a `let` or a `rec` set. */
export function recursiveEnv(evaluator: Evaluator, node: AttrSet | Let, outer: Env): Env & { names: Attrs } {
  // A getter for `inner` would be simpler, but V8 keeps all that one reaches until a full collection.
  const scopes = { inner: outer, outer };
  const env = { parent: outer, names: namedAttrs(evaluator, membersOf(node), scopes) };
  scopes.inner = env;
  return env;
}

/** The text of a name that may be computed. Null is Nix's way to leave an attribute out. */
export function evaluateName(evaluator: Evaluator, name: Name, env: Env): string | null | undefined {
  if (!name.computed) return name.text;
  const value = evaluator.evaluate(name.computed, env);
  return value.kind === "null" ? null : knownString(value);
}

function setFrom(
  evaluator: Evaluator,
  members: Members,
  scopes: Scopes,
  named = namedAttrs(evaluator, members, scopes),
): SetValue {
  if (members.computed.length === 0) return setOf(named);
  const table = new Map<string, Thunk>();
  let complete = true;
  for (const member of members.computed) {
    const text = evaluateName(evaluator, member.name, scopes.inner);
    if (text === undefined) complete = false;
    else if (text !== null) table.set(text, memberThunk(evaluator, [member], scopes, new Map()));
  }
  return setOf(new LayeredAttrs(evaluator, [tableOf(table, complete), named]));
}

function namedAttrs(evaluator: Evaluator, { named }: Members, scopes: Scopes): Attrs {
  const sources = new Map<Inherit, Thunk>();
  const make = (name: string): Thunk | undefined => {
    const members = named.get(name);
    return members && memberThunk(evaluator, members, scopes, sources);
  };
  return lazyAttrs(make, () => [...named.keys()], true);
}

function memberThunk(
  evaluator: Evaluator,
  members: readonly Member[],
  scopes: Scopes,
  sources: Map<Inherit, Thunk>,
): Thunk {
  const leaf = members.find(isLeaf);
  const compute = (): Value => {
    if (!leaf || members.length > 1) return mergedSet(evaluator, members, scopes);
    const { owner, name } = leaf;
    if (owner.kind === "binding") return evaluator.evaluate(owner.value, scopes.inner);
    if (name.text === undefined) return UNKNOWN;
    if (!owner.source) return lookUpVariable(evaluator, scopes.outer, name.text, name);
    const source = sources.get(owner) ?? evaluator.delay(owner.source, scopes.inner);
    sources.set(owner, source);
    return selectName(source.force(), name.text);
  };
  return new Thunk(evaluator.budget, compute, (leaf ?? members[0])?.name);
}

/** `a.b = 1; a.c = 2; a = { d = 3; };` make one set. */
function mergedSet(evaluator: Evaluator, members: readonly Member[], scopes: Scopes): Value {
  const nested: Member[] = [];
  const others: Value[] = [];
  for (const { owner, depth } of members) {
    if (owner.kind === "inherit") continue;
    const name = owner.path[depth + 1];
    if (name) nested.push({ owner, name, depth: depth + 1 });
    else if (owner.value.kind === "set" && !owner.value.recursive) nested.push(...firstMembers(owner.value));
    else others.push(evaluator.evaluate(owner.value, scopes.inner));
  }
  // Nix rejects any other repeat of a name, so this is code in the making: the first one stands.
  if (nested.length === 0 && others[0]) return others[0];
  const own = setFrom(evaluator, groupMembers(nested), { inner: scopes.inner, outer: scopes.inner });
  const layers = [...others.filter(({ kind }) => kind === "set"), own];
  return layers.length === 1 ? own : layered(evaluator, layers);
}

function isLeaf({ owner, depth }: Member): boolean {
  return owner.kind === "inherit" || depth === owner.path.length - 1;
}
