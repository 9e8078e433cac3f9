// Where NixOS, home-manager, nix-darwin and flake-parts are, and what each gives its modules.
import { dirname, join, relative, sep } from "node:path";
import { apply } from "../../evaluator/apply";
import { record } from "../../evaluator/primitives/control";
import { listOf, pathOf, UNKNOWN, type Value } from "../../evaluator/values";
import { foldersUpFrom } from "../../text/paths";
import { nearestFlake } from "../flakes/inputs";
import type { EcosystemEvaluator } from "../host";
import { nixpkgsLib, nixpkgsRoot } from "../nixpkgs/root";
import type { ModuleSystem, SystemKind } from "./model";

/** For each system, the file or folder that lists its modules, a file that marks it, and its name in a search path. */
const LANDMARKS = {
  nixos: { list: "nixos/modules/module-list.nix", mark: "lib/default.nix", channel: "nixpkgs" },
  "home-manager": {
    list: "modules/modules.nix",
    mark: "modules/lib/stdlib-extended.nix",
    channel: "home-manager",
  },
  "nix-darwin": { list: "modules/module-list.nix", mark: "modules/launchd/default.nix", channel: "darwin" },
  "flake-parts": { list: "modules", mark: "modules/perSystem.nix", channel: "flake-parts" },
} as const;

/** The copy of a system that a folder uses: the one that it lies in, a flake input, or a channel. */
export function systemFor(
  evaluator: EcosystemEvaluator,
  kind: SystemKind | undefined,
  folder: string,
): ModuleSystem | undefined {
  if (kind === undefined || kind === "other") return undefined;
  const { host } = evaluator;
  return evaluator.remember(systemFor, `${kind} ${folder}`, () => {
    const flake = kind === "nixos" ? undefined : nearestFlake(evaluator, host.userFolderOf(folder));
    const inputs = flake === undefined ? [] : [...(host.flakeInputs(flake)?.values() ?? [])];
    const isRoot = (path: string | undefined): boolean => path !== undefined && holds(evaluator, kind, path);
    const root =
      kind === "nixos"
        ? [nixpkgsRoot(evaluator, folder)].find(isRoot)
        : ([...foldersUpFrom(folder), ...inputs.map(({ path }) => path)].find(isRoot) ??
          [host.searchPath(LANDMARKS[kind].channel)].find(isRoot));
    return root === undefined ? undefined : { kind, root, user: folder };
  });
}

/** The system whose own modules a file lists. */
export function systemListedBy(evaluator: EcosystemEvaluator, path: string): ModuleSystem | undefined {
  const kind = (["nixos", "home-manager", "nix-darwin"] as const).find((each) =>
    path.endsWith(join(LANDMARKS[each].list)),
  );
  const system = systemFor(evaluator, kind, dirname(path));
  return kind && system && join(system.root, LANDMARKS[kind].list) === path ? system : undefined;
}

/** The list of a system's own modules. */
export function moduleListOf(evaluator: EcosystemEvaluator, system: ModuleSystem): Value {
  if (system.kind === "other") return UNKNOWN;
  const path = join(system.root, LANDMARKS[system.kind].list);
  if (system.kind === "flake-parts") {
    const names = [...(evaluator.host.files.list(path)?.keys() ?? [])].filter((name) =>
      name.endsWith(".nix"),
    );
    return listOf(names.map((name) => evaluator.ready(pathOf(join(path, name)))));
  }
  const list = evaluator.importPath(path);
  if (list.kind !== "closure") return list;
  // home-manager borrows two modules from `pkgs.path`.
  const pkgs = record(evaluator, { path: pathOf(nixpkgsRoot(evaluator, system.user)) }, false);
  return apply(evaluator, list, evaluator.ready(record(evaluator, { lib: libOf(evaluator, system), pkgs })));
}

/** The `lib` that a system gives its modules. */
export function libOf(evaluator: EcosystemEvaluator, { kind, root, user }: ModuleSystem): Value {
  const lib = nixpkgsLib(evaluator, user);
  if (kind !== "home-manager") return lib;
  return evaluator.once(libOf, `${root} ${nixpkgsRoot(evaluator, user)}`, () => {
    const extended = apply(
      evaluator,
      evaluator.importPath(join(root, LANDMARKS[kind].mark)),
      evaluator.ready(lib),
    );
    return extended.kind === "set" ? extended : lib;
  });
}

/** The `flake-parts-lib` that flake-parts gives its modules. */
export function flakePartsLib(evaluator: EcosystemEvaluator, folder: string): Value | undefined {
  const system = systemFor(evaluator, "flake-parts", folder);
  if (!system) return undefined;
  return evaluator.once(flakePartsLib, system.root, () => {
    const given = record(evaluator, { lib: libOf(evaluator, system) }, false);
    return apply(evaluator, evaluator.importPath(join(system.root, "lib.nix")), evaluator.ready(given));
  });
}

/** The system whose own source a file is part of. home-manager's also holds modules for two others. */
export function kindInTree(evaluator: EcosystemEvaluator, path: string): SystemKind | undefined {
  const tree = evaluator.remember(kindInTree, dirname(path), () => treeAround(evaluator, dirname(path)));
  if (!tree) return undefined;
  const names = relative(tree.root, path).split(sep);
  if (tree.kind === "nixos") return names[0] === "nixos" && names[1] !== "lib" ? "nixos" : undefined;
  if (tree.kind !== "home-manager") return tree.kind;
  const place = names[0] === "tests" && names[1] === "integration" ? names[2] : names[0];
  return place === "nixos" || place === "nix-darwin" ? place : "home-manager";
}

function treeAround(evaluator: EcosystemEvaluator, folder: string): Omit<ModuleSystem, "user"> | undefined {
  for (const root of foldersUpFrom(folder)) {
    const kinds = ["nixos", "nix-darwin", "home-manager", "flake-parts"] as const;
    const kind = kinds.find((each) => holds(evaluator, each, root));
    if (kind) return { kind, root };
  }
  return undefined;
}

function holds({ host }: EcosystemEvaluator, kind: keyof typeof LANDMARKS, root: string): boolean {
  const { list, mark } = LANDMARKS[kind];
  return host.files.kindOf(join(root, list)) !== undefined && host.files.kindOf(join(root, mark)) === "file";
}
