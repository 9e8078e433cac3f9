import { BUILTINS } from "../../evaluator/builtins";
import { docOfName } from "../../describe/docs/comments";
import type { Attrs } from "../../evaluator/attrs";
import type { Thunk } from "../../evaluator/thunk";
import { descendantsOf } from "../../syntax/navigate";
import { LIMITS } from "../../text/limits";
import { rootOf, soleFunction } from "./entry-file";
import { type ExportedPath, listExports, type SetFacts } from "./inspect";
import type { ManualSubject } from "./project";
import { addReturnedMembers } from "./returned";

export interface Walk {
  readonly root: ExportedPath;
  /** Sets that were not looked into, because a bound was reached. */
  readonly cutOff: readonly ExportedPath[];
}

/** In a larger set, such as all maintainers or all packages, data and the code of others are not evaluated. */
const LARGE_SET = 1000;
/** More sets side by side with the same attributes are the rows of a table, unless they have docs. */
const MOST_ALIKE = 16;
const SAMPLE_SIZE = 32;

/** Follows the entry file's attributes. */
export function walkExports(project: ManualSubject): Walk {
  const root = rootOf(project);
  const cutOff = openSets(project, root);
  const only = soleFunction(project, root);
  const walk = only ? { root: { ...root, set: undefined, members: [only] }, cutOff: [] } : { root, cutOff };
  addReturnedMembers(project, walk.root);
  return walk;
}

/** Looks into each set once, and gives those that it had to leave. */
function openSets(project: ManualSubject, root: ExportedPath): ExportedPath[] {
  const opened = new Map<Attrs, ExportedPath>();
  const cutOff: ExportedPath[] = [];
  const pending = [root];
  let left = LIMITS.referenceNames;
  for (let next = takeNearest(pending); next?.set; next = takeNearest(pending)) {
    next.sameAs = opened.get(next.set.attrs) ?? repeatedAncestor(next);
    if (next.sameAs) continue;
    if (left <= 0 || next.path.length >= LIMITS.referenceDepth) {
      cutOff.push(next);
      continue;
    }
    opened.set(next.set.attrs, next);
    next.members = membersOf(project, next, next.set);
    left -= next.members.length;
    for (const member of setsToOpen(project, next.members)) pending.push(member);
  }
  return cutOff;
}

/**
 * Of `text = { … }; strings = text;`, takes `text` first, so that the members are described under the defining
 * name.
 */
function takeNearest(pending: ExportedPath[]): ExportedPath | undefined {
  const least = pending.reduce((nearest, { distance }) => Math.min(nearest, distance), Infinity);
  return pending.splice(
    pending.findIndex(({ distance }) => distance === least),
    1,
  )[0];
}

/** Stops at `self.self.self…`, where each level is a new set that the same code makes. */
function repeatedAncestor({ parent, set }: ExportedPath): ExportedPath | undefined {
  for (let outer = parent; outer && set?.origin !== undefined; outer = outer.parent) {
    if (outer.set?.origin === set.origin) return outer;
  }
  return undefined;
}

function membersOf(project: ManualSubject, parent: ExportedPath, { attrs, names }: SetFacts): ExportedPath[] {
  const isLarge = names.length > LARGE_SET;
  const isOfOthers = isLarge && holdsOnlyOthers(project, parent, attrs, names);
  return names.flatMap((name) => {
    const thunk = name.startsWith("__") ? undefined : project.evaluator.ask(() => attrs.get(name));
    // A name that `listToAttrs` makes points at the `value` of a pair, which may be nixpkgs' code.
    if (!thunk || (thunk.name?.text === name && project.isForeign(thunk.name.file.path))) return [];
    if (isLarge && !hasDoc(thunk) && (thunk.name?.text === name ? isWrittenAsData(thunk) : isOfOthers))
      return [];
    const member = listExports(project, thunk, [...parent.path, name], parent);
    // `… // builtins` brings `true` and `null` along.
    const isConstant = member.kind !== "function" && member.distance === 0 && BUILTINS.has(name);
    return member.isBorrowed || isConstant || (name.startsWith("_") && !member.doc) ? [] : [member];
  });
}

function setsToOpen(project: ManualSubject, members: readonly ExportedPath[]): ExportedPath[] {
  const shapeOf = ({ set }: ExportedPath): string => set?.names.join() ?? "";
  const alike = new Map<string, number>();
  for (const shape of members.map(shapeOf)) alike.set(shape, (alike.get(shape) ?? 0) + 1);
  return members.filter((member) => {
    const { set, kind } = member;
    if (!set || set.isObject) return false;
    if (kind !== "function" && (alike.get(shapeOf(member)) ?? 0) <= MOST_ALIKE) return true;
    const isDocumented = (name: string): boolean => !name.startsWith("__") && hasDoc(set.attrs.get(name));
    return project.evaluator.ask(() => set.names.some(isDocumented));
  });
}

function hasDoc(thunk: Thunk | undefined): boolean {
  const dialect = thunk?.name && docOfName(thunk.name)?.doc.dialect;
  return dialect !== undefined && dialect !== "plain";
}

/** `alice = { email = "…"; };`: no function, no call and no doc. */
function isWrittenAsData({ name }: Thunk): boolean {
  const value = name?.parent?.kind === "binding" ? name.parent.value : undefined;
  if (!value || !["set", "list", "string", "number"].includes(value.kind)) return false;
  return [...descendantsOf(value)].every(
    (node) =>
      node.kind !== "lambda" &&
      node.kind !== "apply" &&
      (node.kind !== "name" || docOfName(node)?.doc.dialect !== "rfc145"),
  );
}

/** Whether a sample of a set's members has only packages and what other projects define, as `pkgs` has. */
function holdsOnlyOthers(
  project: ManualSubject,
  parent: ExportedPath,
  attrs: Attrs,
  names: readonly string[],
): boolean {
  const step = Math.ceil(names.length / SAMPLE_SIZE);
  return names
    .filter((_, index) => index % step === 0)
    .every((name) => {
      const thunk = project.evaluator.ask(() => attrs.get(name));
      const member = thunk && listExports(project, thunk, [name], parent);
      return !member || member.isBorrowed || member.kind === "unknown" || member.set?.isObject;
    });
}
