import { join } from "node:path";
import { apply } from "../../evaluator/apply";
import {
  type Attrs,
  attrsOf,
  isSpecialAttribute,
  LayeredAttrs,
  lazyAttrs,
  tableOf,
} from "../../evaluator/attrs";
import { asList } from "../../evaluator/operators";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { labelled, nativeOf, pathOf, setOf, UNKNOWN, type Value } from "../../evaluator/values";
import type { EcosystemEvaluator } from "../host";
import { isOtherStdenv } from "../names";
import { nixpkgsLib } from "../nixpkgs/root";
import { callPackageIn, callPackagesIn } from "./calls";
import { defaultConfigOf } from "./config";
import { gnomeExtensionsOf } from "./gnome";
import { type PackagePaths, packagePathsAt, packageRoot, packagesIn } from "./paths";
import { unlessAmbiguous } from "./meta";
import { overlaid } from "./overlays";
import { pythonMember } from "./python";
import { calledByName, type PackageTree, rustPlatformOf } from "./scopes";
import { stdenvOf } from "./stdenv";
import { packageTable } from "./tables";

/** Files whose bindings `stage.nix` adds, in old and new releases. They give way to `by-name`. */
const LESSER_TABLES = [
  "build-support/trivial-builders/default.nix",
  "build-support/trivial-builders.nix",
  "stdenv/adapters.nix",
];
/** The same packages for another platform or C library. `variants.nix` has more. */
const VARIANTS =
  `pkgs buildPackages targetPackages __splicedPackages pkgsBuildBuild pkgsBuildHost pkgsBuildTarget
  pkgsHostHost pkgsHostTarget pkgsTargetTarget pkgsStatic pkgsMusl pkgsLLVM pkgsi686Linux pkgsLinux
  pkgsx86_64Darwin pkgsExtraHardening`.split(/\s+/);

type PackageMembers = Record<string, () => Value>;

/** The `pkgs` that files in a folder mean. */
export function packageSet(evaluator: EcosystemEvaluator, folder: string): Value {
  return packagesAt(evaluator, packageRoot(evaluator, folder), folder);
}

/** The `pkgs` of the package set at `root`. `folder` decides which lib it has. */
export function packagesAt(evaluator: EcosystemEvaluator, root: string, folder: string): Value {
  return evaluator.remember(packagesAt, root, () => {
    const paths = packagePathsAt(evaluator, root);
    const withOverlays = (overlays: readonly Thunk[]): Value =>
      overlaid(evaluator, overlays, paths.isSharded, (final) =>
        membersOf(treeOf(evaluator, paths, final), final, {
          lib: () => nixpkgsLib(evaluator, folder),
          path: () => pathOf(root),
          extend: () => nativeOf("extend", ["overlay"], (_, more) => withOverlays([...overlays, more])),
          appendOverlays: () =>
            nativeOf("appendOverlays", ["overlays"], (_, more) =>
              withOverlays([...overlays, ...asList(more.force()).items]),
            ),
        }),
      );
    return withOverlays([]);
  });
}

/** nixpkgs' own files see this machine and the default `config`, so that their choices can be followed. */
function treeOf(evaluator: EcosystemEvaluator, paths: PackagePaths, final: Attrs): PackageTree {
  const self = evaluator.later(() => setOf(tree.pkgs));
  const stdenv = evaluator.later(() => stdenvOf(tree, "this"));
  const decided = new Map([
    ...VARIANTS.map((name) => [name, self] as const),
    ...["stdenv", "stdenvNoCC"].map(
      (name) => [name, evaluator.later(() => labelled(name, stdenv.force()))] as const,
    ),
    ["config", evaluator.later(() => defaultConfigOf(tree))],
  ]);
  const tree: PackageTree = {
    evaluator,
    paths,
    pkgs: new LayeredAttrs(evaluator, [final, tableOf(decided)]),
  };
  return tree;
}

/** nixpkgs builds `pkgs` in stages that cannot be read, so its members are found by where they lie. */
function membersOf(tree: PackageTree, final: Attrs, own: PackageMembers): Attrs {
  const { evaluator, paths, pkgs } = tree;
  const fixed = new Map(Object.entries({ ...own, ...plumbingOf(tree, final) }));
  const table = (...path: string[]): Attrs => packageTable(evaluator, join(...path), pkgs);
  const all = table(paths.allPackages);
  const lesser = [...LESSER_TABLES.map((path) => table(paths.base, path)), table(paths.stages, "splice.nix")];
  const variants = table(paths.stages, "variants.nix");
  // Aliases are for users, so `pkgs.system` is no more decided than their `stdenv`.
  const aliases = packageTable(evaluator, paths.aliases, final);

  const find = (name: string): Thunk | undefined => {
    let thunk = all.get(name);
    if (thunk && isOtherStdenv(name)) return members.get("stdenv");
    thunk ??= calledByName(tree, pkgs, name, paths.fileOf(name));
    for (const other of lesser) thunk ??= other.get(name);
    thunk ??= (variants.get(name) && members.get("pkgs")) ?? aliases.get(name);
    // Without nixpkgs' files, our note is still worth having.
    return (
      thunk ??
      (!paths.isSharded && evaluator.host.catalog.find("pkgs", name) ? evaluator.ready(UNKNOWN) : undefined)
    );
  };
  const make = (name: string): Thunk | undefined => {
    const compute = fixed.get(name);
    if (compute) return evaluator.later(compute);
    // The evaluator asks every set for `__functor` and its like, and no file should be read for those.
    const thunk = isSpecialAttribute(name) ? undefined : find(name);
    const read = (written: Thunk): Value =>
      pythonMember(tree, name, written) ??
      (name === "gnomeExtensions" ? gnomeExtensionsOf(tree) : undefined) ??
      unlessAmbiguous(written.force());
    return thunk && evaluator.later(() => labelled(name, read(thunk)));
  };
  const noted = (): string[] =>
    paths.isSharded
      ? []
      : evaluator.host.catalog
          .list("pkgs")
          .flatMap((note) => note.paths.filter((path) => !path.includes(".")));
  // Aliases are on their way out, so they are not offered.
  const sortedNames = (): (readonly string[])[] => [
    [...fixed.keys(), ...noted()].sort(),
    ...[all, ...lesser, variants].map((attrs) => attrs.names()),
    packagesIn(evaluator, paths.byName, paths.isSharded),
  ];
  const members = lazyAttrs(make, () => [...new Set(sortedNames().flat())], false);
  // A project with its own `stdenv` may have packages anywhere.
  const listsAll = (): boolean => paths.isSharded && [all, aliases].every((attrs) => attrs.listsAll?.());
  return { ...members, sortedNames, listsAll };
}

/** The members that come from nixpkgs' bootstrap and its splicing of platforms. */
function plumbingOf(tree: PackageTree, final: Attrs): PackageMembers {
  const { evaluator, paths, pkgs } = tree;
  const self = evaluator.ready(setOf(final));
  const anyPlatform = lazyAttrs(
    (name) => (name.startsWith("__") ? undefined : self),
    () => [],
    false,
  );
  return {
    ...Object.fromEntries(VARIANTS.map((name) => [name, () => setOf(final)])),
    pkgsCross: () => setOf({ ...anyPlatform, anyAttribute: self }),
    config: () => UNKNOWN,
    overlays: () => UNKNOWN,
    _internalCallByNamePackageFile: () => UNKNOWN,
    callPackage: () => labelled("callPackage", callPackageIn(pkgs)),
    callPackages: () => callPackagesIn(pkgs),
    newScope: () =>
      nativeOf("newScope", ["extra"], (_, extra) =>
        callPackageIn(new LayeredAttrs(evaluator, [pkgs, attrsOf(evaluator, extra.force())])),
      ),
    stdenv: () => labelled("stdenv", stdenvOf(tree, "any")),
    stdenvNoCC: () => labelled("stdenvNoCC", stdenvOf(tree, "any")),
    stdenvAdapters: () => setOf(packageTable(evaluator, join(paths.base, "stdenv", "adapters.nix"), pkgs)),
    rustPlatform: () => rustPlatformOf(tree),
    ...(evaluator.host.files.kindOf(paths.allPackages)
      ? {}
      : { "makeScopeWithSplicing'": () => plainScopeMaker(tree) }),
  };
}

/** Where nixpkgs is only its lib, a scope is still made, without the other platforms. */
function plainScopeMaker({ evaluator, pkgs }: PackageTree): Value {
  const member = (...path: string[]): Thunk => evaluator.later(() => path.reduce(selectName, setOf(pkgs)));
  return nativeOf("makeScopeWithSplicing'", ["settings"], (_, settings) => {
    const withNewScope = apply(evaluator, member("lib", "makeScope").force(), member("newScope"));
    return apply(
      evaluator,
      withNewScope,
      evaluator.later(() => selectName(settings.force(), "f")),
    );
  });
}
