import { join } from "node:path";

/**
 * Each download gets a folder of its own, and one small file names the current one.
 * Replacing a file is atomic on every system; replacing a folder is not.
 */
export function downloadPlaces(cacheFolder: string): { copies: string; pointer: string } {
  const copies = join(cacheFolder, "nixpkgs-lib");
  return { copies, pointer: join(copies, "current") };
}

export const COPY_PREFIX = "copy-";

/** The folder that the pointer's text names. A damaged pointer names none. */
export function copyNamedBy(pointerText: string | undefined, copies: string): string | undefined {
  const name = pointerText?.trim() ?? "";
  return name.startsWith(COPY_PREFIX) && /^[\w-]+$/.test(name) ? join(copies, name) : undefined;
}
