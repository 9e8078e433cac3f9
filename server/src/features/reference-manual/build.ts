import { buildLibraryReference } from "./library";
import type { BuildOptions, Built } from "./model";
import { buildOptionsReference } from "./options";
import type { Project } from "./project";

/** The reference of the entry file: its options if it is a module, and else what it exports. */
export function buildReference(project: Project, options: BuildOptions): Built {
  return buildOptionsReference(project, options) ?? buildLibraryReference(project, options);
}

/** How much a reference has to show. */
export function worthOf({ namespaces }: Built): { documented: number; functions: number } {
  const entries = namespaces.flatMap((namespace) => namespace.entries);
  return {
    documented: entries.filter(({ description }) => description !== "").length,
    functions: entries.filter(({ kind }) => kind === "function").length,
  };
}
