export type EntryKind = "file" | "directory";

/** The one way to the outside for code that does no I/O itself. Paths are absolute. */
export interface FileSystem {
  /** The text of a regular file; undefined where it is missing or unreadable. */
  readText(path: string): string | undefined;
  /** Follows symlinks. Devices, FIFOs and missing paths are undefined. */
  kindOf(path: string): EntryKind | undefined;
  /** A folder's entries by name; undefined where it cannot be listed. */
  list(path: string): ReadonlyMap<string, EntryKind> | undefined;
}
