import { accessSync, constants, existsSync, readFileSync } from "node:fs";
import writeFileAtomic from "write-file-atomic";

/** Says why a file was left as it is. */
export class UnwritableFile extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: "its folder does not exist",
  EACCES: "permission is denied",
  EROFS: "its file system is read-only",
  ENOSPC: "the disk is full",
};

/**
 * Replaces a file in one step, keeping its mode and owner and the links to it. With `expected`,
 * only while it still holds those bytes. Throws `UnwritableFile`.
 */
export function replaceFile(path: string, bytes: Buffer, expected?: Buffer): void {
  try {
    // Renaming over a file would get round its lack of write permission.
    if (existsSync(path)) accessSync(path, constants.W_OK);
    if (expected && !readFileSync(path).equals(expected)) throw new Error("it has changed since it was read");
    writeFileAtomic.sync(path, bytes);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UnwritableFile(`This file is not written: ${REASONS[code] ?? message}.`);
  }
}
