import type { Manual, Namespace, Topic } from "../../../features/reference-manual/model";
import { attributeName } from "../../../text/nix-names";
import { Addresses } from "./addresses";

/** The order and the numbers of a site's pages. */
export interface Layout {
  readonly title: string;
  readonly chapters: readonly Chapter[];
  readonly addresses: Addresses;
}

export interface Chapter {
  readonly namespace: Namespace;
  readonly number: string;
}

export function layoutOf(manual: Manual): Layout {
  const [root] = manual.namespaces;
  // A front page without entries needs no number.
  const first = root?.entries.length ? 1 : 0;
  return {
    title: manual.title ?? (root?.name ? `${root.name} reference` : "Reference"),
    chapters: manual.namespaces
      .toSorted(alphabetically)
      .map((namespace, index) => ({ namespace, number: String(index + first) })),
    addresses: new Addresses(manual),
  };
}

/** Whether `inner` is an attribute of `outer` itself. */
export function isBelow(inner: Namespace, outer: Namespace): boolean {
  return inner.path.length === outer.path.length + 1 && liesIn(inner, outer);
}

export function liesIn(inner: Namespace, outer: Namespace): boolean {
  return outer.path.every((name, index) => inner.path[index] === name);
}

export function lastNameOf({ name, path }: Topic): string {
  const last = path.at(-1) ?? "";
  return name.endsWith(attributeName(last)) ? attributeName(last) : last;
}

function alphabetically(one: Namespace, other: Namespace): number {
  const at = one.path.findIndex((name, index) => name !== other.path[index]);
  if (at < 0 || at >= other.path.length) return one.path.length - other.path.length;
  return (one.path[at] ?? "").localeCompare(other.path[at] ?? "", "en");
}
