import type { Lambda, Name } from "../../syntax/tree";
import { aliasesOf } from "../../describe/docs/trail-docs";
import { attrsOf } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import { selectName } from "../../evaluator/select";
import { likeliest, UNKNOWN, type Value } from "../../evaluator/values";
import { LIMITS } from "../../text/limits";
import { systemCallAt } from "./configurations";
import { configurationsOf } from "./kinds";
import type { Configuration, ModuleSystem, ProjectModules } from "./model";
import { definitionsIn, discharged, type Module, type ModuleArguments, openFile, openModules } from "./open";
import { optionAt, withinInnermostSystem } from "./options/look-up";
import { pathOfModule } from "./options/paths";

/** One place that gives a module an argument. */
export interface ArgumentOrigin {
  /** Such as `specialArgs` or `_module.args`. */
  readonly through: string;
  /** The set that has the argument. */
  readonly source: Value;
  readonly value: Value;
  /** Where the set names it, or else where the set is given. */
  readonly place: Name | undefined;
  readonly host?: string | undefined;
  /** True where it was found by the argument's name alone. */
  readonly isGuess?: boolean;
}

type ArgumentSource = Pick<ArgumentOrigin, "through" | "source">;

/** What each configuration that holds a module file passes to it under a name. */
export function originsInProject(
  evaluator: EcosystemEvaluator,
  project: ProjectModules,
  path: string,
  name: string,
): ArgumentOrigin[] {
  const configurations = configurationsOf(project, path);
  const alone: Configuration = {
    call: undefined,
    kind: undefined,
    files: new Set([path]),
    homeFiles: new Set(),
  };
  return (
    configurations.length > 0 ? configurations.slice(0, LIMITS.configurationsOfModule) : [alone]
  ).flatMap((configuration) => {
    const locator = configuration.call?.locator;
    const host = locator && "host" in locator ? locator.host : undefined;
    for (const source of sourcesOf(evaluator, project, configuration, path, name)) {
      const origin = originIn(evaluator, source, name);
      if (origin) return [{ ...origin, host }];
    }
    return [];
  });
}

/** What a submodule, or a module that is given to a function such as `makeNixvim`, gets from the modules around it. */
export function originsAround(evaluator: EcosystemEvaluator, lambda: Lambda, name: string): ArgumentOrigin[] {
  const path = pathOfModule(evaluator, lambda);
  const isInner =
    path.names.length > 0 &&
    path.names[0] !== "options" &&
    withinInnermostSystem({ ...path, names: [...path.names, name] }).names.length > 1;
  const sets = isInner ? (optionAt(evaluator, path)?.moduleSets() ?? []) : path.modules ? [path.modules] : [];
  return sets
    .flatMap((set): ArgumentSource[] => [
      { through: "specialArgs", source: set.specialArgs() },
      ...(name === "lib" ? [] : set.open().modules)
        .filter(({ code }) => code?.file.text.includes("_module"))
        .flatMap((module) => definitionsIn(evaluator, module, ["_module", "args"]))
        .map((source) => ({ through: "_module.args", source })),
    ])
    .flatMap((source) => originIn(evaluator, source, name) ?? [])
    .filter(({ value }) => value.kind !== "failure")
    .slice(0, 1);
}

/** What a system's own modules provide through `_module.args`, as NixOS does `utils`. */
export function originsInSystem(
  evaluator: EcosystemEvaluator,
  system: ModuleSystem,
  name: string,
): ArgumentOrigin[] {
  return evaluator.host
    .systemModules(system)
    .filesFor(["_module", "args", name])
    .flatMap((path) => openFile(evaluator, path).modules)
    .flatMap((module) => definitionsIn(evaluator, module, ["_module", "args"]))
    .flatMap((source) => originIn(evaluator, { through: "_module.args", source }, name) ?? [])
    .slice(0, 1);
}

export function originIn(
  evaluator: EcosystemEvaluator,
  { through, source }: ArgumentSource,
  name: string,
): ArgumentOrigin | undefined {
  const attrs = attrsOf(evaluator, source);
  const thunk = attrs.names().includes(name) ? attrs.get(name) : undefined;
  if (!thunk) return undefined;
  const given = thunk.force();
  const [inner, ...others] = discharged(given);
  const place = thunk.name ?? aliasesOf(likeliest(given))[0] ?? aliasesOf(likeliest(source))[0];
  return { through, source, value: inner && others.length === 0 ? inner : given, place };
}

/** In the module system's order: special arguments win. */
function* sourcesOf(
  evaluator: EcosystemEvaluator,
  project: ProjectModules,
  { call, files, homeFiles }: Configuration,
  path: string,
  name: string,
): Generator<ArgumentSource> {
  const made = call && systemCallAt(evaluator, call.locator);
  const settings = made?.settings;
  const isHome = homeFiles.has(path);
  if (settings && !isHome) {
    for (const through of ["specialArgs", "extraSpecialArgs"])
      yield { through, source: selectName(settings, through) };
  }
  // `home-manager.extraSpecialArgs = { inherit host; };` hands on the `host` of this very configuration.
  const special = attrsOf(evaluator, selectName(settings ?? UNKNOWN, "specialArgs"));
  const given: ModuleArguments = { special: (each) => special.get(each)?.force(), providers: () => [] };
  const modulesOf = (paths: ReadonlySet<string>): Module[] =>
    [...paths]
      .filter((each) => project.facts.get(each)?.providesArguments)
      .flatMap((each) => openFile(evaluator, each, given).modules);
  const definedBy = (modules: readonly Module[], option: string): ArgumentSource[] =>
    modules
      .flatMap((module) => definitionsIn(evaluator, module, option.split(".")))
      .map((source) => ({ through: option, source }));

  // `lib` cannot come from `_module.args`, and every module needs it before any of them is read.
  if (name === "lib" && !isHome) return;
  const system = [
    ...(made ? openModules(evaluator, [made.modules()], given).modules : []),
    ...modulesOf(files),
  ];
  if (isHome) yield* definedBy(system, "home-manager.extraSpecialArgs");
  if (name !== "lib") yield* definedBy(isHome ? modulesOf(homeFiles) : system, "_module.args");
}
