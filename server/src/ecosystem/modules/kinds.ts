// Which system's options a file is written against.
import { basename, dirname, relative, sep } from "node:path";
import { Sketch } from "../../syntax/sketch";
import type { SyntaxFile } from "../../syntax/tree";
import { oncePerFile } from "../../syntax/once-per";
import { nearestFlake } from "../flakes/inputs";
import type { EcosystemEvaluator } from "../host";
import { isDarwinFolder, isHomeFolder, SYSTEM_SIGNS, SYSTEM_WIDE_SIGNS } from "../names";
import type { Configuration, KindGuess, Names, ProjectModules, SystemKind } from "./model";
import { pathsSet } from "./sketched";
import { kindInTree, systemFor } from "./systems";

/** Each path costs a search of every system. */
const MOST_VOTES = 8;
/** Outside a flake, folders further up, such as `/home`, say nothing of a project. */
const NEAREST_FOLDERS = 3;

/** By where the file lies, what imports it, and its text. Undefined where that cannot be told. */
export function presumedKind(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  project: ProjectModules | undefined,
): SystemKind | undefined {
  const { path } = file;
  return (
    decidedKind(evaluator, file, project) ??
    (project && kindInProject(project, path)) ??
    guessOf(evaluator, file)?.kind ??
    (project && usualKind(project))
  );
}

/** Where neither imports nor signs decide, the system that knows most of the options that the file sets does. */
export function kindOf(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  project: ProjectModules | undefined,
): SystemKind {
  const decided = decidedKind(evaluator, file, project);
  if (decided) return decided;
  const presumed = presumedKind(evaluator, file, project) ?? "nixos";
  const systemOf = (kind: SystemKind): ReturnType<typeof systemFor> =>
    systemFor(evaluator, kind, dirname(file.path));
  const own = systemOf(presumed);
  const rivals = (["nixos", "home-manager", "nix-darwin"] as const).flatMap((kind) =>
    kind === presumed ? [] : (systemOf(kind) ?? []),
  );
  // If the likely system is not on this machine, another would win by default, and show the wrong docs.
  if (!own || rivals.length === 0) return presumed;
  return evaluator.remember(kindOf, file, () => {
    const paths = pathsSet(sketchOf(file)).slice(0, MOST_VOTES);
    const votesOf = (system: typeof own): number =>
      paths.filter((path) => evaluator.host.systemModules(system).declares(path)).length;
    let best = { kind: presumed, votes: votesOf(own) };
    for (const rival of rivals) {
      const votes = best.votes < paths.length ? votesOf(rival) : 0;
      if (votes > best.votes) best = { kind: rival.kind, votes };
    }
    return best.kind;
  });
}

function decidedKind(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  project: ProjectModules | undefined,
): SystemKind | undefined {
  const stated = kindInTree(evaluator, file.path) ?? (project && kindByImports(project, file.path));
  const guess = stated ? undefined : guessOf(evaluator, file);
  return guess?.isSure ? guess.kind : stated;
}

/** The kind of a file that has been read for the index. */
export function kindInProject(project: ProjectModules, path: string): SystemKind | undefined {
  const guess = project.facts.get(path)?.guess;
  // A file that a nix-darwin host and a host of unknown kind import counts as NixOS's, which the second most often
  // is.
  const kinds = configurationsOf(project, path).map(({ kind }) => kind);
  return (
    kindByImports(project, path) ??
    (guess?.isSure ? guess.kind : undefined) ??
    likeliestKind(kinds.includes(undefined) ? kinds.filter((kind) => kind !== "nix-darwin") : kinds) ??
    guess?.kind
  );
}

/** Where a call such as `nixosSystem`, or `home-manager.users`, leads to the file. */
function kindByImports(project: ProjectModules, path: string): SystemKind | undefined {
  const kinds = configurationsOf(project, path).map(({ call, homeFiles }) =>
    homeFiles.has(path) ? "home-manager" : call?.file === path ? undefined : call?.kind,
  );
  return likeliestKind(kinds);
}

/** A file that NixOS and nix-darwin share is read as NixOS's, whose options nix-darwin copies. */
function likeliestKind(kinds: readonly (SystemKind | undefined)[]): SystemKind | undefined {
  if (kinds.includes("nixos") && !kinds.includes("home-manager")) return "nixos";
  return kinds.find((kind) => kind && kind !== "other") ?? kinds.find(Boolean);
}

/** The modules around a file. In the source of NixOS or home-manager, that system's own list says what belongs. */
export function projectAround(evaluator: EcosystemEvaluator, path: string): ProjectModules | undefined {
  return kindInTree(evaluator, path) ? undefined : evaluator.host.projectModules(path);
}

export function configurationsOf(project: ProjectModules, path: string): Configuration[] {
  return project.configurations.filter(({ files, homeFiles }) => files.has(path) || homeFiles.has(path));
}

/** The project's only kind of configuration, or NixOS. */
function usualKind({ configurations, facts }: ProjectModules): SystemKind {
  const kinds = new Set(configurations.map(({ call }) => call?.kind));
  for (const kind of [undefined, "other", "flake-parts"] as const) kinds.delete(kind);
  // Where only a `darwinSystem` call is found but some files look like NixOS's, a framework most likely makes
  // those hosts.
  const hasNixos = (): boolean => [...facts.values()].some(({ guess }) => guess?.kind === "nixos");
  return (kinds.size === 1 && !hasNixos() && [...kinds][0]) || "nixos";
}

export function guessOf(evaluator: EcosystemEvaluator, file: SyntaxFile): KindGuess | undefined {
  return evaluator.remember(guessOf, file, () => guessKind(evaluator, file.path, sketchOf(file)));
}

/** From the options that a file sets, else from the names in its path. */
export function guessKind(
  evaluator: EcosystemEvaluator,
  path: string,
  sketch: Sketch,
): KindGuess | undefined {
  const paths = pathsSet(sketch);
  const sets = (sign: Names): boolean => paths.some((each) => sign.every((name, at) => each[at] === name));
  const signed = SYSTEM_SIGNS.find(({ options }) => options.some(sets))?.kind;
  if (signed) return { kind: signed, isSure: true };
  const names = namesInPath(evaluator, path);
  const isDarwin = names.some(isDarwinFolder);
  if (SYSTEM_WIDE_SIGNS.some(sets)) return { kind: isDarwin ? "nix-darwin" : "nixos", isSure: false };
  if (sketch.mentions(["osConfig"]) || sketch.mentions(["lib", "hm"]) || names.some(isHomeFolder))
    return { kind: "home-manager", isSure: false };
  return isDarwin ? { kind: "nix-darwin", isSure: false } : undefined;
}

function namesInPath(evaluator: EcosystemEvaluator, path: string): string[] {
  const folder = dirname(path);
  const flake = nearestFlake(evaluator, folder);
  const folders =
    flake === undefined
      ? folder.split(sep).slice(NEAREST_FOLDERS).slice(-NEAREST_FOLDERS)
      : relative(flake, folder).split(sep);
  return [basename(path, ".nix"), ...folders];
}

export const sketchOf = oncePerFile((file: SyntaxFile) => new Sketch(file.text));
