import { dirname, relative } from "node:path";
import { attrsOf } from "../../evaluator/attrs";
import type { SyntaxFile } from "../../syntax/tree";
import { flakeArguments, nearestFlake } from "../flakes/inputs";
import type { EcosystemEvaluator } from "../host";
import { projectAround } from "../modules/kinds";
import { mayBeNixpkgsInput } from "../names";
import { liesInNixpkgs } from "../nixpkgs/root";

export interface FlakeInput {
  readonly name: string;
  readonly isNixpkgs: boolean;
  readonly isFetched: boolean;
}

/** The inputs of the flake around a file, whether or not it has a lock yet. */
export function inputsOf(evaluator: EcosystemEvaluator, { path }: SyntaxFile): FlakeInput[] {
  const flake = liesInNixpkgs(evaluator, dirname(path)) ? undefined : nearestFlake(evaluator, dirname(path));
  if (flake === undefined) return [];
  const locked = evaluator.host.flakeInputs(flake);
  const names = attrsOf(evaluator, flakeArguments(evaluator, flake)).names();
  return names
    .filter((name) => name !== "self")
    .map((name) => ({
      name,
      isNixpkgs: locked?.get(name)?.isNixpkgs ?? mayBeNixpkgsInput(name),
      isFetched: locked?.get(name)?.path !== undefined,
    }));
}

/** What may bring modules or overlays to the project and was not read, in words. */
export function unreadPartOf(evaluator: EcosystemEvaluator, file: SyntaxFile): string | undefined {
  const [first, ...others] = inputsOf(evaluator, file).filter((each) => !each.isFetched && !each.isNixpkgs);
  if (first) return `the input \`${first.name}\`${others.length > 0 ? ` and ${others.length} more` : ""}`;
  const project = projectAround(evaluator, file.path);
  const calls = project?.configurations.flatMap(({ call }) => (call ? [[call.file, call] as const] : []));
  const [importer] = [...(calls ?? []), ...(project?.facts ?? [])].find(([, { hasGaps }]) => hasGaps) ?? [];
  return (
    importer && `an import in \`${relative(evaluator.host.projectFolderOf(file.path) ?? "", importer)}\``
  );
}
