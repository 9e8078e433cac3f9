import { basename, dirname, join, relative, sep } from "node:path";
import type { SyntaxFile } from "../../syntax/tree";
import { nearestFlake } from "../flakes/inputs";
import { nixpkgsLib, nixpkgsRoot } from "../nixpkgs/root";
import { apply } from "../../evaluator/apply";
import type { EcosystemEvaluator } from "../host";
import { record } from "../../evaluator/primitives/control";
import { UNKNOWN, type Value } from "../../evaluator/values";
import type { Configuration, ModuleSystem, ProjectModules, SystemKind } from "./model";

/** For each system, the file that lists its modules, one more that marks it, and its name in a search path. */
const LAYOUTS = {
  nixos: { list: "nixos/modules/module-list.nix", mark: "lib/default.nix", channel: "nixpkgs" },
  "home-manager": {
    list: "modules/modules.nix",
    mark: "modules/lib/stdlib-extended.nix",
    channel: "home-manager",
  },
  "nix-darwin": { list: "modules/module-list.nix", mark: "modules/launchd/default.nix", channel: "darwin" },
} as const;

/** What only the modules of one system set or take. */
const SIGNS: readonly (readonly [SystemKind, RegExp])[] = [
  ["other", /^\s*perSystem\s*=/m],
  [
    "nix-darwin",
    /(?:^|[{;])[ \t]*(?:homebrew[ .]|system\.defaults\b|system\.primaryUser\b|launchd\.(?:user|daemons)\b)/m,
  ],
  [
    "nixos",
    /(?:^|[{;])[ \t]*(?:boot|fileSystems|hardware|virtualisation|systemd\.services|services\.xserver)[ .]/m,
  ],
  [
    "home-manager",
    /(?:^|[{;])[ \t]*(?:home(?:\.\w| = \{)|xdg\.(?:config|data)File|wayland\.|dconf\.settings|xsession[ .])|\b(?:osConfig|lib\.hm)\b/m,
  ],
];
/** Both NixOS and nix-darwin have these, and home-manager does not. */
const SYSTEM_WIDE =
  /(?:^|[{;])[ \t]*(?:environment\.(?:systemPackages|etc)|networking\.|users\.users|system\.stateVersion|home-manager\.(?:users|use))/m;

/** Which options a file is written against; undefined where that cannot be told, or not yet. */
export function kindOf(
  evaluator: EcosystemEvaluator,
  file: SyntaxFile,
  project: ProjectModules | undefined,
): SystemKind | undefined {
  const kind =
    kindInTree(evaluator, file.path) ?? (project && kindInProject(project, file.path)) ?? guessKind(file);
  if (kind || !project) return kind;
  const kinds = new Set(
    project.configurations.flatMap((each) => (each.locator && each.kind !== "other" ? [each.kind] : [])),
  );
  // NixOS hosts are often made by a framework whose call is not found.
  const hasNixos = [...project.facts.values()].some((facts) => facts.kind === "nixos");
  return kinds.size === 1 && !hasNixos ? [...kinds][0] : "nixos";
}

/** By the configurations that hold a file. One that is found by its call says more than a guess. */
export function kindInProject(project: ProjectModules, path: string): SystemKind | undefined {
  const kindIn = (each: Configuration): SystemKind | undefined =>
    each.homeFiles.has(path) ? "home-manager" : each.kind;
  const kinds = configurationsOf(project, path).map(kindIn);
  return (
    kinds.find((kind) => kind && kind !== "other") ?? kinds.find(Boolean) ?? project.facts.get(path)?.kind
  );
}

export function configurationsOf(project: ProjectModules, path: string): Configuration[] {
  return project.configurations.filter(({ files, homeFiles }) => files.has(path) || homeFiles.has(path));
}

/** From the file's text, else from the names in its path. */
export function guessKind({ text, path }: Pick<SyntaxFile, "text" | "path">): SystemKind | undefined {
  const signed = SIGNS.find(([, sign]) => sign.test(text))?.[0];
  // The folders near the root, such as `/home`, say nothing of a project.
  const names = [basename(path, ".nix"), ...dirname(path).split(sep).slice(3).slice(-3)];
  const isDarwin = names.some((name) => /darwin|macos/i.test(name));
  if (SYSTEM_WIDE.test(text) && (!signed || signed === "home-manager"))
    return isDarwin ? "nix-darwin" : "nixos";
  const isHome = names.some((name) => /^(?:home(?:-?manager|-?modules)?|hm)$/i.test(name));
  return signed ?? (isHome ? "home-manager" : isDarwin ? "nix-darwin" : undefined);
}

/** The copy of a system that a folder uses: the one that it lies in, a flake input, or a channel. */
export function systemFor(
  evaluator: EcosystemEvaluator,
  kind: SystemKind | undefined,
  folder: string,
): ModuleSystem | undefined {
  if (kind === undefined || kind === "other") return undefined;
  const { host } = evaluator;
  return evaluator.remember(systemFor, `${kind} ${folder}`, () => {
    const flake = nearestFlake(evaluator, folder);
    const inputs =
      kind === "nixos" || flake === undefined ? [] : [...(host.flakeInputs(flake)?.values() ?? [])];
    const isRoot = (path: string | undefined): boolean => path !== undefined && holds(evaluator, kind, path);
    const root =
      kind === "nixos"
        ? [nixpkgsRoot(evaluator, folder)].find(isRoot)
        : ([...foldersUpFrom(folder), ...inputs.map(({ path }) => path)].find(isRoot) ??
          [host.searchPath(LAYOUTS[kind].channel)].find(isRoot));
    return root === undefined ? undefined : { kind, root, user: folder };
  });
}

/** The list of a system's own modules. */
export function moduleListOf(evaluator: EcosystemEvaluator, system: ModuleSystem): Value {
  if (system.kind === "other") return UNKNOWN;
  const list = evaluator.importPath(join(system.root, LAYOUTS[system.kind].list));
  if (list.kind !== "closure") return list;
  return apply(
    evaluator,
    list,
    evaluator.ready(record(evaluator, { lib: libOf(evaluator, system), pkgs: UNKNOWN })),
  );
}

/** The `lib` that a system gives its modules. */
export function libOf(evaluator: EcosystemEvaluator, { kind, root, user }: ModuleSystem): Value {
  const lib = nixpkgsLib(evaluator, user);
  if (kind !== "home-manager") return lib;
  return evaluator.once(libOf, `${root} ${nixpkgsRoot(evaluator, user)}`, () => {
    const extended = apply(
      evaluator,
      evaluator.importPath(join(root, LAYOUTS[kind].mark)),
      evaluator.ready(lib),
    );
    return extended.kind === "set" ? extended : lib;
  });
}

/** home-manager and nix-darwin are told by where a file lies. The first also holds modules for the other two. */
export function kindInTree(evaluator: EcosystemEvaluator, path: string): SystemKind | undefined {
  for (const folder of foldersUpFrom(dirname(path))) {
    if (holds(evaluator, "nix-darwin", folder)) return "nix-darwin";
    if (!holds(evaluator, "home-manager", folder)) continue;
    const names = relative(folder, path).split(sep);
    const place = names[0] === "tests" && names[1] === "integration" ? names[2] : names[0];
    return place === "nixos" || place === "nix-darwin" ? place : "home-manager";
  }
  return undefined;
}

function holds({ host }: EcosystemEvaluator, kind: keyof typeof LAYOUTS, root: string): boolean {
  const { list, mark } = LAYOUTS[kind];
  return host.files.kindOf(join(root, list)) === "file" && host.files.kindOf(join(root, mark)) === "file";
}

function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}
