import { join } from "node:path";
import { apply } from "../../evaluator/apply";
import { type Attrs, attrsOf, LayeredAttrs, lazyAttrs, tableOf } from "../../evaluator/attrs";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { DATA, labelled, nativeOf, setOf, UNKNOWN, type Value } from "../../evaluator/values";
import { isPython } from "../names";
import { callPackageIn } from "./calls";
import { packagesIn } from "./paths";
import { unlessAmbiguous } from "./meta";
import { calledByName, callFile, type PackageTree } from "./scopes";
import { packageTable } from "./tables";

/** The member of `pkgs` with this name, if it is an interpreter or its packages. All versions share one set. */
export function pythonMember(tree: PackageTree, name: string, written: Thunk): Value | undefined {
  if (!isPython(name)) return undefined;
  // `python27Packages = throw "…";` in the aliases keeps its message, and does not become the shared set.
  if (packageTable(tree.evaluator, tree.paths.allPackages, tree.pkgs).get(name) === undefined) {
    const value = written.force();
    if (value.kind === "failure") return value;
  }
  const modules = tree.evaluator.remember(pythonMember, tree, () => pythonPackagesOf(tree));
  return name.endsWith("Packages") ? modules : interpreterOf(tree, written.force(), modules);
}

/** The real set is reached only by way of the interpreter's bootstrap. */
function pythonPackagesOf(tree: PackageTree): Value {
  const { evaluator, paths, pkgs } = tree;
  const builder = (name: string): Value =>
    labelled(
      `python3Packages.${name}`,
      callFile(tree, scope, join(paths.python.tools, "mk-python-derivation.nix")),
    );
  const same = (name: string): Value => nativeOf(name, ["package"], (_, value) => value.force());
  const fixed = new Map<string, (name: string) => Value>([
    ["buildPythonPackage", builder],
    ["buildPythonApplication", builder],
    ["toPythonApplication", same],
    ["toPythonModule", same],
    ["callPackage", (): Value => labelled("callPackage", callPackageIn(scope))],
    ["python", (): Value => selectName(setOf(pkgs), "python3")],
    ...[
      "newScope",
      "overrideScope",
      "packages",
      "override",
      "overrideDerivation",
      "recurseForDerivations",
    ].map((name) => [name, (): Value => UNKNOWN] as const),
  ]);
  const make = (name: string): Thunk | undefined => {
    const compute = fixed.get(name);
    if (compute) return evaluator.later(() => compute(name));
    if (name.startsWith("__")) return undefined;
    let thunk = table.get(name);
    for (const other of [...helpers, aliases]) thunk ??= other.get(name);
    thunk ??= calledByName(tree, scope, name, join(paths.python.modules, name, "default.nix"));
    return thunk && evaluator.later(() => unlessAmbiguous(thunk.force()));
  };
  const sortedNames = (): (readonly string[])[] => [
    [...fixed.keys()].sort(),
    ...[table, ...helpers].map((each) => each.names()),
    // In nixpkgs, `python-packages.nix` names every package, and a folder of `python-modules` may be only a part
    // of one.
    paths.isSharded ? [] : packagesIn(evaluator, paths.python.modules, false),
  ];
  const attrs = lazyAttrs(make, () => [...new Set(sortedNames().flat())], false);
  const scope: Attrs = new LayeredAttrs(evaluator, [pkgs, attrs]);
  const table = packageTable(evaluator, paths.python.table, scope);
  const aliases = packageTable(evaluator, paths.python.aliases, scope);
  const helpers = ["python-packages-base.nix", "hooks/default.nix"].map((path) =>
    packageTable(evaluator, join(paths.python.tools, path), scope),
  );
  const listsAll = (): boolean =>
    paths.isSharded && [table, aliases, ...helpers].every((each) => each.listsAll?.());
  return setOf({ ...attrs, listsAll, ...(paths.isSharded && { sortedNames }) });
}

function interpreterOf({ evaluator }: PackageTree, python: Value, modules: Value): Value {
  const withPackages = nativeOf("withPackages", ["select"], (_, select) => {
    // In `withPackages (ps: …)`, this call is what tells a hover that `ps` holds Python's packages.
    apply(evaluator, select.force(), evaluator.ready(modules));
    return DATA;
  });
  const added = new Map([
    ["pkgs", evaluator.ready(modules)],
    ["withPackages", evaluator.ready(labelled("python3.withPackages", withPackages))],
  ]);
  const layers = [attrsOf(evaluator, python), tableOf(added)];
  return { ...setOf(new LayeredAttrs(evaluator, layers)), trail: python.trail };
}
