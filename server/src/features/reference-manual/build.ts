import { isFlakeWithoutLib, isModulesOutput } from "./entry-file";
import { buildLibraryReference } from "./library";
import type { BuildOptions, Built } from "./model";
import { buildOptionsReference } from "./options";
import type { ManualSubject } from "./project";

/** So many comments on its functions show that a file is meant for others. */
export const FEWEST_DOCS = 5;

/** The reference of the entry file: its options if it is a module or a flake of modules, and else what it exports. */
export function buildReference(project: ManualSubject, options: BuildOptions): Built {
  // With `outputs = _: { mkFlake = …; }`, the flake itself is the library.
  const outputs = isFlakeWithoutLib(project) ? buildLibraryReference(project, options) : undefined;
  if (outputs && hasDocumentedFunction(outputs)) return outputs;
  return buildOptionsReference(project, options) ?? outputs ?? buildLibraryReference(project, options);
}

/** How much a reference has to show. */
export function worthOf({ namespaces }: Built): { documented: number; functions: number } {
  const entries = namespaces.flatMap((namespace) => namespace.entries);
  return {
    documented: entries.filter(({ description }) => description !== "").length,
    functions: entries.filter(({ kind }) => kind === "function").length,
  };
}

/** One doc comment shows that, or several `# …` comments. A module is a function too, and does not count. */
export function hasDocumentedFunction({ namespaces }: Built): boolean {
  const described = namespaces
    .flatMap(({ entries }) => entries)
    .filter(({ kind, dialect, path }) => kind === "function" && dialect && !isModulesOutput(path[0] ?? ""));
  return described.length >= FEWEST_DOCS || described.some(({ dialect }) => dialect !== "plain");
}
