import { dirname, join, sep } from "node:path";
import type { Expr, SyntaxFile } from "../../syntax/tree";
import { type Attrs, lazyAttrs, openSet } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import { record } from "../evaluation/primitives/control";
import { nativeOf, pathOf, setOf, type Value } from "../evaluation/values";
import { declarationOf } from "../declarations";
import { lastNameOf, spineOf } from "../lambdas";
import { configured } from "./package-overlays";
import { packagesAt } from "./packages";

/** Where nixpkgs is taken to be when none is found, so that `import <nixpkgs>` still means it. */
const NOWHERE = join(sep, "<nixpkgs>");

const NIXPKGS_NAME = /^nixpkgs(?:[-_]?(?:stable|unstable|src))?$/i;
const NIXPKGS_ADDRESS = /\/nixpkgs\/(?:archive|tarball)\/|\/nixexprs\.tar|"channel:nix|repo = "nixpkgs"/i;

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
export function nixpkgsFlake(evaluator: Evaluator, folder: string, ownPath?: string): Value {
  const root =
    ownPath !== undefined && hasPackages(evaluator, ownPath) ? ownPath : nixpkgsRoot(evaluator, folder);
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

/** `import source`, where the source is out of reach but is called nixpkgs or has its address. */
export function pinnedNixpkgs(evaluator: Evaluator, callee: Expr): Value | undefined {
  const { head, args } = spineOf(callee);
  const [source] = args;
  if (!source || args.length > 1 || lastNameOf(head) !== "import") return undefined;
  const binding = source.kind === "variable" ? declarationOf(source.name, source)?.parent : undefined;
  const { file, start, end } = binding?.kind === "binding" ? binding.value : source;
  const isNixpkgs =
    NIXPKGS_NAME.test(lastNameOf(source) ?? "") || NIXPKGS_ADDRESS.test(file.text.slice(start, end));
  return isNixpkgs ? standInFor(evaluator, nixpkgsRoot(evaluator, dirname(file.path))) : undefined;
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
  if (!rootsInUse(evaluator).has(root) && !hasPackages(evaluator, root)) return undefined;
  const folder = rootsInUse(evaluator).get(root) ?? root;
  return nativeOf("nixpkgs", ["settings"], (_, settings) =>
    configured(evaluator, packagesAt(evaluator, root, folder), settings.force()),
  );
}

function hasPackages({ host }: Evaluator, root: string): boolean {
  return host.files.kindOf(join(root, "pkgs", "top-level", "all-packages.nix")) === "file";
}

/** Its members remember their path, so that a hover can say what is lacking. */
function absentLib(evaluator: Evaluator): Value {
  return openSet((name) => evaluator.ready({ kind: "unknown", libPath: [name] }));
}

/** Each nixpkgs that has been asked for, with a folder that uses it. */
function rootsInUse(evaluator: Evaluator): Map<string, string> {
  return evaluator.remember(rootsInUse, undefined, () => new Map<string, string>());
}
