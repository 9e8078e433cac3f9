import { join } from "node:path";
import { ancestorsOf } from "../../syntax/navigate";
import { applyAll } from "../evaluation/apply";
import { type Attrs, attrsOf, LayeredAttrs, lazyAttrs, tableOf } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import { record } from "../evaluation/primitives/control";
import { selectName } from "../evaluation/select";
import type { Thunk } from "../evaluation/thunk";
import { nativeOf, pathOf, setOf, type Value, withStep } from "../evaluation/values";
import { lambdasOf, resultOf } from "../lambdas";
import { bindingIn } from "../members";
import { callPackageIn } from "./package-calls";
import { mkDerivation } from "./package-derivations";

/** A `pkgs`, and the `pkgs` folder of its nixpkgs. */
export interface PackageTree {
  readonly evaluator: Evaluator;
  readonly folder: string;
  readonly pkgs: Attrs;
}

/** What a folder of packages may be called. It also keeps a name from leading out of the tree. */
export const FOLDER_NAME = /^(?!__)[\w-]+$/;

/** The real `stdenv` is the end of a bootstrap. This one builds for the machine that it runs on. */
export function stdenvOf(tree: PackageTree): Value {
  const { evaluator } = tree;
  return evaluator.once(stdenvOf, tree.folder, () => {
    const platform = record(evaluator, {}, false);
    const stdenv: Value = record(
      evaluator,
      {
        mkDerivation: evaluator.later(() => marked("stdenv.mkDerivation", documentedMkDerivation(tree))),
        override: nativeOf("override", ["arguments"], () => stdenv),
        buildPlatform: platform,
        hostPlatform: platform,
        targetPlatform: platform,
      },
      false,
    );
    return stdenv;
  });
}

/** The builders of `rustPlatform`, which the real one reaches only by way of the compiler's bootstrap. */
export function rustPlatformOf(tree: PackageTree): Value {
  const builder = (name: string, path: string): Thunk =>
    tree.evaluator.later(() => marked(name, callFile(tree, tree.pkgs, join("build-support", "rust", path))));
  const builders = {
    buildRustPackage: builder("buildRustPackage", "build-rust-package"),
    importCargoLock: builder("importCargoLock", "import-cargo-lock.nix"),
    fetchCargoVendor: builder("fetchCargoVendor", "fetch-cargo-vendor.nix"),
  };
  return record(tree.evaluator, builders, false);
}

/** `python3Packages`, from the folders of the modules. The file that lists them is huge, and says little more. */
export function pythonPackagesOf(tree: PackageTree): Value {
  const { evaluator, folder, pkgs } = tree;
  const modules = join("development", "python-modules");
  const builder = (name: string): Value =>
    marked(name, callFile(tree, scope, "development/interpreters/python/mk-python-derivation.nix"));
  const same = (name: string): Value => nativeOf(name, ["package"], (_, value) => value.force());
  const fixed = new Map<string, (name: string) => Value>([
    ["buildPythonPackage", builder],
    ["buildPythonApplication", builder],
    ["toPythonApplication", same],
    ["toPythonModule", same],
    ["callPackage", (): Value => callPackageIn(scope)],
  ]);
  const make = (name: string): Thunk | undefined => {
    const compute = fixed.get(name);
    if (compute) return evaluator.later(() => compute(name));
    const path = join(modules, name, "default.nix");
    const exists = FOLDER_NAME.test(name) && evaluator.host.files.kindOf(join(folder, path)) === "file";
    return exists ? evaluator.later(() => callFile(tree, scope, path)) : undefined;
  };
  const names = (): string[] => [...fixed.keys(), ...foldersIn(evaluator, join(folder, modules))];
  const attrs = lazyAttrs(make, names, false);
  const scope: Attrs = new LayeredAttrs(evaluator, [pkgs, attrs]);
  return setOf(attrs);
}

/** An interpreter whose `pkgs` is `python3Packages`. */
export function withPythonPackages({ evaluator, pkgs }: PackageTree, python: Value): Value {
  const modules = evaluator.later(() => selectName(setOf(pkgs), "python3Packages"));
  const layers = [attrsOf(evaluator, python), tableOf(new Map([["pkgs", modules]]))];
  return { ...setOf(new LayeredAttrs(evaluator, layers)), trail: python.trail };
}

/** `callPackage path { }`, for a path below the tree's folder. */
export function callFile({ evaluator, folder }: PackageTree, scope: Attrs, path: string): Value {
  const args = [pathOf(join(folder, path)), record(evaluator, {})].map((value) => evaluator.ready(value));
  return applyAll(evaluator, callPackageIn(scope), ...args);
}

/** Says on a value's trail which member of `pkgs` it is. */
export function marked(name: string, value: Value): Value {
  return withStep(value, { kind: "package", name });
}

export function foldersIn(evaluator: Evaluator, path: string): string[] {
  return evaluator.remember(foldersIn, path, () =>
    [...(evaluator.host.files.list(path) ?? [])]
      .filter(([, kind]) => kind === "directory")
      .map(([name]) => name),
  );
}

/** Our `mkDerivation` with the name, and so the doc, of the real one. In older releases that is the whole file. */
function documentedMkDerivation({ evaluator, folder }: PackageTree): Value {
  const file = evaluator.host.syntaxOf(join(folder, "stdenv", "generic", "make-derivation.nix"));
  if (!file) return mkDerivation;
  const result = resultOf(lambdasOf(file.root).at(-1)?.body ?? file.root);
  for (const scope of [result, ...ancestorsOf(result)]) {
    const binding =
      scope.kind === "let" || scope.kind === "set" ? bindingIn(scope, "mkDerivation") : undefined;
    const name = binding?.path[0];
    if (name) return withStep(mkDerivation, { kind: "name", name });
  }
  return withStep(mkDerivation, { kind: "file", file });
}
