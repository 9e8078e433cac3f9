import { dirname } from "node:path";
import { lastNameOf } from "../../syntax/lambdas";
import { ancestorsOf } from "../../syntax/navigate";
import { nodesNamed } from "../../syntax/scans/words";
import type { Node, SyntaxFile } from "../../syntax/tree";
import { attrsOf } from "../../evaluator/attrs";
import { isWithin } from "../../text/paths";
import { flakeArguments, nearestFlake } from "../flakes/inputs";
import type { EcosystemEvaluator } from "../host";
import { mayBeNixpkgsInput, meaningOf } from "../names";
import { nixpkgsRoot } from "../nixpkgs/root";
import { NIXPKGS_ADDRESS } from "../packages/entry-point";
import { setUpFilesOf } from "./set-up-files";

/** Whether what `evidence` says holds for `file`. It may not where it lies in another nixpkgs than the project's. */
export function isNixpkgsCertainFor(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  evidence: string,
): boolean {
  const root = nixpkgsRoot(evaluator, dirname(file.path));
  return !isWithin(root, evidence) || isNixpkgsCertain(evaluator, file);
}

/** Whether the nixpkgs that was found is the one that the file is evaluated with. */
export function isNixpkgsCertain(evaluator: EcosystemEvaluator, file: SyntaxFile): boolean {
  return evaluator.remember(isNixpkgsCertain, file, () => {
    const folder = dirname(file.path);
    const standing = evaluator.host.nixpkgsStanding(folder);
    const files = standing && setUpFilesOf(evaluator, file);
    if (!files) return false;
    const flake = nearestFlake(evaluator, folder);
    if (standing === "installed" && flake !== undefined) return false;
    // `import (fetchTarball "…/nixpkgs/archive/….tar.gz")` is a pin that cannot be followed.
    if (standing !== "stated" && files.some(({ text }) => NIXPKGS_ADDRESS.test(text))) return false;
    return flake === undefined || othersAreHarmless(evaluator, flake, files);
  });
}

/** A second nixpkgs is read as itself where it is fetched, but no module's `pkgs` or options are taken from it. */
function othersAreHarmless(
  evaluator: EcosystemEvaluator,
  flake: string,
  files: readonly SyntaxFile[],
): boolean {
  const locked = evaluator.host.flakeInputs(flake);
  const names = attrsOf(evaluator, flakeArguments(evaluator, flake)).names();
  const all = names.filter((name) => locked?.get(name)?.isNixpkgs ?? mayBeNixpkgsInput(name));
  const others = all.length > 1 ? all.filter((name) => name !== "nixpkgs") : [];
  return others.every(
    (name) =>
      locked?.get(name)?.path !== undefined &&
      files.every((file) => [...nodesNamed(file, name)].every(givesOnlyExtraPackages)),
  );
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
