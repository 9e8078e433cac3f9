import { BUILTINS } from "../../evaluator/builtins";
import { docOfName } from "../../describe/docs/comments";
import type { Attrs } from "../../evaluator/attrs";
import type { Thunk } from "../../evaluator/thunk";
import { lambdasOf } from "../../syntax/lambdas";
import { LIMITS } from "../../text/limits";
import { rootOf, soleFunction } from "./entry-file";
import { type Export, inspect, type SetFacts } from "./inspect";
import type { Project } from "./project";

export interface Walk {
  readonly root: Export;
  /** Sets that were not looked into, because a bound was reached. */
  readonly cutOff: readonly Export[];
}

/** In a larger set, such as all maintainers, only what is written as a function or has a doc is evaluated. */
const LARGE_SET = 1000;
/** More sets side by side with the same attributes are the rows of a table. */
const MOST_ALIKE = 16;

/** Follows the entry file's attributes. */
export function walkExports(project: Project): Walk {
  const root = rootOf(project);
  const cutOff = openSets(project, root);
  const only = soleFunction(project, root);
  return only ? { root: { ...root, set: undefined, members: [only] }, cutOff: [] } : { root, cutOff };
}

/** Looks into each set once, and gives those that it had to leave. */
function openSets(project: Project, root: Export): Export[] {
  const opened = new Map<Attrs, Export>();
  const cutOff: Export[] = [];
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

/** A set is described where it is defined, so one that is reached through other names waits. */
function takeNearest(pending: Export[]): Export | undefined {
  const least = pending.reduce((nearest, { distance }) => Math.min(nearest, distance), Infinity);
  return pending.splice(
    pending.findIndex(({ distance }) => distance === least),
    1,
  )[0];
}

/** A fixed point that is computed anew at each level never gives the very same set. */
function repeatedAncestor({ parent, set }: Export): Export | undefined {
  for (let outer = parent; outer && set?.origin !== undefined; outer = outer.parent) {
    if (outer.set?.origin === set.origin) return outer;
  }
  return undefined;
}

function membersOf(project: Project, parent: Export, { attrs, names }: SetFacts): Export[] {
  return names.flatMap((name) => {
    const thunk = name.startsWith("__") ? undefined : project.evaluator.ask(() => attrs.get(name));
    // A name that `listToAttrs` makes points at the `value` of a pair, which may be nixpkgs' code.
    if (!thunk || (thunk.name?.text === name && project.isForeign(thunk.name.file.path))) return [];
    if (names.length > LARGE_SET && !hasDoc(thunk) && !isWrittenAsFunction(thunk)) return [];
    const member = inspect(project, thunk, [...parent.path, name], parent);
    // `… // builtins` brings `true` and `null` along.
    const isConstant = member.kind !== "function" && member.distance === 0 && BUILTINS.has(name);
    return member.isBorrowed || isConstant || (name.startsWith("_") && !member.doc) ? [] : [member];
  });
}

function setsToOpen(project: Project, members: readonly Export[]): Export[] {
  const shapeOf = ({ set }: Export): string => set?.names.join() ?? "";
  const alike = new Map<string, number>();
  for (const shape of members.map(shapeOf)) alike.set(shape, (alike.get(shape) ?? 0) + 1);
  return members.filter((member) => {
    const { set, kind } = member;
    if (!set || set.isObject || (alike.get(shapeOf(member)) ?? 0) > MOST_ALIKE) return false;
    if (kind !== "function") return true;
    const isDocumented = (name: string): boolean => !name.startsWith("__") && hasDoc(set.attrs.get(name));
    return project.evaluator.ask(() => set.names.some(isDocumented));
  });
}

function hasDoc(thunk: Thunk | undefined): boolean {
  const dialect = thunk?.name && docOfName(thunk.name)?.doc.dialect;
  return dialect !== undefined && dialect !== "plain";
}

function isWrittenAsFunction({ name }: Thunk): boolean {
  return name?.parent?.kind === "binding" && lambdasOf(name.parent.value).length > 0;
}
