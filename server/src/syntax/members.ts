import { oncePer } from "../text/once-per";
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
export const membersOf = oncePer((node: AttrSet | Let): Members => groupMembers(firstMembers(node)));

export function firstMembers(node: AttrSet | Let): Member[] {
  return node.bindings.flatMap((owner) =>
    (owner.kind === "inherit" ? owner.names : owner.path.slice(0, 1)).map((name) => ({
      owner,
      name,
      depth: 0,
    })),
  );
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
