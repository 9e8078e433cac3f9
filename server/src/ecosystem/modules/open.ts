import type { Node } from "../../syntax/tree";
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
  optionsOf,
  setOf,
  type Single,
  stepsOf,
  UNKNOWN,
  type Value,
} from "../../evaluator/values";
import { LIMITS } from "../../text/limits";
import { MODULE_CLASSES } from "../names";
import { callsMade } from "./calls-made";
import type { SystemKind } from "./model";
import { RETIRED } from "./options/changes";

/** A module that has been given its arguments. */
export interface Module {
  readonly attrs: Attrs;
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

export function openFile(evaluator: EcosystemEvaluator, path: string): Opened {
  const value = evaluator.importPath(path);
  // Without its trail, or the module would count as a mere import of its own file.
  return openModules(
    evaluator,
    optionsOf(value).map((option) => ({ ...option, trail: undefined })),
  );
}

export function openModules(evaluator: EcosystemEvaluator, values: readonly Value[]): Opened {
  const modules: Module[] = [];
  const files = new Set<string>();
  const pending: Single[] = [];
  let hasGaps = false;
  const add = (value: Value): void => {
    // Of several possible modules, some are not part of the configuration.
    hasGaps ||= value.kind === "alternatives";
    pending.push(...optionsOf(value));
  };
  values.forEach(add);
  let index = 0;
  for (; index < Math.min(pending.length, LIMITS.inlineModules + files.size); index++) {
    const value = pending[index] ?? UNKNOWN;
    const path = value.kind === "set" ? undefined : absolutePath(value);
    const file = path === undefined ? importedFile(value) : evaluator.fileOf(path);
    if (file !== undefined) files.add(file);
    else if (value.kind === "list") {
      hasGaps ||= !value.complete;
      for (const item of value.items) add(item.force());
    } else {
      const attrs = attrsOf(evaluator, withArguments(evaluator, value));
      hasGaps ||= !attrs.complete;
      modules.push({ attrs, site: callsMade(value)[0]?.site, isRetired: attrs.get(RETIRED) !== undefined });
      const imports = (attrs.get("imports") ?? attrs.get("require"))?.force();
      if (imports) pending.push(asList(imports));
    }
  }
  return { modules, files: [...files], hasGaps: hasGaps || index < pending.length };
}

/** The modules, and those of the files that they lead to, up to a small number of files. */
export function withImports(
  evaluator: EcosystemEvaluator,
  opened: Opened,
  seen = new Set<string>(),
): Omit<Opened, "files"> {
  let { hasGaps } = opened;
  const modules = [...opened.modules];
  const pending = [...opened.files];
  let left = LIMITS.submoduleFiles;
  for (const path of pending) {
    if (seen.has(path)) continue;
    if (left-- <= 0) return { modules, hasGaps: true };
    seen.add(path);
    const inner = openFile(evaluator, path);
    modules.push(...inner.modules);
    pending.push(...inner.files);
    hasGaps ||= inner.hasGaps;
  }
  return { modules, hasGaps };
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
  return optionsOf(value).flatMap((option) => {
    const type = option.kind === "set" && left > 0 ? knownString(selectName(option, "_type")) : undefined;
    if (type === "merge")
      return asList(selectName(option, "contents")).items.flatMap((item) =>
        discharged(item.force(), left - 1),
      );
    return type === "if" || type === "override" || type === "order"
      ? discharged(selectName(option, "content"), left - 1)
      : [option];
  });
}

/** `import ./module.nix` is as good as the path. */
function importedFile(value: Single): string | undefined {
  const step = stepsOf(value).find(({ kind }) => kind === "file" || kind === "call");
  return step?.kind === "file" && value.kind !== "list" ? step.file.path : undefined;
}

/** A file may take arguments of its own before the module system's, as in `inputs: { config, ... }: …`. */
function withArguments(evaluator: EcosystemEvaluator, module: Value, left = 3): Value {
  if (module.kind !== "closure" || left === 0) return module;
  return withArguments(
    evaluator,
    apply(evaluator, module, evaluator.ready(argumentsFor(evaluator, module))),
    left - 1,
  );
}

function argumentsFor(evaluator: EcosystemEvaluator, { lambda }: Closure): Value {
  const valueOf = (name: string): Value =>
    (name === "name" ? SOME_NAME : undefined) ??
    evaluator.conventions.argument(lambda, name, () => undefined) ??
    valueByName(evaluator, name, lambda.file) ??
    UNKNOWN;
  return openSet((name) => evaluator.later(() => valueOf(name)));
}
