import { join, sep } from "node:path";
import { openSet } from "../../evaluator/attrs";
import type { Single, Value } from "../../evaluator/values";
import { isWithin } from "../../text/paths";
import type { EcosystemEvaluator } from "../host";

/** Where nixpkgs is taken to be when none is found, so that `import <nixpkgs>` still means it. */
const NOWHERE = join(sep, "<nixpkgs>");
const UNFOUND_LIB = {};

export function nixpkgsRoot(evaluator: EcosystemEvaluator, folder: string): string {
  const root = evaluator.host.nixpkgsFor(folder) ?? NOWHERE;
  rootsInUse(evaluator).set(root, folder);
  return root;
}

export function nixpkgsLib(evaluator: EcosystemEvaluator, folder: string): Value {
  return evaluator.importPath(join(nixpkgsRoot(evaluator, folder), "lib"));
}

export function liesInNixpkgs(evaluator: EcosystemEvaluator, folder: string): boolean {
  return (folder + sep).startsWith(nixpkgsRoot(evaluator, folder) + sep);
}

/** In nixpkgs, and outside its `nixos` folder. */
export function liesInNixpkgsProper(evaluator: EcosystemEvaluator, folder: string): boolean {
  const nixos = join(nixpkgsRoot(evaluator, folder), "nixos");
  return liesInNixpkgs(evaluator, folder) && !isWithin(nixos, folder);
}

/** Where `<nixpkgs>` or `<nixpkgs/lib>` leads: to the project's nixpkgs, whatever `NIX_PATH` says. */
export function pathInNixpkgs(
  evaluator: EcosystemEvaluator,
  name: string,
  folder: string,
): string | undefined {
  const [first, ...rest] = name.split("/");
  return first === "nixpkgs" ? join(nixpkgsRoot(evaluator, folder), ...rest) : undefined;
}

/** The lib of a nixpkgs that was not found. Its members remember their path, so that a hover can say what is lacking. */
export function unfoundLibAt(evaluator: EcosystemEvaluator, path: string): Value | undefined {
  if (path !== join(NOWHERE, "lib")) return undefined;
  return openSet((name) =>
    evaluator.ready({ kind: "unknown", selection: { from: UNFOUND_LIB, path: [name] } }),
  );
}

/** The member of lib that a value would be, had a nixpkgs been found. */
export function unfoundLibPathOf(value: Single): readonly string[] | undefined {
  const selection = value.kind === "unknown" ? value.selection : undefined;
  if (selection?.from !== UNFOUND_LIB) return undefined;
  return selection.path.every((name) => name !== undefined) ? selection.path : undefined;
}

/** False for a copy that holds only lib. */
export function hasPackages({ host }: EcosystemEvaluator, root: string): boolean {
  return host.files.kindOf(join(root, "pkgs", "top-level", "all-packages.nix")) === "file";
}

/** Each nixpkgs that has been asked for, with a folder that uses it. */
export function rootsInUse(evaluator: EcosystemEvaluator): Map<string, string> {
  return evaluator.remember(rootsInUse, undefined, () => new Map<string, string>());
}
