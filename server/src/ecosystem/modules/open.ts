import type { Expr, Node } from "../../syntax/tree";
import { valueByName } from "../by-name";
import { apply } from "../../evaluator/apply";
import { type Attrs, attrsOf, openSet } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { asList } from "../../evaluator/operators";
import { absolutePath } from "../../evaluator/primitives/control";
import { selectName } from "../../evaluator/select";
import {
  type Closure,
  knownString,
  oneOf,
  alternativesOf,
  setOf,
  type Single,
  stepsOf,
  UNKNOWN,
  type Value,
} from "../../evaluator/values";
import { LIMITS } from "../../text/limits";
import { MODULE_CLASSES, moduleArgumentNamed } from "../names";
import { callsMade } from "./calls-made";
import type { Names, SystemKind } from "./model";
import { RETIRED } from "./options/changes";

/** A module that has been given its arguments. */
export interface Module {
  readonly attrs: Attrs;
  /** The function or the set that it is written as. */
  readonly code: Expr | undefined;
  /** The call that made it, as for `mkRenamedOptionModule`. */
  readonly site: Node | undefined;
  /** Whether it only says that options are renamed or removed. */
  readonly isRetired: boolean;
}

/** Some modules with all that they import without naming a file, and the files that they do name. */
export interface Opened {
  readonly modules: readonly Module[];
  readonly files: readonly string[];
  /** Whether some of what they import cannot be read. */
  readonly hasGaps: boolean;
}

/** What a manual gives a submodule for its `name`. It shows in texts, and decides no condition. */
export const SOME_NAME: Value = { kind: "string", sketch: "‹name›" };

/** The arguments that modules get from the evaluation that they are part of. */
export interface ModuleArguments {
  /** From `specialArgs`, which win. */
  special(name: string): Value | undefined;
  /** The modules whose `_module.args` count. Those whose file lacks the word may be left out. */
  providers(word: string): readonly Module[];
}

export const NOT_OPENED: Opened = { modules: [], files: [], hasGaps: true };

export function openFile(evaluator: EcosystemEvaluator, path: string, given?: ModuleArguments): Opened {
  const value = evaluator.importPath(path);
  // The trail says that the value came from this file, which would make the module look like `imports = [
  // ./itself.nix ]`.
  return openModules(
    evaluator,
    alternativesOf(value).map((each) => ({ ...each, trail: undefined })),
    given,
  );
}

export function openModules(
  evaluator: EcosystemEvaluator,
  values: readonly Value[],
  given?: ModuleArguments,
): Opened {
  const modules: Module[] = [];
  const passed = given ?? { special: () => undefined, providers: () => modules };
  const files = new Set<string>();
  const pending: Single[] = [];
  let hasGaps = false;
  const add = (value: Value): void => {
    // In `imports = [ (if a then ./b.nix else ./c.nix) ]` both are read, though only one is used.
    hasGaps ||= value.kind === "alternatives";
    pending.push(...alternativesOf(value));
  };
  values.forEach(add);
  let index = 0;
  for (; index < Math.min(pending.length, LIMITS.inlineModules + files.size); index++) {
    const value = pending[index] ?? UNKNOWN;
    const path = value.kind === "set" ? undefined : absolutePath(value);
    const file = path === undefined ? importedFile(value) : evaluator.fileOf(path);
    const defined = definitionOfRead(value);
    if (file !== undefined) files.add(file);
    // `imports = [ config.hookModule ];`, to which other modules may add.
    else if (defined) add(oneOf([defined, UNKNOWN]));
    else if (value.kind === "list") {
      hasGaps ||= !value.complete;
      for (const item of value.items) add(item.force());
    } else {
      const attrs = attrsOf(evaluator, withArguments(evaluator, value, passed));
      hasGaps ||= !attrs.complete;
      const code = value.kind === "closure" ? value.lambda : value.kind === "set" ? value.literal : undefined;
      modules.push({ attrs, code, site: callsMade(value)[0]?.site, isRetired: !!attrs.get(RETIRED) });
      const imports = (attrs.get("imports") ?? attrs.get("require"))?.force();
      if (imports) pending.push(asList(imports));
    }
  }
  return { modules, files: [...files], hasGaps: hasGaps || index < pending.length };
}

/** The modules that are written under flake-parts' `flake.modules.<class>.<name>`, for one system or for any. */
export function exportedModules(
  evaluator: EcosystemEvaluator,
  modules: readonly Module[],
  kind?: SystemKind,
): readonly Module[] {
  const classes = [...MODULE_CLASSES].flatMap(([name, own]) => (!kind || own === kind ? [name] : []));
  const given = modules.flatMap((module) =>
    [...classes, "generic"].flatMap((name) =>
      definitionsIn(evaluator, module, ["flake", "modules", name, undefined]),
    ),
  );
  return openModules(evaluator, given).modules;
}

/** What a module sets at an option's path, in any branch of `mkIf` and `mkMerge`. An undefined name is any. */
export function definitionsIn(
  evaluator: EcosystemEvaluator,
  { attrs }: Module,
  path: readonly (string | undefined)[],
): Value[] {
  const start = [setOf(attrs), attrs.get("config")?.force() ?? UNKNOWN];
  const below = (value: Single, name: string | undefined): Value[] => {
    const inner = attrsOf(evaluator, value);
    return (name === undefined ? inner.names() : [name]).flatMap((each) => inner.get(each)?.force() ?? []);
  };
  return path
    .reduce<Value[]>(
      (values, name) => values.flatMap((value) => discharged(value)).flatMap((value) => below(value, name)),
      start,
    )
    .flatMap((value) => discharged(value));
}

/** The type of whatever else a module lets one set, beside its options. */
export function freeformTypesOf(evaluator: EcosystemEvaluator, module: Module): Value[] {
  return [["freeformType"], ["_module", "freeformType"]].flatMap((path) =>
    definitionsIn(evaluator, module, path),
  );
}

/** The value inside `mkIf`, `mkMerge`, `mkDefault` and the like. */
export function discharged(value: Value, left = 8): Single[] {
  return alternativesOf(value).flatMap((alternative) => {
    const type =
      alternative.kind === "set" && left > 0 ? knownString(selectName(alternative, "_type")) : undefined;
    if (type === "merge")
      return asList(selectName(alternative, "contents")).items.flatMap((item) =>
        discharged(item.force(), left - 1),
      );
    return type === "if" || type === "override" || type === "order"
      ? discharged(selectName(alternative, "content"), left - 1)
      : [alternative];
  });
}

/** `import ./module.nix` is as good as the path. */
function importedFile(value: Single): string | undefined {
  const step = stepsOf(value).find(({ kind }) => kind === "file" || kind === "call");
  return step?.kind === "file" && value.kind !== "list" ? step.file.path : undefined;
}

/** A file may take arguments of its own before the module system's, as in `inputs: { config, ... }: …`. */
function withArguments(
  evaluator: EcosystemEvaluator,
  module: Value,
  given: ModuleArguments,
  left = 3,
): Value {
  if (module.kind !== "closure" || left === 0) return module;
  const result = apply(evaluator, module, evaluator.ready(argumentsFor(evaluator, module, given)));
  return withArguments(evaluator, result, given, left - 1);
}

function argumentsFor(evaluator: EcosystemEvaluator, { lambda }: Closure, given: ModuleArguments): Value {
  const valueOf = (name: string): Value =>
    given.special(name) ??
    (name === "name" ? SOME_NAME : undefined) ??
    (moduleArgumentNamed(name) ? undefined : providedBy(evaluator, given, ["_module", "args", name])) ??
    evaluator.conventions.argument(lambda, name, () => undefined) ??
    valueByName(evaluator, name, lambda.file) ??
    UNKNOWN;
  const config = (): Value => {
    const value = valueOf("config");
    if (value.kind !== "unknown" || !value.selection) return value;
    return {
      ...value,
      selection: { ...value.selection, find: (path) => providedBy(evaluator, given, path) },
    };
  };
  return openSet((name) => evaluator.later(name === "config" ? config : (): Value => valueOf(name)));
}

/** What is set for a read such as `config.lib.stylix.mkEnableTarget`. Worth looking for where it is called or imported. */
export function definitionOfRead(value: Value): Value | undefined {
  const selection = value.kind === "unknown" ? value.selection : undefined;
  return selection?.path.length ? selection.find?.(selection.path) : undefined;
}

/** What a module hands to the others. Only files that spell it are asked, since the `config` of another may need this very value. */
function providedBy(evaluator: EcosystemEvaluator, given: ModuleArguments, path: Names): Value | undefined {
  const name = path.at(-1) ?? "";
  // An argument is often handed on by `inherit`.
  const word = path[0] === "_module" ? name : `${name} =`;
  for (const module of given.providers(word)) {
    if (![...path, word].every((each) => module.code?.file.text.includes(each ?? ""))) continue;
    const [value] = definitionsIn(evaluator, module, path);
    if (value) return value;
  }
  return undefined;
}
