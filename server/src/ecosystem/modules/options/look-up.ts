import type { EcosystemEvaluator } from "../../host";
import type { OptionRead } from "../config-reads";
import type { SystemKind } from "../model";
import { isHidden } from "./doc";
import { type Names, type OptionPath, pathOfModule } from "./paths";
import { scopeOf } from "./scope";
import { childOf, contentsOf, type Declaration, type OptionNode, rootOf } from "./tree";

/** What a path of options leads to. */
export interface OptionMatch {
  /** The path as far as it was followed, with no name where the user chooses one. */
  readonly names: Names;
  /** Those of the last option on the path. */
  readonly declarations: readonly Declaration[];
  /** `inside` is a name within that option's value; `group` holds options. */
  readonly relation: "option" | "inside" | "group";
  /** The options that can follow. */
  children(): OptionChild[];
}

export interface OptionChild {
  readonly name: string;
  /** None for a group, and for what only the index knows. */
  readonly declarations: readonly Declaration[];
  readonly isHidden: boolean;
  hasChildren(): boolean;
}

export function optionAt(evaluator: EcosystemEvaluator, written: OptionPath): OptionMatch | undefined {
  const { names, kind } = normalised(written);
  const { modules, indexedNames } = scopeOf(evaluator, written, kind, names);
  let node = rootOf(evaluator, modules);
  let found: Pick<OptionMatch, "names" | "declarations"> | undefined;
  const followed: (string | undefined)[] = [];
  for (const name of names) {
    const child = childOf(evaluator, node, name);
    // The value of a submodule may be written as a module, with `config`.
    if (!child && name === "config" && node.types.length > 0) continue;
    if (!child && found) {
      const { groups, elements } = contentsOf(evaluator, node);
      return groups.length + elements.length === 0
        ? { ...found, relation: "inside", children: () => [] }
        : undefined;
    }
    if (!child && indexedNames().length === 0) return undefined;
    node = child ?? rootOf(evaluator, []);
    const isChosen = child?.declarations.length === 0 && child.groups.length === 0;
    followed.push(isChosen ? undefined : name);
    if (node.declarations.length > 0) found = { names: [...followed], declarations: node.declarations };
  }

  const children = (): OptionChild[] => childrenOf(evaluator, node, indexedNames());
  if (!found || (node.declarations.length === 0 && node.groups.length > 0))
    return { names: followed, declarations: [], relation: "group", children };
  return { ...found, relation: node.declarations.length > 0 ? "option" : "inside", children };
}

function childrenOf(
  evaluator: EcosystemEvaluator,
  node: OptionNode,
  indexed: readonly string[],
): OptionChild[] {
  const { groups } = contentsOf(evaluator, node);
  const names = new Set([...groups.flatMap(({ attrs }) => attrs.names()), ...indexed]);
  return [...names].map((name) => {
    const child = childOf(evaluator, { declarations: [], groups, types: [] }, name);
    const declarations = child?.declarations ?? [];
    return {
      name,
      declarations,
      isHidden: name.startsWith("_") || isHidden(declarations),
      hasChildren: () => !!child && contentsOf(evaluator, child).groups.length > 0,
    };
  });
}

/** The path that `config.a.b` reads. */
export function pathOfRead(
  evaluator: EcosystemEvaluator,
  { module, argument, path }: OptionRead,
): OptionPath {
  const start = pathOfModule(evaluator, module);
  if (argument === "config" || argument === "options")
    return { ...start, names: [...(start.names.length > 0 ? start.names : ["config"]), ...path] };
  return {
    module: module.file.root,
    names: ["config", ...path],
    kind: argument === "darwinConfig" ? "nix-darwin" : "nixos",
  };
}

/** Without the module's own `config` or `options`, and in home-manager's options where it enters them. */
function normalised({ names: written, kind }: OptionPath): { names: Names; kind: SystemKind | undefined } {
  const names = written[0] === "config" || written[0] === "options" ? written.slice(1) : written;
  const skipped =
    names[0] !== "home-manager" ? 0 : names[1] === "users" ? 3 : names[1] === "sharedModules" ? 2 : 0;
  if (skipped === 0 || names.length <= skipped) return { names, kind };
  return { names: names.slice(names[skipped] === "config" ? skipped + 1 : skipped), kind: "home-manager" };
}
