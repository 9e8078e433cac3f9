import { encloses } from "../../text/span";
import { type ExportedPath, liesInFunction } from "./inspect";

/** One value under the name where it is defined, with its other names. */
export interface AliasGroup {
  readonly main: ExportedPath;
  readonly aliases: ExportedPath[];
}

/** A namespace with what it shows. */
export interface Chapter extends AliasGroup {
  readonly entries: readonly AliasGroup[];
  readonly reexports: readonly { readonly alias: ExportedPath; readonly group: AliasGroup }[];
  readonly omittedValues: number;
}

/** More values without a doc in one set are data, such as licences. */
const MOST_BARE_VALUES = 64;

/** Sorts the exports into namespaces and entries, and leaves data out. */
export function arrange(root: ExportedPath, documentedOnly: boolean): Chapter[] {
  const sets = namespacesFrom(root);
  const isNamespace = new Set(sets);
  const members = sets.flatMap((set) => set.members ?? []);
  const setAliases = members.filter(({ sameAs }) => sameAs && isNamespace.has(sameAs));
  const isEntry = (member: ExportedPath): boolean =>
    member.kind === "function" || !isNamespace.has(member.sameAs ?? member);
  const groupOf = groupsOf(members.filter(isEntry));

  const chapters = sets.map((set): Chapter => {
    const own = (set.members ?? []).flatMap((member) => {
      const group = groupOf.get(member);
      return group && isWanted(group.main, documentedOnly) ? [{ alias: member, group }] : [];
    });
    const defined = own.filter(({ alias, group }) => alias === group.main).map(({ group }) => group);
    const bare = defined.filter(({ main }) => isBareValue(main));
    const isData = bare.length > MOST_BARE_VALUES;
    return {
      main: set,
      aliases: setAliases.filter(({ sameAs }) => sameAs === set),
      entries: isData ? defined.filter(({ main }) => !isBareValue(main)) : defined,
      reexports: own.filter(({ alias, group }) => alias !== group.main),
      omittedValues: isData ? bare.length : 0,
    };
  });
  chapters.forEach(addNamesBelowAliases);
  return withoutEmpty(chapters);
}

/** The root, and each set that has a function or a doc somewhere in it. */
function namespacesFrom(set: ExportedPath): ExportedPath[] {
  if (isRecord(set)) return [];
  const members = set.members ?? [];
  const inner = members.flatMap((member) => (member.members ? namespacesFrom(member) : []));
  // In a large table such as `bySpdxId = { MIT = licenses.mit; … }`, the docs belong to the values that it lists.
  const own = members.filter(
    ({ kind, doc, path }) =>
      members.length <= MOST_BARE_VALUES || kind === "function" || doc?.name?.text === path.at(-1),
  );
  return !set.parent || inner.length > 0 || own.some((member) => isInterface(member, set))
    ? [set, ...inner]
    : [];
}

/**
 * A documented set that is one thing and no group of functions: `text = kind "text";`, where `kind` writes
 * the fields, or `text = { name = "text"; verify = …; };`, where at least half of them are data.
 */
export function isRecord({ kind, doc, file, thunk, members = [] }: ExportedPath): boolean {
  if (kind === "function" || !doc || file || members.length === 0 || members.some(holdsDoc)) return false;
  const binding = doc.name?.parent ?? thunk.name?.parent;
  const isMadeElsewhere = ({ thunk: { name }, path }: ExportedPath): boolean =>
    !!name &&
    name.text === path.at(-1) &&
    liesInFunction(name) &&
    !(binding?.file === name.file && encloses(binding, name));
  const data = members.filter((member) => member.kind === "value" && !member.set);
  return members.some(isMadeElsewhere) || 2 * data.length >= members.length;
}

/** In `verify = isString;`, the doc that `verify` has is that of `isString`. */
function holdsDoc({ doc, path, members = [] }: ExportedPath): boolean {
  return (!!doc && (!doc.name || doc.name.text === path.at(-1))) || members.some(holdsDoc);
}

function isInterface({ kind, doc, set }: ExportedPath, outer: ExportedPath): boolean {
  const isOptionType = set?.isObject === true && set.names.includes("check");
  // In a set of data a `/* */` is a passing remark. At the top of a file it is a doc, as for nixdoc.
  const isDocumented = doc !== undefined && (doc.doc.dialect !== "legacy" || doc.placed?.file === outer.file);
  return kind === "function" || isOptionType || isDocumented;
}

/** A value that is unknown, has no doc and is bound nowhere in the code would make an empty entry. */
function isWanted({ kind, doc, distance }: ExportedPath, documentedOnly: boolean): boolean {
  return doc !== undefined || (!documentedOnly && (kind !== "unknown" || distance > 0));
}

function isBareValue({ kind, doc }: ExportedPath): boolean {
  return kind !== "function" && !doc;
}

/** A name with a doc of its own is an entry of its own, even for a value that has another. */
function groupsOf(members: readonly ExportedPath[]): Map<ExportedPath, AliasGroup> {
  const byIdentity = new Map<string, AliasGroup[]>();
  const groupOf = new Map<ExportedPath, AliasGroup>();
  for (const member of members.toSorted(definitionFirst)) {
    const groups = byIdentity.get(member.identity) ?? [];
    byIdentity.set(member.identity, groups);
    const known =
      groups.find(({ main }) => !member.doc && main.path.at(-1) === member.path.at(-1)) ??
      groups.find(({ main }) => main.doc?.doc === member.doc?.doc);
    const group = known ?? { main: member, aliases: [] };
    if (known) known.aliases.push(member);
    else groups.push(group);
    groupOf.set(member, group);
  }
  return groupOf;
}

function definitionFirst(one: ExportedPath, other: ExportedPath): number {
  // `lists // { inherit lists; }` adds no name on the way, but is another file's value, or the larger set.
  const ranks = ({ doc, deprecated, distance, parent, thunk }: ExportedPath): number[] => [
    Number(!doc),
    Number(deprecated !== undefined),
    distance,
    Number(parent?.file === undefined || parent.file !== thunk.name?.file),
    parent?.set?.names.length ?? 0,
  ];
  const others = ranks(other);
  return (
    ranks(one)
      .map((rank, index) => rank - (others[index] ?? 0))
      .find(Boolean) ?? 0
  );
}

/** After `old = new;`, `old.f` is a name of `new.f`. A cycle such as `lib.lib` adds none. */
function addNamesBelowAliases({ main, aliases, entries }: Chapter): void {
  for (const alias of aliases.filter(({ path }) => !main.path.every((name, index) => path[index] === name))) {
    for (const entry of entries) {
      const path = [...alias.path, ...entry.main.path.slice(-1)];
      entry.aliases.push({ ...entry.main, path, deprecated: alias.deprecated ?? entry.main.deprecated });
    }
  }
}

function withoutEmpty(chapters: readonly Chapter[]): Chapter[] {
  const shown = new Set(chapters.flatMap(({ entries }) => entries));
  const needed = new Set<ExportedPath>();
  const trimmed = chapters.map((chapter) => ({
    ...chapter,
    reexports: chapter.reexports.filter(({ group }) => shown.has(group)),
  }));
  for (const { main, entries, reexports } of trimmed) {
    if (entries.length + reexports.length === 0 && main.parent && !main.doc) continue;
    for (let set: ExportedPath | undefined = main; set; set = set.parent) needed.add(set);
  }
  return trimmed.filter(({ main }) => needed.has(main));
}
