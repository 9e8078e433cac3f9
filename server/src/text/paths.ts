import { basename, dirname, sep } from "node:path";

/** The one spelling of an absolute path. On Windows an editor's URI gives `c:` where a setting or Node gives `C:`. */
export function spelled(path: string): string {
  return path.replace(/^[a-z](?=:\\)/, (drive) => drive.toUpperCase());
}

/** Whether a path is `outer` itself, or lies below it. */
export function isWithin(outer: string, path: string): boolean {
  return (path + sep).startsWith(outer.endsWith(sep) ? outer : outer + sep);
}

/** The folder itself, then each one above it. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** The `lists` of both `lists.nix` and `lists/default.nix`. */
export function stemOfFile(path: string): string {
  return basename(basename(path) === "default.nix" ? dirname(path) : path, ".nix");
}
