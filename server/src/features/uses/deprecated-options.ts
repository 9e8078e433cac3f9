import { holdsFor } from "../../ecosystem/certainty/nixpkgs";
import type { Names } from "../../ecosystem/modules/model";
import { dottedPath } from "../../ecosystem/modules/options/doc";
import { membersOf } from "../../syntax/members";
import type { Name } from "../../syntax/tree";
import type { Fix } from "../inspection/finding";
import type { Report } from "../inspection/rule";
import type { Subject } from "../subject";
import { matchOf, pathOfUse } from "./option-uses";
import { changeTo, textOfUse, type Use } from "./use";

/** An option that was renamed or removed. A plain alias is there to be used. */
export function deprecatedOption(subject: Subject, use: Use): Report | undefined {
  const path = pathOfUse(subject, use);
  const match = path && matchOf(subject, path);
  const change = match?.change;
  if (use.kind !== "name" || !match || !change || change.kind === "alias") return undefined;
  const source = match.declarations[0]?.place?.file.path ?? "";
  if (match.names.at(-1) !== use.text || !holdsFor(subject.evaluator, subject.file, source)) return undefined;

  const written = writtenUpTo(use);
  const span = { start: (written[0] ?? use).start, end: use.end };
  const old = `The option \`${dottedPath(match.names)}\``;
  if (change.kind === "removed")
    return {
      span,
      message: `${old} has been removed. ${change.message}`.trim(),
      isDeprecation: true,
      isBreaking: true,
    };
  const verb = change.kind === "renamed" ? "renamed to" : "replaced by";
  return {
    span,
    message: `${old} has been ${verb} \`${dottedPath(change.to)}\`.`,
    isDeprecation: true,
    fixes: () => (change.kind === "renamed" ? [renaming(written, match.names, change.to)] : []),
  };
}

/** The part of an option's path that stands in one piece: `b.c` in `a = { b.c = 1; };`. */
function writtenUpTo(name: Name): readonly Name[] {
  const { parent } = name;
  if (parent?.kind !== "binding" && parent?.kind !== "select") return [name];
  const names = parent.path.slice(0, parent.path.indexOf(name) + 1);
  return names.length > 1 && names[0]?.text === "config" ? names.slice(1) : names;
}

/** No fix for `old = { a = 1; b = 2; };` where only `old.a` moved, since renaming `old` would move `b` too. */
function renaming(written: readonly Name[], from: Names, to: Names): Fix | undefined {
  let shared = 0;
  while (shared < Math.min(from.length, to.length) - 1 && (from[shared] ?? to[shared]) === to[shared])
    shared++;
  const changed = written.slice(shared - from.length);
  const [first] = changed;
  const names = to.slice(shared);
  if (!first || changed.length !== from.length - shared || first.parent?.kind === "inherit") return undefined;
  if (!names.every((name) => name !== undefined) || isSetBeside(first, names)) return undefined;
  return changeTo({ start: first.start, end: (changed.at(-1) ?? first).end }, names);
}

/** Nix refuses a set that gives one attribute twice. */
function isSetBeside(first: Name, names: readonly string[]): boolean {
  const binding = first.parent;
  if (binding?.kind !== "binding" || binding.parent?.kind !== "set") return false;
  const path = [...binding.path.slice(0, binding.path.indexOf(first)).map(textOfUse), ...names];
  return (membersOf(binding.parent).named.get(path[0] ?? "") ?? []).some(
    ({ owner }) =>
      owner !== binding &&
      (owner.kind === "inherit" || owner.path.every(({ text }, index) => (path[index] ?? text) === text)),
  );
}
