import { isNixpkgsCertain } from "../../ecosystem/certainty/nixpkgs";
import { fileKindOf } from "../../ecosystem/file-kinds";
import { optionReadOf } from "../../ecosystem/modules/config-reads";
import { optionAt } from "../../ecosystem/modules/options/look-up";
import type { Names } from "../../ecosystem/modules/model";
import { dottedPath } from "../../ecosystem/modules/options/doc";
import type { OptionPath } from "../../ecosystem/modules/options/paths";
import { unknownOptionAt } from "../../ecosystem/modules/options/unknown";
import { configurationsOf, projectAround } from "../../ecosystem/modules/kinds";
import { valueAt } from "../../evaluator/in-place";
import { likeliest } from "../../evaluator/values";
import { membersOf } from "../../syntax/members";
import type { Expr, Name } from "../../syntax/tree";
import { STEPS_FOR } from "../../text/limits";
import { typosOf } from "../../text/nearest";
import type { Fix } from "../inspection/finding";
import type { Report } from "../inspection/rule";
import { optionPathOf } from "../option-under";
import type { Subject } from "../subject";
import { changeTo, didYouMean, isKey, textOfUse, type Use } from "./use";

/** An option that was renamed or removed. A plain alias is there to be used. */
export function deprecatedOption(subject: Subject, use: Use): Report | undefined {
  const path = pathOfUse(subject, use);
  const match = path && optionAt(subject.evaluator, path);
  const change = match?.change;
  if (use.kind !== "name" || !match || !change || change.kind === "alias") return undefined;
  if (match.names.at(-1) !== use.text || !isNixpkgsCertain(subject.evaluator, subject.file)) return undefined;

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

/** An option that no module declares, and is close to one that is declared. */
export function missingOption(subject: Subject, use: Use): Report | undefined {
  const path = pathOfUse(subject, use);
  const unknown = path && unknownOptionAt(subject.evaluator, path);
  const text = textOfUse(use);
  if (!unknown?.isCertain || unknown.namesAfter > 0 || unknown.name !== text) return undefined;
  const nearest = typosOf(text, unknown.known);
  if (nearest.length === 0 || !isNixpkgsCertain(subject.evaluator, subject.file)) return undefined;
  return {
    span: use,
    message: `There is no option \`${text}\` here.${didYouMean(nearest)}`,
    fixes: () => (use.parent?.kind === "inherit" ? [] : nearest.map((name) => changeTo(use, [name]))),
  };
}

/** The option that a name sets or reads. What a module declares is no use. */
function pathOfUse(subject: Subject, use: Use): OptionPath | undefined {
  if (use.kind !== "name" || (!isKey(use) && use.parent?.kind !== "select")) return undefined;
  const { evaluator } = subject;
  const { parent } = use;
  const isRead = (expr: Expr): boolean =>
    evaluator.ask(() => !!optionReadOf(likeliest(valueAt(evaluator, expr))), STEPS_FOR.markedValue);
  if (parent?.kind === "select" && !isRead(parent.subject)) return undefined;
  const path = optionPathOf(subject, { node: use });
  return path && path.names[0] !== "options" && isInKnownModule(subject, path) ? path : undefined;
}

/** A hover takes any plain set for a possible module. A mark does not. */
function isInKnownModule({ evaluator, file }: Subject, { module }: OptionPath): boolean {
  const isModule = module !== file.root || fileKindOf(file) === "module";
  const project = isModule ? undefined : projectAround(evaluator, file.path);
  return isModule || (!!project && configurationsOf(project, file.path).length > 0);
}

/** The part of an option's path that stands in one piece: `b.c` in `a = { b.c = 1; };`. */
function writtenUpTo(name: Name): readonly Name[] {
  const { parent } = name;
  if (parent?.kind !== "binding" && parent?.kind !== "select") return [name];
  const names = parent.path.slice(0, parent.path.indexOf(name) + 1);
  return names.length > 1 && names[0]?.text === "config" ? names.slice(1) : names;
}

/** None where the names that change stand in an outer set, which other settings share. */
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
