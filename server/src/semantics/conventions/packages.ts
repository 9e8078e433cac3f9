import { dirname, join } from "node:path";
import { BUILDER_NOTES } from "../catalog/builders";
import { applyAll } from "../evaluation/apply";
import { type Attrs, attrsOf, LayeredAttrs, lazyAttrs } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import { asList } from "../evaluation/operators";
import { selectName } from "../evaluation/select";
import type { Thunk } from "../evaluation/thunk";
import { nativeOf, pathOf, setOf, UNKNOWN, type Value } from "../evaluation/values";
import { nixpkgsLib, nixpkgsRoot } from "./nixpkgs";
import { callPackageIn, callPackagesIn } from "./package-calls";
import {
  callFile,
  FOLDER_NAME,
  foldersIn,
  marked,
  type PackageTree,
  pythonPackagesOf,
  rustPlatformOf,
  stdenvOf,
  withPythonPackages,
} from "./package-scopes";
import { packageTable } from "./package-tables";

/** Files whose bindings `stage.nix` adds, in both layouts. They give way to `by-name`, unlike `all-packages.nix`. */
const LESSER_TABLES = [
  "build-support/trivial-builders/default.nix",
  "build-support/trivial-builders.nix",
  "stdenv/adapters.nix",
];
/** The same packages for another platform or C library. */
const VARIANTS =
  `pkgs buildPackages targetPackages __splicedPackages pkgsBuildBuild pkgsBuildHost pkgsBuildTarget
  pkgsHostHost pkgsHostTarget pkgsTargetTarget pkgsStatic pkgsMusl pkgsLLVM pkgsi686Linux`.split(/\s+/);

/** `pkgs`. nixpkgs builds it in stages that cannot be read, so its members are found by where they lie. */
export function packageSet(evaluator: Evaluator, folder: string): Value {
  const root = ownPackageRoot(evaluator, folder) ?? nixpkgsRoot(evaluator, folder);
  return evaluator.remember(packageSet, root, () => {
    const make = (name: string): Thunk | undefined => {
      const compute = fixed.get(name);
      return compute ? evaluator.later(compute) : packages.get(name);
    };
    const pkgs: Attrs = lazyAttrs(make, () => [...new Set([...fixed.keys(), ...packages.names()])], false);
    const tree = { evaluator, folder: join(root, "pkgs"), pkgs };
    const fixed = new Map<string, () => Value>([
      ["lib", (): Value => nixpkgsLib(evaluator, folder)],
      ["path", (): Value => pathOf(root)],
      ...plumbingOf(tree),
    ]);
    const packages = packagesIn(tree);
    const namesStarting = (prefix: string): string[] => [...fixed.keys(), ...packages.namesStarting(prefix)];
    const isLarge = evaluator.host.files.kindOf(join(tree.folder, "by-name")) === "directory";
    return setOf(isLarge ? { ...pkgs, namesStarting } : pkgs);
  });
}

/** A project with its own `stdenv` is a package set itself, and nixpkgs' packages are not the ones it means. */
function ownPackageRoot(evaluator: Evaluator, folder: string): string | undefined {
  return evaluator.remember(ownPackageRoot, folder, () => {
    const hasStdenv = ["stdenv", "pkgs/stdenv"].some((path) =>
      evaluator.host.files.kindOf(join(folder, path, "generic", "make-derivation.nix")),
    );
    if (hasStdenv) return folder;
    return dirname(folder) === folder ? undefined : ownPackageRoot(evaluator, dirname(folder));
  });
}

/** The packages and builders, each from the first place that has its name. */
function packagesIn(tree: PackageTree): Attrs & Required<Pick<Attrs, "namesStarting">> {
  const { evaluator, folder, pkgs } = tree;
  const table = (path: string): Attrs => packageTable(evaluator, join(folder, path), pkgs);
  const all = table("top-level/all-packages.nix");
  const lesser = LESSER_TABLES.map(table);
  const aliases = table("top-level/aliases.nix");

  const find = (name: string): Thunk | undefined => {
    let thunk = all.get(name);
    if (thunk && /^python3\d*Packages$/.test(name)) return evaluator.later(() => pythonPackagesOf(tree));
    if (thunk && /^(?:gcc|clang|libcxx|ccache|multi)\w*Stdenv$/.test(name)) return pkgs.get("stdenv");
    thunk ??= byName(tree, name);
    for (const other of [...lesser, aliases]) thunk ??= other.get(name);
    // Without nixpkgs' files, our note is still worth having.
    return thunk ?? (BUILDER_NOTES.get(name)?.isTopLevel ? evaluator.ready(UNKNOWN) : undefined);
  };
  const get = (name: string): Thunk | undefined => {
    const thunk = name.startsWith("__") ? undefined : find(name);
    const adapted = (value: Value): Value =>
      /^python3\d*$/.test(name) ? withPythonPackages(tree, value) : value;
    return thunk && evaluator.later(() => marked(name, adapted(thunk.force())));
  };
  // Aliases are on their way out, so they are not offered.
  const namesStarting = (prefix: string): string[] => [
    ...[all, ...lesser].flatMap((attrs) => attrs.names()),
    ...foldersIn(evaluator, join(folder, "by-name"))
      .filter((shard) => shard.startsWith(shardOf(prefix)))
      .flatMap((shard) => foldersIn(evaluator, join(folder, "by-name", shard))),
  ];
  return { get, names: () => namesStarting(""), namesStarting, complete: false };
}

function byName(tree: PackageTree, name: string): Thunk | undefined {
  const { evaluator, folder, pkgs } = tree;
  const path = join("by-name", shardOf(name), name, "package.nix");
  const exists =
    FOLDER_NAME.test(name) &&
    evaluator.host.files.kindOf(join(folder, "by-name")) &&
    evaluator.host.files.kindOf(join(folder, path)) === "file";
  return exists ? evaluator.later(() => callFile(tree, pkgs, path)) : undefined;
}

function shardOf(name: string): string {
  return name.slice(0, 2).toLowerCase();
}

/** The members that come from nixpkgs' bootstrap and its splicing of platforms. */
function plumbingOf(tree: PackageTree): [string, () => Value][] {
  const { evaluator, pkgs } = tree;
  const self = evaluator.ready(setOf(pkgs));
  const newScope = nativeOf("newScope", ["extra"], (_, extra) =>
    callPackageIn(new LayeredAttrs(evaluator, [pkgs, attrsOf(evaluator, extra.force())])),
  );
  const makeScope = (members: Thunk): Value =>
    applyAll(
      evaluator,
      selectName(selectName(setOf(pkgs), "lib"), "makeScope"),
      evaluator.ready(newScope),
      members,
    );
  const anyPlatform = lazyAttrs(
    (name) => (name.startsWith("__") ? undefined : self),
    () => [],
    false,
  );
  const values: Record<string, Value> = {
    ...Object.fromEntries(VARIANTS.map((name) => [name, setOf(pkgs)])),
    pkgsCross: setOf({ ...anyPlatform, anyAttribute: self }),
    config: UNKNOWN,
    overlays: UNKNOWN,
    callPackage: marked("callPackage", callPackageIn(pkgs)),
    callPackages: callPackagesIn(pkgs),
    newScope,
    extend: nativeOf("extend", ["overlay"], (_, overlay) => extended(evaluator, pkgs, [overlay])),
    appendOverlays: nativeOf("appendOverlays", ["overlays"], (_, overlays) =>
      extended(evaluator, pkgs, asList(overlays.force()).items),
    ),
    "makeScopeWithSplicing'": nativeOf("makeScopeWithSplicing'", ["settings"], (_, settings) =>
      makeScope(evaluator.later(() => selectName(settings.force(), "f"))),
    ),
  };
  return [
    ...Object.entries(values).map(([name, value]): [string, () => Value] => [name, () => value]),
    ["stdenv", () => marked("stdenv", stdenvOf(tree))],
    ["stdenvNoCC", () => marked("stdenvNoCC", stdenvOf(tree))],
    ["rustPlatform", () => rustPlatformOf(tree)],
  ];
}

function extended(evaluator: Evaluator, pkgs: Attrs, overlays: readonly Thunk[]): Value {
  const final: Thunk = evaluator.later(() =>
    setOf(
      overlays.reduce((previous, overlay) => {
        const added = applyAll(evaluator, overlay.force(), final, evaluator.ready(setOf(previous)));
        return new LayeredAttrs(evaluator, [previous, attrsOf(evaluator, added)]);
      }, pkgs),
    ),
  );
  return final.force();
}
