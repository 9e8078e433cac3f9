import { join } from "node:path";
import { apply, applyAll } from "../../evaluator/apply";
import { type Attrs, attrsOf, layered, lazyAttrs } from "../../evaluator/attrs";
import { asList } from "../../evaluator/operators";
import { selectName } from "../../evaluator/select";
import type { Thunk } from "../../evaluator/thunk";
import { knownString, pathOf, setOf, UNKNOWN, type Value } from "../../evaluator/values";
import { callFile, type PackageTree } from "./scopes";

/** nixpkgs offers the extensions that run on one of the newest few releases of GNOME. */
const SHELL_RELEASES = 3;

/**
 * `gnomeExtensions`, or undefined where its index is missing. nixpkgs makes every extension for each
 * release of GNOME to learn their names, which takes more steps than a question has.
 */
export function gnomeExtensionsOf(tree: PackageTree): Value | undefined {
  const { evaluator, paths, pkgs } = tree;
  const pathTo = (name: string): string => join(paths.base, "desktops", "gnome", "extensions", name);
  if (evaluator.host.files.kindOf(pathTo("extensions.json")) !== "file") return undefined;
  const builtin = (name: string, argument: Value): Value =>
    applyAll(
      evaluator,
      selectName(evaluator.globals.get("builtins")?.force() ?? UNKNOWN, name),
      evaluator.ready(argument),
    );
  const index = asList(builtin("fromJSON", builtin("readFile", pathOf(pathTo("extensions.json"))))).items.map(
    (item) => item.force(),
  );
  const releasesOf = (entry: Value): Attrs => attrsOf(evaluator, selectName(entry, "shell_version_map"));
  const releases = [...new Set(index.flatMap((entry) => releasesOf(entry).names()))]
    .sort((a, b) => Number(b) - Number(a))
    .slice(0, SHELL_RELEASES);
  const renames = attrsOf(evaluator, evaluator.importPath(pathTo("extensionRenames.nix")));
  const manual = attrsOf(evaluator, callFile(tree, pkgs, pathTo("manuallyPackaged.nix")));

  const byName = new Map<string, () => Value>();
  const add = (uuid: string, slug: Value, make: () => Value): void => {
    const name = knownString(renames.get(uuid)?.force() ?? slug);
    if (name !== undefined) byName.set(name, make);
  };
  for (const entry of index) {
    const uuid = knownString(selectName(entry, "uuid")) ?? "";
    const release = releases.map((name) => releasesOf(entry).get(name)).find(Boolean);
    if (!release || manual.get(uuid)) continue;
    add(uuid, selectName(entry, "pname"), () =>
      apply(
        evaluator,
        callFile(tree, pkgs, pathTo("buildGnomeExtension.nix")),
        evaluator.ready(layered(evaluator, [entry, release.force()])),
      ),
    );
  }
  for (const uuid of manual.names()) {
    const extension = selectName(setOf(manual), uuid);
    add(uuid, selectName(extension, "extensionPortalSlug"), () => extension);
  }
  const member = (name: string): Thunk | undefined => {
    const make = byName.get(name);
    return make && evaluator.later(make);
  };
  return setOf(lazyAttrs(member, () => [...byName.keys()], false));
}
