// The docs inside the sets that functions return, as that of `label` in `forUnit = unit: { label = …; }`.
import { probe } from "../../describe/signatures/probe";
import { likeliest } from "../../evaluator/values";
import { type ExportedPath, describeExport, listExports, type SetFacts } from "./inspect";
import type { ManualSubject } from "./project";

/** Levels of sets and calls below an exported function. */
const DEEPEST = 4;
/** A larger result is a set of packages or of data. */
const MOST_NAMES = 500;

/** Gives each function the documented attributes of its result, unless the reference has their docs already. */
export function addReturnedMembers(project: ManualSubject, root: ExportedPath): void {
  const { evaluator } = project;
  const exported = [root];
  for (const each of exported) for (const member of each.members ?? []) exported.push(member);
  const shownDocs = new Set(exported.map(({ doc }) => doc?.doc));
  // `lib.extend f` returns all of lib once more.
  const openedSets = new Set(exported.flatMap(({ set, members }) => (members ? (set?.origin ?? []) : [])));

  const open = (owner: ExportedPath, left: number): void => {
    const set = owner.set ?? (owner.kind === "function" ? resultOf(project, owner) : undefined);
    if (left === 0 || set?.origin === undefined || set.names.length > MOST_NAMES) return;
    if (openedSets.has(set.origin)) return;
    openedSets.add(set.origin);
    const members = set.names.flatMap((name) => {
      const thunk = evaluator.ask(() => set.attrs.get(name));
      if (!thunk?.name || name.startsWith("__") || project.isForeign(thunk.name.file.path)) return [];
      const member = listExports(project, thunk, [...owner.path, name], owner);
      const { doc, placed } = member.doc ?? {};
      if (doc && shownDocs.has(doc)) return [];
      const isOwn = placed !== undefined && !project.isForeign(placed.file.path);
      // On a mere value in a function's body, a `/* */` is a passing remark.
      const isDocumented = isOwn && (member.kind === "function" || doc?.dialect !== "legacy");
      if (isDocumented) shownDocs.add(doc);
      if (!member.set?.isObject) open(member, left - 1);
      return isDocumented || member.members ? [member] : [];
    });
    if (members.length > 0) owner.members = members;
  };
  // Of several names for one function, the nearest to its definition gets the members.
  const functions = exported.filter(({ kind, set, parent }) => kind === "function" && !set && parent);
  for (const each of functions.sort((a, b) => a.distance - b.distance)) open(each, DEEPEST);
}

function resultOf({ evaluator }: ManualSubject, { thunk }: ExportedPath): SetFacts | undefined {
  return evaluator.ask(() => {
    const result = likeliest(probe(evaluator, thunk.force()).result);
    return result.kind === "set" ? describeExport(result.attrs) : undefined;
  });
}
