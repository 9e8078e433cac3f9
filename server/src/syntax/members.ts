import { oncePerNode } from "./once-per";
import type { AttrSet, Binding, Inherit, Let, Name } from "./tree";

/** One name that a binding or an `inherit` defines. In `a.b = 1;` both `a` and `b` are members. */
export interface Member {
  readonly owner: Binding | Inherit;
  readonly name: Name;
  /** The place of the name in the binding's path. */
  readonly depth: number;
}

export interface Members {
  readonly named: ReadonlyMap<string, readonly Member[]>;
  readonly computed: readonly Member[];
}

/** The names that a set or a `let` defines at its first level. */
export const membersOf = oncePerNode((node: AttrSet | Let): Members => groupMembers(firstMembers(node)));

export function firstMembers(node: AttrSet | Let): Member[] {
  // A plain loop, as `all-packages.nix` has thousands, and a first answer waits for them.
  const members: Member[] = [];
  for (const owner of node.bindings) {
    if (owner.kind === "inherit") for (const name of owner.names) members.push({ owner, name, depth: 0 });
    else if (owner.path[0]) members.push({ owner, name: owner.path[0], depth: 0 });
  }
  return members;
}

export function groupMembers(members: readonly Member[]): Members {
  const named = new Map<string, Member[]>();
  const computed: Member[] = [];
  for (const member of members) {
    const { text } = member.name;
    if (text === undefined) computed.push(member);
    else if (!named.get(text)?.push(member)) named.set(text, [member]);
  }
  return { named, computed };
}

/** The binding `name = …;` of a set literal. */
export function bindingIn(node: AttrSet | Let, name: string): Binding | undefined {
  const owner = membersOf(node).named.get(name)?.[0]?.owner;
  return owner?.kind === "binding" && owner.path.length === 1 ? owner : undefined;
}
