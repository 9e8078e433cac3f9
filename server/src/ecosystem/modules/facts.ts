import { type Attrs, attrsOf } from "../../evaluator/attrs";
import type { EcosystemEvaluator } from "../host";
import type { ModuleFacts } from "./model";
import { definitionsIn, type Module, openFile, openModules } from "./open";
import { INDEXED_DEPTH } from "./options/option-index";
import { isOption } from "./options/tree";
import { guessKind } from "./systems";

/** A file without one of these words has no facts worth parsing it for. */
const MATTERS = /\b(?:imports|options|_module|home-manager|extraSpecialArgs)\b\s*[.=;]|^\s*import\s/m;

export const SUPPLIES_ARGUMENTS = /specialArgs\b|\b_module(?:\.args)?\b/i;

/** Reads one module file for the index. */
export function factsOf(evaluator: EcosystemEvaluator, path: string): ModuleFacts {
  const text = evaluator.host.files.readText(path) ?? "";
  const kind = guessKind({ text, path });
  const suppliesArguments = SUPPLIES_ARGUMENTS.test(text);
  if (!MATTERS.test(text))
    return { imports: [], homeImports: [], options: [], suppliesArguments, hasGaps: false, kind };
  const { modules, files, hasGaps } = evaluator.ask(() => openFile(evaluator, path));
  const declared = modules.flatMap(({ attrs }) =>
    evaluator.ask(() =>
      prefixesIn(evaluator, attrsOf(evaluator, attrs.get("options")?.force() ?? { kind: "unknown" }), []),
    ),
  );
  return {
    imports: files,
    homeImports: text.includes("home-manager") ? evaluator.ask(() => homeImportsOf(evaluator, modules)) : [],
    options: [...new Map(declared.map((prefix) => [prefix.join("\n"), prefix])).values()],
    suppliesArguments,
    hasGaps,
    kind,
  };
}

/** The files that NixOS or nix-darwin modules give to home-manager. */
export function homeImportsOf(evaluator: EcosystemEvaluator, modules: readonly Module[]): readonly string[] {
  const given = modules.flatMap((module) => [
    ...definitionsIn(evaluator, module, ["home-manager", "users", undefined]),
    ...definitionsIn(evaluator, module, ["home-manager", "sharedModules"]),
  ]);
  return openModules(evaluator, given).files;
}

function prefixesIn(evaluator: EcosystemEvaluator, group: Attrs, path: readonly string[]): string[][] {
  return group.names().flatMap((name) => {
    const prefix = [...path, name];
    const value = prefix.length < INDEXED_DEPTH ? group.get(name)?.force() : undefined;
    const inner = value && !isOption(value) ? prefixesIn(evaluator, attrsOf(evaluator, value), prefix) : [];
    return inner.length > 0 ? inner : [prefix];
  });
}
