import { join } from "node:path";
import { ancestorsOf } from "../../syntax/navigate";
import { applyAll } from "../../evaluator/apply";
import type { Attrs } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { record } from "../../evaluator/primitives/control";
import type { Thunk } from "../../evaluator/thunk";
import { labelled, nativeOf, pathOf, type Value, withStep } from "../../evaluator/values";
import { bodyOf } from "../../syntax/lambdas";
import { bindingIn } from "../../syntax/members";
import { callPackageIn } from "./calls";
import { mkDerivation } from "./derivations";
import type { PackageLayout } from "./layouts";

/** A `pkgs`, and where its files lie. */
export interface PackageTree {
  readonly evaluator: EcosystemEvaluator;
  readonly layout: PackageLayout;
  readonly pkgs: Attrs;
}

/** What a folder of packages may be called. It also keeps a name from leading out of the tree. */
const FOLDER_NAME = /^(?!__)[\w-]+$/;

/** The real `stdenv` is the end of a bootstrap. This one builds for a platform that is not known. */
export function stdenvOf(tree: PackageTree): Value {
  const { evaluator } = tree;
  return evaluator.once(stdenvOf, tree.layout, () => {
    const platform = record(evaluator, {}, false);
    const stdenv: Value = record(
      evaluator,
      {
        mkDerivation: evaluator.later(() => labelled("stdenv.mkDerivation", documentedMkDerivation(tree))),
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
    tree.evaluator.later(() =>
      labelled(
        `rustPlatform.${name}`,
        callFile(tree, tree.pkgs, join(tree.layout.base, "build-support", "rust", path)),
      ),
    );
  const builders = {
    buildRustPackage: builder("buildRustPackage", "build-rust-package"),
    importCargoLock: builder("importCargoLock", "import-cargo-lock.nix"),
    fetchCargoVendor: builder("fetchCargoVendor", "fetch-cargo-vendor.nix"),
  };
  return record(tree.evaluator, builders, false);
}

/** The package in a folder of its name, if the file is there. */
export function calledByName(tree: PackageTree, scope: Attrs, name: string, path: string): Thunk | undefined {
  const { evaluator } = tree;
  const exists = FOLDER_NAME.test(name) && evaluator.host.files.kindOf(path) === "file";
  return exists ? evaluator.later(() => callFile(tree, scope, path)) : undefined;
}

/** `callPackage path { }` */
export function callFile({ evaluator }: PackageTree, scope: Attrs, path: string): Value {
  const args = [pathOf(path), record(evaluator, {})].map((value) => evaluator.ready(value));
  return applyAll(evaluator, callPackageIn(scope), ...args);
}

/** Our `mkDerivation` with the name, and so the doc, of the real one. In older releases that is the whole file. */
function documentedMkDerivation({ evaluator, layout }: PackageTree): Value {
  const file = evaluator.host.syntaxOf(join(layout.base, "stdenv", "generic", "make-derivation.nix"));
  if (!file) return mkDerivation;
  const result = bodyOf(file.root);
  for (const scope of [result, ...ancestorsOf(result)]) {
    const binding =
      scope.kind === "let" || scope.kind === "set" ? bindingIn(scope, "mkDerivation") : undefined;
    const name = binding?.path[0];
    if (name) return withStep(mkDerivation, { kind: "name", name });
  }
  return withStep(mkDerivation, { kind: "file", file });
}
