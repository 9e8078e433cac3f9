import { oncePerNode } from "./once-per";
import { lastNameOf } from "./lambdas";
import { descendantsOf, withoutParens } from "./navigate";
import type { Node } from "./tree";

/** For each name, the attributes that code takes from it. */
export type Selections = ReadonlyMap<string, ReadonlySet<string>>;

/** Both `a.b.c` and `inherit (a.b) c;` take `b` from `a`, and `c` from `b`. */
export const selectionsIn = oncePerNode(collect);

/** The attributes that are taken from any name that passes the test. */
export function selectedFrom(all: readonly Selections[], isSubject: (name: string) => boolean): string[] {
  return all.flatMap((each) => [...each].flatMap(([name, taken]) => (isSubject(name) ? [...taken] : [])));
}

function collect(root: Node): Selections {
  const selections = new Map<string, Set<string>>();
  const add = (subject: string | undefined, name: string | undefined): void => {
    if (subject && name) selections.set(subject, (selections.get(subject) ?? new Set<string>()).add(name));
  };
  for (const node of descendantsOf(root)) {
    if (node.kind === "select") {
      const names = [lastNameOf(withoutParens(node.subject)), ...node.path.map(({ text }) => text)];
      names.slice(1).forEach((name, index) => add(names[index], name));
    } else if (node.kind === "inherit" && node.source) {
      for (const { text } of node.names) add(lastNameOf(withoutParens(node.source)), text);
    }
  }
  return selections;
}
