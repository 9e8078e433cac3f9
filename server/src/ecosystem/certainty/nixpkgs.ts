import { dirname } from "node:path";
import { type Single, stepsOf } from "../../evaluator/values";
import { lastNameOf } from "../../syntax/lambdas";
import { ancestorsOf } from "../../syntax/navigate";
import { nodesNamed } from "../../syntax/scans/words";
import type { Node, SyntaxFile } from "../../syntax/tree";
import { isWithin } from "../../text/paths";
import { nearestFlake } from "../flakes/inputs";
import type { EcosystemEvaluator } from "../host";
import { meaningOf } from "../names";
import { liesInNixpkgs, nixpkgsRoot } from "../nixpkgs/root";
import { NIXPKGS_ADDRESS } from "../packages/entry-point";
import { isDefinedInProject, isNamedLikeInput } from "./own-names";
import { type FlakeInput, inputsOf } from "./unread";

/** A nixpkgs that a file may be evaluated with, in place of the one that we read. */
export interface OtherNixpkgs {
  /** Fits after "Not read:". */
  readonly title: string;
  /** Its name, where it is a flake's second one. */
  readonly input?: string;
}

export function otherNixpkgsOf(evaluator: EcosystemEvaluator, file: SyntaxFile): OtherNixpkgs | undefined {
  const { host } = evaluator;
  const folder = dirname(file.path);
  const mentionsOf = (name: string): Node[] =>
    [...new Set([file.path, ...host.filesHolding(file.path, name)])]
      .flatMap((path) => host.syntaxOf(path) ?? [])
      .flatMap((each) => [...nodesNamed(each, name)]);

  return evaluator.remember(otherNixpkgsOf, file, () => {
    if (liesInNixpkgs(evaluator, folder)) return undefined;
    const standing = host.nixpkgsStanding(folder);
    const isPinned = (): boolean =>
      nearestFlake(evaluator, folder) !== undefined || FETCHERS.flatMap(mentionsOf).some(fetchesNixpkgs);
    if (!standing || (standing === "installed" && isPinned())) return { title: "the project's own nixpkgs" };
    const input = secondInputsOf(evaluator, file).find(
      ({ name }) => !mentionsOf(name).every(givesOnlyExtraPackages),
    )?.name;
    return input === undefined ? undefined : { title: `the second nixpkgs \`${input}\``, input };
  });
}

/** We read the first nixpkgs in its place, as for `pkgs.stable.hello`. */
export function unfetchedSecondNixpkgs(evaluator: EcosystemEvaluator, file: SyntaxFile): string | undefined {
  return secondInputsOf(evaluator, file).find(({ isFetched }) => !isFetched)?.name;
}

function secondInputsOf(evaluator: EcosystemEvaluator, file: SyntaxFile): FlakeInput[] {
  const all = inputsOf(evaluator, file).filter(({ isNixpkgs }) => isNixpkgs);
  return all.length > 1 ? all.filter(({ name }) => name !== "nixpkgs") : [];
}

const FETCHERS = ["fetchTarball", "fetchzip", "fetchFromGitHub"];

/** `fetchTarball "…/nixpkgs/archive/….tar.gz"` is a pin that cannot be followed. */
function fetchesNixpkgs(fetcher: Node): boolean {
  const call = [...ancestorsOf(fetcher)].find((node) => node.kind === "apply");
  return !!call && NIXPKGS_ADDRESS.test(call.file.text.slice(call.start, call.end));
}

/** `unstable = import nixpkgs-unstable { };`, but not `pkgs = …` and not `nixpkgs-unstable.lib.nixosSystem`. */
function givesOnlyExtraPackages(mention: Node): boolean {
  const { parent } = mention;
  if (mention.kind === "name" && parent?.kind !== "select") return true;
  const whole = parent?.kind === "select" ? parent : mention;
  const call = whole.parent;
  const givesPackages =
    (whole.kind === "select" && whole.path.some(({ text }) => text === "legacyPackages")) ||
    (call?.kind === "apply" && lastNameOf(call.callee) === "import");
  const binding = [...ancestorsOf(whole)].find((node) => node.kind === "binding");
  return givesPackages && meaningOf(binding?.path.at(-1)?.text ?? "") === undefined;
}

/** Whether what the file `evidence` says holds for `file`. It may not where it lies in another nixpkgs than the project's. */
export function holdsFor(evaluator: EcosystemEvaluator, file: SyntaxFile, evidence: string): boolean {
  return !isWithin(nixpkgsRoot(evaluator, dirname(file.path)), evidence) || !otherNixpkgsOf(evaluator, file);
}

/** Whether a value is what the project gets: it is not from another nixpkgs, and nothing suggests that an overlay replaces it. */
export function isSurelyThis(evaluator: EcosystemEvaluator, file: SyntaxFile, value: Single): boolean {
  if (!isFromNixpkgs(evaluator, file, value)) return true;
  if (unfetchedSecondNixpkgs(evaluator, file) !== undefined) return false;
  const names = stepsOf(value).flatMap((step) =>
    step.kind === "label"
      ? step.name
      : step.kind === "name" && step.name.file !== file
        ? (step.name.text ?? [])
        : [],
  );
  const mayBeReplaced = (name: string): boolean =>
    isNamedLikeInput(evaluator, file, name) || isDefinedInProject(evaluator, file, name, "member");
  return !otherNixpkgsOf(evaluator, file) && !names.slice(0, 1).some(mayBeReplaced);
}

export function isFromNixpkgs(evaluator: EcosystemEvaluator, file: SyntaxFile, value: Single): boolean {
  const root = nixpkgsRoot(evaluator, dirname(file.path));
  return stepsOf(value).some((step) => {
    const written = step.kind === "name" ? step.name.file : step.kind === "file" ? step.file : undefined;
    return step.kind === "label" || (!!written && written !== file && isWithin(root, written.path));
  });
}
