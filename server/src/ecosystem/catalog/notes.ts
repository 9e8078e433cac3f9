import { FUNCTION_NOTES } from "./notes-functions";
import type { Note, NoteTable } from "./notes-model";
import { MODULE_NOTES } from "./notes-modules";
import { NAMESPACE_NOTES } from "./notes-namespaces";
import { PACKAGING_NOTES } from "./notes-packaging";
import { RENAME_NOTES } from "./notes-renames";
import { COMPOUND_TYPE_NOTES } from "./notes-types-compound";
import { SIMPLE_TYPE_NOTES } from "./notes-types-simple";
import { TYPE_TOOL_NOTES } from "./notes-types-tools";

export type { Note };

const TABLES: readonly NoteTable[] = [
  MODULE_NOTES,
  RENAME_NOTES,
  SIMPLE_TYPE_NOTES,
  COMPOUND_TYPE_NOTES,
  TYPE_TOOL_NOTES,
  NAMESPACE_NOTES,
  PACKAGING_NOTES,
  FUNCTION_NOTES,
];

/**
 * Our own notes for names that lib's source says next to nothing about, by their path below `lib`.
 * A name with two paths, such as `mkIf` and `modules.mkIf`, has the same note under both.
 */
export const NOTES: ReadonlyMap<string, Note> = new Map(
  TABLES.flatMap((table) =>
    Object.entries(table).flatMap(([key, note]) => pathsOf(key).map((path) => [path, note] as const)),
  ),
);

function pathsOf(key: string): string[] {
  return key.startsWith("[") ? [key.slice(key.indexOf("]") + 1), key.replace(/[[\]]/g, "")] : [key];
}
