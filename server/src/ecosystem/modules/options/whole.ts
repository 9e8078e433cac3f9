import { dirname } from "node:path";
import type { SyntaxFile } from "../../../syntax/tree";
import { nearestFlake } from "../../flakes/inputs";
import type { EcosystemEvaluator } from "../../host";
import { configurationsOf, guessOf } from "../kinds";
import type { Configuration, ProjectModules, SystemKind } from "../model";

/** The files of a configuration that are written against a system; undefined where it has no such part. */
export function membersOf(
  { kind: own, files, homeFiles }: Configuration,
  kind: SystemKind,
): ReadonlySet<string> | undefined {
  if (own === kind || (own === undefined && homeFiles.size === 0)) return files;
  return kind === "home-manager" ? homeFiles : own === undefined ? files : undefined;
}

/** Whether it is certain which system a file is for, and every module that it is evaluated with was read. */
export function isWhollyRead(
  evaluator: EcosystemEvaluator,
  project: ProjectModules,
  file: SyntaxFile,
  kind: SystemKind,
): boolean {
  const all = configurationsOf(project, file.path);
  const called = all.filter(({ call }) => call);
  const isClosed = (each: Configuration): boolean =>
    each.call?.file !== file.path && !hasGaps(project, each, kind);
  if (called.length > 0) return called.every(isClosed);

  // A flake whose hosts are not found has them made by a framework, which adds modules of its own.
  if (nearestFlake(evaluator, dirname(file.path)) !== undefined || kind === "flake-parts") return false;
  const guesses = [
    guessOf(evaluator, file),
    ...all.flatMap(({ files }) => [...files].map((path) => project.facts.get(path)?.guess)),
  ];
  const sure = guesses.flatMap((guess) => (guess?.isSure ? [guess.kind] : []));
  // A module that cannot be read, anywhere in the project, may import this file.
  const hasAnyGap = [...project.facts.values()].some((each) => each.hasGaps || each.hasHomeGaps);
  return !hasAnyGap && sure.length > 0 && sure.every((each) => each === kind);
}

function hasGaps(project: ProjectModules, configuration: Configuration, kind: SystemKind): boolean {
  const { call, files, homeFiles } = configuration;
  const isHome = call?.kind !== kind;
  if (!call || (isHome && kind !== "home-manager")) return true;
  const paths = [...files, ...(isHome ? homeFiles : [])].filter((path) => path !== call.file);
  return [call, ...paths.map((path) => project.facts.get(path))].some(
    (facts) => !facts || facts.hasGaps || (isHome && facts.hasHomeGaps),
  );
}
