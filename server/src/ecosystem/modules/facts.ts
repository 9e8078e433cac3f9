import { dirname, resolve } from "node:path";
import { type Attrs, attrsOf } from "../../evaluator/attrs";
import { selectName } from "../../evaluator/select";
import { truthOf } from "../../evaluator/values";
import { Sketch } from "../../syntax/sketch";
import { STEPS_FOR } from "../../text/limits";
import type { EcosystemEvaluator } from "../host";
import { systemCallAt } from "./configurations";
import { guessKind } from "./kinds";
import type { CallFacts, Locator, ModuleFacts, ModuleSystem } from "./model";
import { definitionsIn, exportedModules, type Module, type Opened, openFile, openModules } from "./open";
import { INDEXED_DEPTH } from "./options/option-index";
import { isOption } from "./options/tree";
import { plainlyDeclared, providesArguments, unique } from "./sketched";
import { moduleListOf } from "./systems";

export const NO_FACTS: ModuleFacts = {
  imports: [],
  homeImports: [],
  options: [],
  retired: [],

  providesArguments: false,
  hasGaps: false,
  mayNeedArguments: false,
};

/** Reads one module file for the index. Most are not parsed, since their tokens tell enough. */
export function moduleFactsOf(evaluator: EcosystemEvaluator, path: string): ModuleFacts {
  const text = evaluator.host.files.readText(path);
  if (text === undefined) return { ...NO_FACTS, hasGaps: true };
  const sketch = new Sketch(text);
  const read = (): ModuleFacts => {
    const opened = evaluator.ask(() => openFile(evaluator, path));
    const exported = sketch.bindings.some((binding) => binding.path.includes("flake"))
      ? evaluator.ask(() => exportedModules(evaluator, opened.modules))
      : [];
    const modules = [...opened.modules, ...exported];
    return factsOfModules(evaluator, { ...opened, modules }, text.includes("home-manager"));
  };
  const plain = plainlyDeclared(sketch);
  const imports = plain?.imports.map((name) => evaluator.fileOf(resolve(dirname(path), name))) ?? [];
  return {
    ...(plain ? { ...NO_FACTS, ...plain, imports } : read()),
    providesArguments: providesArguments(sketch),
    guess: guessKind(evaluator, path, sketch),
  };
}

function listedModules(evaluator: EcosystemEvaluator, system: ModuleSystem): Opened {
  return evaluator.ask(() => openModules(evaluator, [moduleListOf(evaluator, system)]), STEPS_FOR.moduleList);
}

/** A system's list of modules, as one module that imports them all. */
export function factsOfList(evaluator: EcosystemEvaluator, system: ModuleSystem): ModuleFacts {
  return factsOfModules(evaluator, listedModules(evaluator, system), false);
}

/** Reads a call such as `nixosSystem { … }` for the index. */
export function factsOfCall(evaluator: EcosystemEvaluator, locator: Locator): CallFacts | undefined {
  const call = evaluator.ask(() => systemCallAt(evaluator, locator));
  if (!call) return undefined;
  const { kind, site, modules } = call;
  const opened = evaluator.ask(() => openModules(evaluator, [modules()]));
  const facts = factsOfModules(evaluator, opened, true);
  return { ...facts, locator, kind, file: site?.file.path ?? locator.file, start: site?.start };
}

/** `mayHoldHomes` is false where the modules surely give nothing to home-manager. */
export function factsOfModules(
  evaluator: EcosystemEvaluator,
  { modules, files, hasGaps }: Opened,
  mayHoldHomes: boolean,
): ModuleFacts {
  const unread = { names: false };
  const declaredBy = (isRetired: boolean): string[][] =>
    unique(
      modules
        .filter((module) => module.isRetired === isRetired)
        .flatMap((module) => evaluator.ask(() => prefixesOf(evaluator, module, unread))),
    );
  const home = mayHoldHomes ? evaluator.ask(() => homeModulesOf(evaluator, modules)) : undefined;
  return {
    imports: files,
    homeImports: home?.files ?? [],
    options: declaredBy(false),
    retired: declaredBy(true),

    providesArguments: false,
    hasGaps: hasGaps || evaluator.ask(() => modules.some((module) => takesAnyName(evaluator, module))),
    mayNeedArguments:
      unread.names || !!home?.hasGaps || !!home?.modules.some(({ attrs }) => attrs.get("options")),
  };
}

/** What NixOS or nix-darwin modules give to home-manager. */
function homeModulesOf(evaluator: EcosystemEvaluator, modules: readonly Module[]): Opened {
  const given = modules.flatMap((module) => [
    ...definitionsIn(evaluator, module, ["home-manager", "users", undefined]),
    ...definitionsIn(evaluator, module, ["home-manager", "sharedModules"]),
  ]);
  return openModules(evaluator, given);
}

function takesAnyName(evaluator: EcosystemEvaluator, module: Module): boolean {
  const settings = definitionsIn(evaluator, module, ["_module"]);
  const isLax = (value: (typeof settings)[number]): boolean =>
    attrsOf(evaluator, value).get("freeformType") !== undefined ||
    truthOf(selectName(value, "check")) === false;
  return module.attrs.get("freeformType") !== undefined || settings.some(isLax);
}

/** An argument that a module provides is found like an option, as `_module.args.utils`. */
function prefixesOf(evaluator: EcosystemEvaluator, module: Module, unread: { names: boolean }): string[][] {
  const options = module.attrs.get("options")?.force();
  const provided = definitionsIn(evaluator, module, ["_module", "args"]).flatMap((set) =>
    attrsOf(evaluator, set).names(),
  );
  return [
    ...(options ? prefixesIn(evaluator, attrsOf(evaluator, options), [], unread) : []),
    ...provided.map((name) => ["_module", "args", name]),
  ];
}

function prefixesIn(
  evaluator: EcosystemEvaluator,
  group: Attrs,
  path: string[],
  unread: { names: boolean },
): string[][] {
  unread.names ||= !group.complete;
  return group.names().flatMap((name) => {
    const prefix = [...path, name];
    const value = prefix.length < INDEXED_DEPTH ? group.get(name)?.force() : undefined;
    const inner =
      value && !isOption(value) ? prefixesIn(evaluator, attrsOf(evaluator, value), prefix, unread) : [];
    return inner.length > 0 ? inner : [prefix];
  });
}
