import { basename } from "node:path";
import { firstSentence } from "../../doc/markdown-text";
import type { EcosystemEvaluator, EcosystemHost } from "../../ecosystem/host";
import type { ModuleSystem, Names } from "../../ecosystem/modules/model";
import type { Module } from "../../ecosystem/modules/open";
import { descriptionOf, dottedPath, mainDeclaration, typeInWords } from "../../ecosystem/modules/options/doc";
import type { Declaration } from "../../ecosystem/modules/options/tree";
import { optionsOfModules } from "../../ecosystem/modules/options/walk";
import { systemFor } from "../../ecosystem/modules/systems";
import { optionsSketchedIn } from "../../syntax/scans/options";
import type { SketchedBinding } from "../../syntax/sketch";
import { placed } from "./functions";
import type { Candidate, Located } from "./model";

/** An option as the tokens of its module show it. */
export interface OptionGlimpse extends Candidate {
  /** The file to evaluate for it. */
  readonly module: string;
  /** On a module's main switch, such as `services.openssh.enable`: the package that the module wraps. */
  readonly package?: string | undefined;
}

export function isOptionGlimpse(candidate: Candidate): candidate is OptionGlimpse {
  return "module" in candidate;
}

/** Characters of a description that are searched. */
const SEARCHED_TEXT = 400;
/** A submodule may hold itself. */
const DEEPEST_SUBMODULE = 4;

/** The systems whose options a folder can set. */
export function systemsFor(evaluator: EcosystemEvaluator, folder: string): ModuleSystem[] {
  const kinds = ["nixos", "home-manager", "nix-darwin", "flake-parts"] as const;
  return evaluator.ask(() => kinds.flatMap((kind) => systemFor(evaluator, kind, folder) ?? []));
}

/** `mkOption`, `mkEnableOption`, and people's own `mkBoolOpt` or `stringOption`. */
export function isOptionMaker(callee: string): boolean {
  return /\wOpt(?:ion)?'?$/.test(callee);
}

/** `texts` are those of the module and of the files that it names, such as nginx's `vhost-options.nix`, by path. */
export function glimpseOptions(
  module: string,
  system: string,
  texts: ReadonlyMap<string, string>,
): OptionGlimpse[] {
  const options = [...texts].flatMap(([file, text]) =>
    optionsSketchedIn(text, isOptionMaker).map((option) => ({ ...option, file })),
  );
  type Option = (typeof options)[number];
  const namesOf = ({ binding }: Option, from = 0): Names =>
    binding.path.slice(from).filter((name) => name !== "options" && name !== "type");
  const isTop = ({ binding, file }: Option): boolean => file === module && binding.variable === undefined;
  const byBinding = new Map<SketchedBinding | undefined, Option>(
    options.map((option) => [option.binding, option]),
  );
  const [group = []] = options
    .filter(isTop)
    .map((option) => namesOf(option).slice(0, -1))
    .sort((a, b) => a.length - b.length);

  /** A submodule's options stand inside their owner's type, or in a variable or a file that the type names. */
  const pathOf = (option: Option, left = DEEPEST_SUBMODULE): Names => {
    let outer = option.binding.outer;
    while (outer && !byBinding.has(outer)) outer = outer.outer;
    if (!outer && isTop(option)) return namesOf(option);
    const { variable } = option.binding;
    const names = (word: string): boolean => word === variable || word.endsWith(`/${basename(option.file)}`);
    const owner =
      byBinding.get(outer) ?? options.find((other) => other !== option && other.typeWords.some(names));
    if (!owner || left === 0) return [...group, ...namesOf(option)];
    const isKeyed = owner.typeWords.some((word) => /attrsOf$/i.test(word));
    return [
      ...pathOf(owner, left - 1),
      ...(isKeyed ? [undefined] : []),
      ...namesOf(option, outer?.path.length),
    ];
  };
  const wrapped = options.find(({ binding }) => binding.path.at(-1) === "package")?.package ?? group.at(-1);
  return options.map((option) => {
    const path = dottedPath(pathOf(option));
    return {
      ...optionCandidate(path, option.text, system),
      module,
      package: path === dottedPath([...group, "enable"]) ? wrapped : undefined,
    };
  });
}

/** All that some modules declare. */
export function locateOptions(
  evaluator: EcosystemEvaluator,
  modules: readonly Module[],
  system?: string,
): Located[] {
  return optionsOfModules(evaluator, modules).flatMap(
    ({ path, declarations }) => evaluator.ask(() => locateOption(path, declarations, system)) ?? [],
  );
}

export function locateOption(
  path: string,
  declarations: readonly Declaration[],
  system?: string,
): Located | undefined {
  const place = mainDeclaration(declarations)?.place;
  const candidate = optionCandidate(path, descriptionOf(declarations) ?? "", system);
  return place && placed({ ...candidate, type: typeInWords(declarations) }, place);
}

/** `nixpkgs.config.allowUnfree` and its kin, which no module declares, at our notes on them. */
export function notedOptions({ catalog }: EcosystemHost): Located[] {
  return catalog
    .list("keys")
    .flatMap(({ paths: [path = ""], doc, place }) =>
      path.startsWith("nixpkgs.config.")
        ? placed(optionCandidate(path, doc.description, "nixpkgs"), place)
        : [],
    );
}

/** A manual's `<name>` is a name of the user's choice, and its `*` an item of a list. */
export function optionNames(written: readonly string[]): (string | undefined)[] {
  return written.filter((name) => name !== "*").map((name) => (/^<.*>$/.test(name) ? undefined : name));
}

export function optionCandidate(path: string, description: string, system: string | undefined): Candidate {
  const dot = path.replace(/"[^"]*"$/, "").lastIndexOf(".");
  const summary = firstSentence(description);
  return {
    kind: "option",
    container: path.slice(0, Math.max(0, dot)),
    name: path.slice(dot + 1),
    summary,
    description: description.replace(/\s+/g, " ").slice(summary.length, SEARCHED_TEXT),
    system,
  };
}
