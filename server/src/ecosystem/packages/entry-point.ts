import { dirname, sep } from "node:path";
import { valueAt } from "../../evaluator/in-place";
import { likeliest, nativeOf, type Value } from "../../evaluator/values";
import { declarationOf } from "../../syntax/declarations";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import type { Apply, Expr } from "../../syntax/tree";
import type { EcosystemEvaluator } from "../host";
import { isNixpkgsSource } from "../names";
import { hasPackages, nixpkgsRoot, rootsInUse } from "../nixpkgs/root";
import { configured } from "./overlays";
import { packagesAt } from "./package-set";

export const NIXPKGS_ADDRESS =
  /\/nixpkgs\/(?:archive|tarball)\/|\/nixexprs\.tar|"channel:nix|repo = "nixpkgs"/i;

/** What `import path` gives where the path is a nixpkgs. The real function bootstraps a compiler before it gives `pkgs`. */
export function nixpkgsFunctionAt(evaluator: EcosystemEvaluator, path: string): Value | undefined {
  const root = path.endsWith(`${sep}default.nix`) ? dirname(path) : path;
  if (!rootsInUse(evaluator).has(root) && !hasPackages(evaluator, root)) return undefined;
  const folder = rootsInUse(evaluator).get(root) ?? root;
  return nativeOf("nixpkgs", ["settings"], (_, settings) =>
    configured(evaluator, packagesAt(evaluator, root, folder), settings.force()),
  );
}

/** `import nixpkgs { … }` */
export function isNixpkgsCall(evaluator: EcosystemEvaluator, { callee }: Apply): boolean {
  if (lastNameOf(spineOf(callee).head) !== "import") return false;
  const found = likeliest(valueAt(evaluator, callee));
  return found.kind === "native"
    ? found.name === "nixpkgs"
    : found.kind === "unknown" && !!pinnedNixpkgs(evaluator, callee);
}

/** `import source`, where the source is out of reach but is called nixpkgs or has its address. */
export function pinnedNixpkgs(evaluator: EcosystemEvaluator, callee: Expr): Value | undefined {
  const { head, args } = spineOf(callee);
  const [source] = args;
  if (!source || args.length > 1 || lastNameOf(head) !== "import") return undefined;
  const binding = source.kind === "variable" ? declarationOf(source.name, source)?.parent : undefined;
  const { file, start, end } = binding?.kind === "binding" ? binding.value : source;
  const isNixpkgs =
    isNixpkgsSource(lastNameOf(source) ?? "") || NIXPKGS_ADDRESS.test(file.text.slice(start, end));
  return isNixpkgs ? nixpkgsFunctionAt(evaluator, nixpkgsRoot(evaluator, dirname(file.path))) : undefined;
}
