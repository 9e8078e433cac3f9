import { dirname, join, sep } from "node:path";
import type { SyntaxFile } from "../../syntax/tree";
import { type Attrs, lazyAttrs } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import { record } from "../evaluation/primitives/control";
import { nativeOf, pathOf, setOf, type Value } from "../evaluation/values";
import { configured } from "./package-overlays";
import { packagesAt } from "./packages";

/** Where nixpkgs is taken to be when none is found, so that `import <nixpkgs>` still means it. */
const NOWHERE = join(sep, "<nixpkgs>");

export function nixpkgsRoot(evaluator: Evaluator, folder: string): string {
  const root = evaluator.host.nixpkgsFor(folder) ?? NOWHERE;
  rootsInUse(evaluator).set(root, folder);
  return root;
}

export function nixpkgsLib(evaluator: Evaluator, folder: string): Value {
  return evaluator.importPath(join(nixpkgsRoot(evaluator, folder), "lib"));
}

export function liesInNixpkgs(evaluator: Evaluator, folder: string): boolean {
  return (folder + sep).startsWith(nixpkgsRoot(evaluator, folder) + sep);
}

/** nixpkgs as a flake input. Its real outputs are built in ways that cannot be read. */
export function nixpkgsFlake(evaluator: Evaluator, folder: string): Value {
  const root = nixpkgsRoot(evaluator, folder);
  const packages = evaluator.later(() => packagesAt(evaluator, root, folder));
  const bySystem: Attrs = {
    ...lazyAttrs(
      () => packages,
      () => [],
      false,
    ),
    anyAttribute: packages,
  };
  const lib = evaluator.later(() => nixpkgsLib(evaluator, folder));
  return record(evaluator, { lib, legacyPackages: setOf(bySystem), outPath: pathOf(root) }, false);
}

export function searchPathValue(evaluator: Evaluator, name: string, file: SyntaxFile): Value {
  const [first, ...rest] = name.split("/");
  if (first !== "nixpkgs") return pathOf(evaluator.host.searchPath(name));
  return pathOf(join(nixpkgsRoot(evaluator, dirname(file.path)), ...rest));
}

/** The value of a file that cannot be read for what it is: nixpkgs' entry point, or a lib not found. */
export function standInFor(evaluator: Evaluator, file: string): Value | undefined {
  if (file === join(NOWHERE, "lib")) return absentLib(evaluator);
  const root = file.endsWith(`${sep}default.nix`) ? dirname(file) : file;
  const isEntry =
    rootsInUse(evaluator).has(root) ||
    evaluator.host.files.kindOf(join(root, "pkgs", "top-level", "all-packages.nix"));
  if (!isEntry) return undefined;
  const folder = rootsInUse(evaluator).get(root) ?? root;
  return nativeOf("nixpkgs", ["settings"], (_, settings) =>
    configured(evaluator, packagesAt(evaluator, root, folder), settings.force()),
  );
}

/** Its members remember their path, so that a hover can say what is lacking. */
function absentLib(evaluator: Evaluator): Value {
  const attrs = lazyAttrs(
    (name) => (name.startsWith("__") ? undefined : evaluator.ready({ kind: "unknown", libPath: [name] })),
    () => [],
    false,
  );
  return setOf({ ...attrs, isDoubtful: () => true });
}

/** Each nixpkgs that has been asked for, with a folder that uses it. */
function rootsInUse(evaluator: Evaluator): Map<string, string> {
  return evaluator.remember(rootsInUse, undefined, () => new Map<string, string>());
}
