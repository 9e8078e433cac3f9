import type { Manual, Namespace, Topic } from "../model";
import { attributeName } from "../../../text/nix-names";
import { Addresses } from "./addresses";

/** The order and the numbers of a site's pages. */
export interface SiteContents {
  readonly title: string;
  readonly chapters: readonly SiteChapter[];
  readonly addresses: Addresses;
}

export interface SiteChapter {
  readonly namespace: Namespace;
  /** Empty for the root. */
  readonly number: string;
  readonly inner: readonly SiteChapter[];
}

export function siteContentsOf(manual: Manual): SiteContents {
  const [root] = manual.namespaces;
  const withInner = (chapter: SiteChapter): SiteChapter[] => [chapter, ...chapter.inner.flatMap(withInner)];
  return {
    title: manual.title ?? (root?.name ? `${root.name} reference` : "Reference"),
    chapters: root ? withInner(chapterOf(root, "", manual.namespaces)) : [],
    addresses: new Addresses(manual),
  };
}

/** A page's entries are counted on from its inner namespaces, which stand above them. */
export function entryNumber({ number, inner }: SiteChapter, index: number): string {
  return numberBelow(number, inner.length + index);
}

function chapterOf(namespace: Namespace, number: string, candidates: readonly Namespace[]): SiteChapter {
  const below = candidates.filter((each) => each !== namespace && liesIn(each, namespace));
  const inner = below
    .filter(({ path }) => path.length === namespace.path.length + 1)
    .sort(alphabetically)
    .map((each, index) => chapterOf(each, numberBelow(number, index), below));
  return { namespace, number, inner };
}

function numberBelow(outer: string, index: number): string {
  return `${outer && `${outer}.`}${index + 1}`;
}

export function liesIn(inner: Namespace, outer: Namespace): boolean {
  return outer.path.every((name, index) => inner.path[index] === name);
}

export function lastNameOfTopic({ name, path }: Topic): string {
  const last = path.at(-1) ?? "";
  return name.endsWith(attributeName(last)) ? attributeName(last) : last;
}

export function alphabetically(one: Topic, other: Topic): number {
  return (one.path.at(-1) ?? "").localeCompare(other.path.at(-1) ?? "", "en");
}
