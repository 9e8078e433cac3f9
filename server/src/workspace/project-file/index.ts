import { dirname, join, relative, sep } from "node:path";
import { RULES } from "../../features/findings/run-rules";
import type { Severity } from "../../features/inspection/finding";
import { derived } from "../memory/derived";
import type { Project } from "./reader";
import type { Workspace } from "../workspace";

export const PROJECT_FILE = ".nix-doc.json";

/** The severity of each rule that is on. */
export type Severities = ReadonlyMap<string, Severity>;

const DEFAULTS = severitiesWith([], false);
const EDITOR_DEFAULTS = severitiesWith([], true);

/** What the nearest project file asks for a file. Undefined where it ignores the file. Only an editor marks uses unasked. */
export function severitiesFor(workspace: Workspace, path: string, isEditor = false): Severities | undefined {
  const nearest = nearestProject(workspace, dirname(path));
  if (!nearest) return isEditor ? EDITOR_DEFAULTS : DEFAULTS;
  const { folder, project } = nearest;
  const name = relative(folder, path).split(sep).join("/");
  if (project.ignores(name)) return undefined;
  const overrides = project.overrides.filter(({ matches }) => matches(name));
  return severitiesWith([project.rules, ...overrides.map(({ rules }) => rules)], isEditor);
}

function severitiesWith(layers: readonly Project["rules"][], isEditor: boolean): Severities {
  const severities = new Map<string, Severity>();
  for (const { code, severity, marksUses } of RULES) {
    const chosen =
      layers.findLast((rules) => rules[code])?.[code] ?? (marksUses && !isEditor ? "off" : severity);
    if (chosen !== "off") severities.set(code, chosen);
  }
  return severities;
}

/** The project file that governs a folder, where nothing of it can be read. Its cause has been reported. */
export function unreadableProjectFile(workspace: Workspace, folder: string): string | undefined {
  const nearest = nearestProject(workspace, folder);
  return nearest?.project.isUnreadable ? join(nearest.folder, PROJECT_FILE) : undefined;
}

export const nearestProject = derived(
  (workspace, folder: string): { folder: string; project: Project } | undefined => {
    const { files, report } = workspace;
    const path = join(folder, PROJECT_FILE);
    const kind = files.kindOf(path);
    if (!kind) return dirname(folder) === folder ? undefined : nearestProject(workspace, dirname(folder));
    if (kind === "directory") report(path, "This is a folder, and not a file.");
    // Most projects have no such file, and need not load its parsers.
    const { readProject } = require("./reader") as typeof import("./reader");
    const text = files.readText(path);
    const project = readProject(text ?? "", (message) => report(path, message));
    return { folder, project: text === undefined ? { ...project, isUnreadable: true } : project };
  },
);
