// Finds where a system such as NixOS declares an option. Of its thousands of modules, few hold both `services` and
// `openssh`, so a first hover reads just those. Lists and common names need all, and then all are stored.
import { dirname, join, resolve } from "node:path";
import type { EcosystemHost } from "../../ecosystem/host";
import { moduleFactsOf, factsOfList } from "../../ecosystem/modules/facts";
import type { ModuleFacts, ModuleSystem, Names, OptionFinder } from "../../ecosystem/modules/model";
import { NO_PROJECT } from "../../ecosystem/modules/no-modules";
import { OptionIndex } from "../../ecosystem/modules/options/option-index";
import { mayImportFiles, pathsMentioned } from "../../syntax/scans/path-mentions";
import { hasWord } from "../../syntax/scans/words";
import { LIMITS } from "../../text/limits";
import { keptText } from "../files/project";
import { derived, stored } from "../memory/derived";
import type { Workspace } from "../workspace";

/**
 * A system with at most so many modules is read whole. flake-parts makes its options by a function, so a search
 * for their names would miss them.
 */
const FEW_MODULES = 40;
/** Names that more modules hold are too common to be worth a search. */
const MOST_HOLDERS = 200;
const STORED_FACTS = "modules";

export function systemModules(workspace: Workspace, system: ModuleSystem): OptionFinder {
  const source = keyOfSystem(workspace, system);
  const searchFor = (path: Names): OptionIndex | undefined => {
    const [first, second] = path;
    const listed = listOf(workspace, source).imports.length;
    const isAllAtHand = listed <= FEW_MODULES || workspace.store.count(STORED_FACTS, source) >= listed;
    if (first === undefined || isAllAtHand) return undefined;
    const narrow = second === undefined ? undefined : modulesHolding(workspace, source, second, first);
    const isFound = narrow?.namesBelow([first]).some(({ name }) => name === second);
    if (isFound && narrow?.declares(path)) return narrow;
    // In `fileSystems."/boot"` the second name is the user's own, and in `my.editor` both are.
    return modulesHoldingFirst(workspace, source, first);
  };
  const indexFor = (path: Names): OptionIndex => searchFor(path) ?? allModules(workspace, source);
  return {
    filesFor: (path) => indexFor(path).filesFor(path),
    declares: (path) => indexFor(path).declares(path),
    namesBelow: (path) => indexFor(path).namesBelow(path),
  };
}

/** One system with one nixpkgs, as a key of the memory. What is read of it serves every project that uses the two. */
export function keyOfSystem(workspace: Workspace, { kind, root, user }: ModuleSystem): string {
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

/** The files that a system lists, and those that they import. Only a file that seems to import others is read for this. */
export const moduleFiles = derived((workspace, source: string): readonly string[] =>
  withImported(workspace, source, (path) => mayImportFiles(keptText(workspace, path))),
);

function withImported(workspace: Workspace, source: string, isRead: (path: string) => boolean): string[] {
  const paths = new Set(listOf(workspace, source).imports);
  for (const path of paths) {
    if (paths.size < LIMITS.indexedModules && isRead(path))
      for (const next of factsIn(workspace, source, path).imports) paths.add(next);
  }
  return [...paths];
}

const allModules = derived((workspace, source: string): OptionIndex =>
  indexOf(
    workspace,
    source,
    withImported(workspace, source, () => true),
  ),
);

/**
 * The modules that hold an option's first name, and all that import others, since a computed import may lead to
 * the option.
 */
const modulesHoldingFirst = derived((workspace, source: string, word: string): OptionIndex | undefined => {
  const holders = moduleFiles(workspace, source).filter((path) => {
    const text = keptText(workspace, path);
    return mayImportFiles(text) || hasWord(text, word) || path.includes(word);
  });
  return holders.length > MOST_HOLDERS ? undefined : indexOf(workspace, source, holders);
});

/** The modules that have all of some words in their text or their path. Undefined where they are many. */
const modulesHolding = derived((workspace, source: string, ...words: string[]): OptionIndex | undefined => {
  const top = (JSON.parse(source) as SystemSource).system.root.length;
  const holders = candidatesOf(workspace, source).filter(({ path, text }) =>
    words.every((word) => hasWord(text, word) || path.includes(word, top)),
  );
  if (holders.length > MOST_HOLDERS) return undefined;
  // Its importers tell whether a file is a module at all, and what `(import ./a.nix settings)` declares.
  const wanted = new Set(holders.flatMap(({ path, importers }) => [path, ...importers]));
  const modules = withImported(workspace, source, (path) => wanted.has(path));
  return indexOf(
    workspace,
    source,
    modules.filter((path) => wanted.has(path)),
  );
});

interface LikelyModule {
  readonly path: string;
  readonly text: string;
  /** The chain of files from the system's module list to this one. */
  readonly importers: readonly string[];
}

/** The listed modules, and the files that they may import, by the paths in their text. */
const candidatesOf = derived((workspace, source: string): LikelyModule[] => {
  const { files } = workspace;
  const found = new Map(listOf(workspace, source).imports.map((path) => [path, [] as string[]]));
  const candidates: LikelyModule[] = [];
  for (const [path, importers] of found) {
    const text = keptText(workspace, path);
    candidates.push({ path, text, importers });
    if (found.size >= LIMITS.indexedModules || !mayImportFiles(text)) continue;
    for (const mention of pathsMentioned(text)) {
      const target = resolve(dirname(path), mention.text);
      const file = files.kindOf(target) === "directory" ? join(target, "default.nix") : target;
      if (file.endsWith(".nix") && !found.has(file)) found.set(file, [...importers, path]);
    }
  }
  return candidates;
});

function indexOf(workspace: Workspace, source: string, paths: readonly string[]): OptionIndex {
  const options = new OptionIndex();
  for (const path of paths) options.add(path, factsIn(workspace, source, path));
  return options;
}

const listOf = stored("module list", (workspace, source: string): ModuleFacts => {
  const { system } = JSON.parse(source) as SystemSource;
  return workspace.evaluate((evaluator) => factsOfList(evaluator, system), hostOfSystem(source));
});

const factsIn = stored(STORED_FACTS, (workspace, source: string, path: string): ModuleFacts =>
  workspace.evaluate((evaluator) => moduleFactsOf(evaluator, path), hostOfSystem(source)),
);
