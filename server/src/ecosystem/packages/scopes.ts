import { join } from "node:path";
import { applyAll } from "../../evaluator/apply";
import type { Attrs } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { record } from "../../evaluator/primitives/control";
import type { Thunk } from "../../evaluator/thunk";
import { labelled, pathOf, type Value } from "../../evaluator/values";
import { callPackageIn } from "./calls";
import type { PackagePaths } from "./paths";

/** A `pkgs` as its own files see it, and where its files lie. */
export interface PackageTree {
  readonly evaluator: EcosystemEvaluator;
  readonly paths: PackagePaths;
  readonly pkgs: Attrs;
}

/** What a folder of packages may be called. It also keeps a name from leading out of the tree. */
const FOLDER_NAME = /^(?!__)[\w+-]+$/;

/** The builders of `rustPlatform`, which the real one reaches only by way of the compiler's bootstrap. */
export function rustPlatformOf(tree: PackageTree): Value {
  const builder = (name: string, path: string): Thunk =>
    tree.evaluator.later(() =>
      labelled(
        `rustPlatform.${name}`,
        callFile(tree, tree.pkgs, join(tree.paths.base, "build-support", "rust", path)),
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
