import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { decode, type Decoded, isPlainUtf8, UnreadableFile } from "../../text/encoding";
import { LIMITS, tooLargeMessage } from "../../text/limits";

const REASONS: Record<string, string> = {
  ENOENT: "it does not exist",
  EACCES: "permission is denied",
  ELOOP: "its symbolic links form a loop",
};

/** Reads a regular file, and never opens anything else: a FIFO would block. Throws `UnreadableFile`. */
export function readTextFile(path: string): Decoded {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new UnreadableFile("This is not a regular file.");
    if (stats.size > LIMITS.fileBytes) throw tooLarge(stats.size);
    // Node reads text in one call, which is twice as quick. The bytes matter only if it is not plain UTF-8.
    const text = readFileSync(path, "utf8");
    return isPlainUtf8(text) ? { text, hasMark: false } : decode(readFileSync(path));
  } catch (error) {
    if (error instanceof UnreadableFile) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UnreadableFile(`This file cannot be read: ${REASONS[code] ?? message}.`);
  }
}

export function tooLarge(bytes: number): UnreadableFile {
  return new UnreadableFile(tooLargeMessage(bytes));
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A text that differs whenever a file or a folder's entries may. Some tools put `mtime` back, but none can do so to `ctime`. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}

/** A folder's entries by name; none where it cannot be listed. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** For a scan, where a file that cannot be read is just passed over. */
export function textOrNothing(path: string): string | undefined {
  try {
    return readTextFile(path).text;
  } catch {
    return undefined;
  }
}

/** Without links, even for a file that is not on disk. */
export function realPathOf(path: string): string {
  if (statOf(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}
