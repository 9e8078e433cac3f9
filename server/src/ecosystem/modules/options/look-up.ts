import type { EcosystemEvaluator } from "../../host";
import { INNER_SYSTEMS } from "../../names";
import type { OptionRead } from "../config-reads";
import type { ModuleSystem, Names } from "../model";
import type { ModuleSet } from "../module-set";
import { changeOf, type OptionChange } from "./changes";
import { isHidden } from "./doc";
import { type OptionPath, pathOfModule } from "./paths";
import { type Candidates, scopeOf, scopeOfSet, systemScope } from "./scope";
import { childOf, type Contents, contentsOf, type Declaration, type OptionNode, rootOf } from "./tree";

/** What a path of options leads to. */
export interface OptionMatch {
  /** The path as far as it was followed, with no name where the user chooses one. */
  readonly names: Names;
  /** Those of the last option on the path. */
  readonly declarations: readonly Declaration[];
  /** `inside` is a name within that option's value; `group` holds options. */
  readonly relation: "option" | "inside" | "group";
  /** What lies at the end of the path; nothing where that is deep in a free-form value. */
  readonly node: OptionNode | undefined;
  /** Where the path ends at an option that is renamed or removed, or is an alias. */
  readonly change?: OptionChange | undefined;
  /** What such an option stands for. */
  target?(): OptionMatch | undefined;
  /** The options that can follow. */
  children(): OptionChild[];
  /** The modules of the submodules at the end of the path. */
  moduleSets(): readonly ModuleSet[];
}

export interface OptionChild {
  readonly name: string;
  /** None for a group, and for what only the index knows. */
  readonly declarations: readonly Declaration[];
  readonly isHidden: boolean;
}

/** An alias may lead to another. More than this is taken for a loop. */
const MOST_ALIASES = 4;

export function optionAt(evaluator: EcosystemEvaluator, written: OptionPath): OptionMatch | undefined {
  const { names, ...start } = withinInnermostSystem(written);
  const find = (withInputs: boolean): OptionMatch | undefined =>
    follow(
      evaluator,
      (path) => scopeOf(evaluator, start, path, withInputs),
      names,
      MOST_ALIASES,
      start.variants,
    );
  // Reading every input takes a while, so an option that is found without them does not wait for it.
  const match = find(false);
  return start.modules || start.isSubmodule || (match && match.relation !== "group") ? match : find(true);
}

/** One of a system's own options, with no file to start from. */
export function optionInSystem(
  evaluator: EcosystemEvaluator,
  system: ModuleSystem,
  names: Names,
): OptionMatch | undefined {
  return follow(evaluator, (path) => systemScope(evaluator, system, path), names, MOST_ALIASES);
}

/** One of the options of some modules, with no file to start from. */
export function optionInModules(
  evaluator: EcosystemEvaluator,
  modules: ModuleSet,
  names: Names,
): OptionMatch | undefined {
  return follow(evaluator, (path) => scopeOfSet(evaluator, modules, path), names, MOST_ALIASES);
}

function follow(
  evaluator: EcosystemEvaluator,
  scopeFor: (names: Names) => Candidates,
  names: Names,
  aliasesLeft: number,
  variants: Names = [],
): OptionMatch | undefined {
  const scope = scopeFor(names);
  let node = rootOf(evaluator, scope.modules);
  let found: Pick<OptionMatch, "names" | "declarations"> | undefined;
  let moved: Pick<OptionMatch, "change" | "target"> = {};
  const followed: (string | undefined)[] = [];
  // A free-form submodule takes any name, also inside its groups: `settings.server.ANY` beside `settings.server.PORT`.
  let isFreeForm = false;
  for (const [index, name] of names.entries()) {
    const contents = contentsOf(evaluator, node, { names: names.slice(index), variant: variants[index] });
    const child = childOf(evaluator, contents, name);
    if (node.types().length > 0) isFreeForm = contents.elements.length > 0;
    // The value of a submodule may be written as a module, with `config`.
    if (!child && name === "config" && node.types().length > 0) continue;
    const isOpen = contents.groups.length === 0 || isFreeForm;
    if (!child && found && (isOpen || scope.indexedNames().length === 0)) {
      const inside = {
        relation: "inside",
        node: undefined,
        children: () => [],
        moduleSets: () => [],
      } as const;
      return isOpen ? { ...found, ...inside } : undefined;
    }
    if (!child && scope.indexedNames().length === 0) return undefined;
    node = child ?? rootOf(evaluator, []);
    const isChosen = child?.declarations.length === 0 && child.groups.length === 0;
    followed.push(isChosen ? undefined : name);
    if (node.declarations.length > 0) found = { names: [...followed], declarations: node.declarations };

    const changes = node.declarations.map(({ fields, depth }) =>
      changeOf(fields, names.slice(0, index + 1 - depth)),
    );
    // A project may declare an option of its own where the system has renamed one.
    const isOwn = changes.includes(undefined) || node.groups.some(({ isRetired }) => !isRetired);
    const change = isOwn ? undefined : changes[0];
    const rest = names.slice(index + 1);
    const target = (): OptionMatch | undefined =>
      change && change.kind !== "removed" && aliasesLeft > 0 && change.to.at(-1) !== undefined
        ? follow(evaluator, scopeFor, [...change.to, ...rest], aliasesLeft - 1)
        : undefined;
    if (rest.length > 0 && (change?.kind === "alias" || change?.kind === "renamed")) return target();
    moved = change ? { change, target } : {};
  }

  const isGroup = !found || (node.declarations.length === 0 && node.groups.length > 0);
  const isAlias = moved.change?.kind === "alias" || moved.change?.kind === "renamed";
  const inside = (): Contents => contentsOf(evaluator, node, { names: [], variant: variants[names.length] });
  return {
    ...(found && !isGroup ? found : { names: followed, declarations: [] }),
    ...moved,
    relation: isGroup ? "group" : node.declarations.length > 0 ? "option" : "inside",
    node,
    children: () => (isAlias ? (moved.target?.()?.children() ?? []) : childrenOf(evaluator, inside(), scope)),
    moduleSets: () => inside().sets,
  };
}

function childrenOf(evaluator: EcosystemEvaluator, { groups }: Contents, scope: Candidates): OptionChild[] {
  const inUse = new Map<string, boolean>();
  const add = (name: string, isRetired: boolean): void => void inUse.set(name, inUse.get(name) || !isRetired);
  for (const { attrs, isRetired } of groups) for (const name of attrs.names()) add(name, isRetired);
  const read = new Set(inUse.keys());
  for (const { name, isRetired } of scope.indexedNames()) add(name, isRetired);
  return [...inUse].map(([name, isInUse]) => {
    const child = read.has(name) ? childOf(evaluator, { groups, elements: [] }, name) : undefined;
    const declarations = child?.declarations ?? [];
    return {
      name,
      declarations,
      isHidden: !isInUse || name.startsWith("_") || (!!child && isHidden(declarations)),
    };
  });
}

/** The path that `config.a.b` reads. */
export function pathOfRead(
  evaluator: EcosystemEvaluator,
  { module, argument, path }: OptionRead,
): OptionPath {
  const start = pathOfModule(evaluator, module);
  if (argument === "config" || argument === "options") {
    const names = [...(start.names.length > 0 ? start.names : ["config"]), ...path];
    return { ...start, names };
  }
  return {
    module: module.file.root,
    names: ["config", ...path],
    kind: argument === "darwinConfig" ? "nix-darwin" : "nixos",
  };
}

/** Without the module's own `config` or `options`, and from where it last enters a whole system. */
export function withinInnermostSystem(path: OptionPath): OptionPath {
  const { names: written } = path;
  const names = written[0] === "config" || written[0] === "options" ? written.slice(1) : written;
  const inner = INNER_SYSTEMS.find(
    ({ at }) => names.length > at.length && at.every((name, index) => name === "*" || name === names[index]),
  );
  const variants = path.variants?.slice(written.length - names.length + (inner?.at.length ?? 0));
  if (!inner) return { ...path, names, variants };
  return withinInnermostSystem({
    ...path,
    names: names.slice(inner.at.length),
    variants,
    modules: undefined,
    kind: inner.kind ?? path.kind,
    isSubmodule: false,
    isVirtualMachine: inner.isVirtualMachine ?? false,
  });
}
