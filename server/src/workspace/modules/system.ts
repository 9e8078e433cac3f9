// Finds where a system such as NixOS declares an option. Of its thousands of modules, few hold both `services` and
// `openssh`, and the tokens of those few tell which to open. So there is no index to wait for.
import type { EcosystemHost } from "../../ecosystem/host";
import { factsOf, factsOfList, isOpenAlong } from "../../ecosystem/modules/facts";
import type { ModuleFacts, ModuleSystem, Names, SystemModules } from "../../ecosystem/modules/model";
import { NO_PROJECT } from "../../ecosystem/modules/no-modules";
import { OptionIndex } from "../../ecosystem/modules/options/option-index";
import { mayImportFiles } from "../../syntax/scans/path-mentions";
import { LIMITS } from "../../text/limits";
import { keptText } from "../files/project";
import { derived, stored } from "../memory/derived";
import type { Workspace } from "../workspace";

/** A system with so few modules is read whole. flake-parts makes most of its options by a function, in no words of theirs. */
const FEW_MODULES = 40;

export function systemModules(workspace: Workspace, system: ModuleSystem): SystemModules {
  const source = sourceOf(workspace, system);
  const searchFor = ([first, second]: Names): Found => {
    if (first === undefined) return modulesHolding(workspace, source);
    const narrow = second === undefined ? undefined : modulesHolding(workspace, source, second, first);
    // In `fileSystems."/boot"` the second name is the user's own.
    return narrow?.options.declares([first, second]) ? narrow : modulesHolding(workspace, source, first);
  };
  return {
    filesFor: (path) => searchFor(path).options.filesFor(path),
    declares: (path) => searchFor(path).options.declares(path),
    namesBelow: (path) => searchFor(path).options.namesBelow(path),
    isWhole: (path = []) =>
      !searchFor(path).partlyRead.some((facts) => facts.hasGaps || isOpenAlong(facts, path)),
  };
}

/** One system with one nixpkgs, as a key of the memory. What is read of it serves every project that uses the two. */
export function sourceOf(workspace: Workspace, { kind, root, user }: ModuleSystem): string {
  const nixpkgs = kind === "nixos" ? root : workspace.locateNixpkgs(user).found?.path;
  return JSON.stringify({ system: { kind, root, user: root }, nixpkgs } satisfies SystemSource);
}

interface SystemSource {
  readonly system: ModuleSystem;
  readonly nixpkgs: string | undefined;
}

/** A system's files get the nixpkgs of the project that uses it, and nothing else of that project. */
export function hostOfSystem(source: string): Partial<EcosystemHost> {
  const { nixpkgs } = JSON.parse(source) as SystemSource;
  return {
    ...NO_PROJECT,
    nixpkgsFor: () => nixpkgs,
    flakeInputs: () => undefined,
    searchPath: () => undefined,
    userFolderOf: (folder) => folder,
    projectFolderOf: () => undefined,
  };
}

/** The files that a system lists, and those that they import. */
export const moduleFiles = derived((workspace, source: string): readonly string[] => {
  const paths = new Set(listOf(workspace, source).imports);
  for (const path of paths) {
    if (paths.size >= LIMITS.indexedModules || !importsFiles(workspace, path)) continue;
    for (const next of factsIn(workspace, source, path).imports) paths.add(next);
  }
  return [...paths];
});

interface Found {
  readonly options: OptionIndex;
  /** The few modules of which something could not be read. */
  readonly partlyRead: readonly ModuleFacts[];
}

/** What is declared by the modules that have all of some words in their text or their path. */
const modulesHolding = derived((workspace, source: string, ...words: string[]): Found => {
  const all = moduleFiles(workspace, source);
  const top = (JSON.parse(source) as SystemSource).system.root.length;
  const holds = (path: string): boolean =>
    words.every((word) => keptText(workspace, path).includes(word) || path.includes(word, top));
  // With `imports = [ (import ./a.nix settings) ]`, the words are in `a.nix` and the options are the importer's.
  const chosen = all.filter(
    (path) => all.length <= FEW_MODULES || importsFiles(workspace, path) || holds(path),
  );
  const options = new OptionIndex();
  const facts = chosen.map((path) => {
    const each = factsIn(workspace, source, path);
    options.add(path, each);
    return each;
  });
  const partlyRead = [listOf(workspace, source), ...facts].filter(
    ({ hasGaps, openGroups }) => hasGaps || openGroups.length > 0,
  );
  return { options, partlyRead };
});

const importsFiles = derived((workspace, path: string): boolean => mayImportFiles(keptText(workspace, path)));

const listOf = stored("module list", (workspace, source: string): ModuleFacts => {
  const { system } = JSON.parse(source) as SystemSource;
  return workspace.evaluate((evaluator) => factsOfList(evaluator, system), hostOfSystem(source));
});

const factsIn = stored("modules", (workspace, source: string, path: string): ModuleFacts =>
  workspace.evaluate((evaluator) => factsOf(evaluator, path), hostOfSystem(source)),
);
