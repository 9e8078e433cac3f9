import { join } from "node:path";
import { applyAll } from "../../evaluator/apply";
import { type Attrs, attrsOf, LayeredAttrs, lazyAttrs } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { asList } from "../../evaluator/operators";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { labelled, nativeOf, pathOf, setOf, UNKNOWN, type Value } from "../../evaluator/values";
import { nixpkgsLib, nixpkgsRoot } from "../nixpkgs/root";
import { callPackageIn, callPackagesIn } from "./calls";
import { foldersIn, layoutAt, ownPackageRoot } from "./layouts";
import { unlessAmbiguous } from "./meta";
import { overlaid } from "./overlays";
import { pythonMember } from "./python";
import { calledByName, type PackageTree, rustPlatformOf, stdenvOf } from "./scopes";
import { packageTable } from "./tables";

/** Files whose bindings `stage.nix` adds, in old and new releases. They give way to `by-name`. */
const LESSER_TABLES = [
  "build-support/trivial-builders/default.nix",
  "build-support/trivial-builders.nix",
  "stdenv/adapters.nix",
];
/** The same packages for another platform or C library. */
const VARIANTS =
  `pkgs buildPackages targetPackages __splicedPackages pkgsBuildBuild pkgsBuildHost pkgsBuildTarget
  pkgsHostHost pkgsHostTarget pkgsTargetTarget pkgsStatic pkgsMusl pkgsLLVM pkgsi686Linux`.split(/\s+/);

/** The `pkgs` that files in a folder mean. */
export function packageSet(evaluator: EcosystemEvaluator, folder: string): Value {
  return packagesAt(evaluator, ownPackageRoot(evaluator, folder) ?? nixpkgsRoot(evaluator, folder), folder);
}

/** The `pkgs` of the package set at `root`. `folder` decides which lib it has. */
export function packagesAt(evaluator: EcosystemEvaluator, root: string, folder: string): Value {
  return evaluator.remember(packagesAt, root, () => {
    const layout = layoutAt(evaluator, root);
    const withOverlays = (overlays: readonly Thunk[]): Value =>
      overlaid(evaluator, overlays, layout.isSharded, (pkgs) =>
        membersOf(
          { evaluator, layout, pkgs },
          {
            lib: () => nixpkgsLib(evaluator, folder),
            path: () => pathOf(root),
            extend: () => nativeOf("extend", ["overlay"], (_, more) => withOverlays([...overlays, more])),
            appendOverlays: () =>
              nativeOf("appendOverlays", ["overlays"], (_, more) =>
                withOverlays([...overlays, ...asList(more.force()).items]),
              ),
          },
        ),
      );
    return withOverlays([]);
  });
}

/** nixpkgs builds `pkgs` in stages that cannot be read, so its members are found by where they lie. */
function membersOf(tree: PackageTree, own: Record<string, () => Value>): Attrs {
  const { evaluator, layout, pkgs } = tree;
  const fixed = new Map([...Object.entries(own), ...plumbingOf(tree)]);
  const table = (path: string): Attrs => packageTable(evaluator, path, pkgs);
  const all = table(layout.allPackages);
  const lesser = LESSER_TABLES.map((path) => table(join(layout.base, path)));
  const aliases = table(layout.aliases);

  const find = (name: string): Thunk | undefined => {
    let thunk = all.get(name);
    if (thunk && /^(?:gcc|clang|libcxx|ccache|multi)\w*Stdenv$/.test(name)) return members.get("stdenv");
    thunk ??= calledByName(tree, pkgs, name, layout.fileOf(name));
    for (const other of [...lesser, aliases]) thunk ??= other.get(name);
    // Without nixpkgs' files, our note is still worth having.
    return thunk ?? (evaluator.host.catalog.find("pkgs", name) ? evaluator.ready(UNKNOWN) : undefined);
  };
  const make = (name: string): Thunk | undefined => {
    const compute = fixed.get(name);
    if (compute) return evaluator.later(compute);
    // The evaluator asks every set for these, and that must cost no file.
    const thunk = name.startsWith("__") || name === "outPath" ? undefined : find(name);
    return (
      thunk &&
      evaluator.later(() => labelled(name, pythonMember(tree, name, thunk) ?? unlessAmbiguous(thunk.force())))
    );
  };
  // Aliases are on their way out, so they are not offered.
  const namesStarting = (prefix: string): string[] => [
    ...fixed.keys(),
    ...evaluator.host.catalog
      .list("pkgs")
      .flatMap(({ paths }) => paths.filter((path) => !path.includes("."))),
    ...[all, ...lesser].flatMap((attrs) => attrs.names()),
    ...layout.shelvesFor(prefix).flatMap((shelf) => foldersIn(evaluator, shelf)),
  ];
  const members = lazyAttrs(make, () => [...new Set(namesStarting(""))], false);
  return { ...members, namesStarting };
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
    callPackage: labelled("callPackage", callPackageIn(pkgs)),
    callPackages: callPackagesIn(pkgs),
    newScope,
    "makeScopeWithSplicing'": nativeOf("makeScopeWithSplicing'", ["settings"], (_, settings) =>
      makeScope(evaluator.later(() => selectName(settings.force(), "f"))),
    ),
  };
  return [
    ...Object.entries(values).map(([name, value]): [string, () => Value] => [name, () => value]),
    ["stdenv", () => labelled("stdenv", stdenvOf(tree))],
    ["stdenvNoCC", () => labelled("stdenvNoCC", stdenvOf(tree))],
    ["rustPlatform", () => rustPlatformOf(tree)],
  ];
}
