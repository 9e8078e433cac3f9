import { type Decoded, encode } from "../../text/encoding";
import { realPathOf } from "../../workspace/platform/read-file";
import { replaceFile, UnwritableFile } from "../../workspace/platform/write-file";
import { EXIT } from "../exit";
import { printError, shownPath, withoutControls } from "../terminal";
import { hunksBetween } from "./hunks";
import { nameFrom } from "./targets";

/** A file as it is, and as its fixes leave it. */
export interface Rewrite {
  readonly path: string;
  /** The same for all the names that links give a file. */
  readonly realPath: string;
  readonly before: Buffer;
  readonly after: Buffer;
  /** How many fixes went into it. */
  readonly applied: number;
}

/** Undefined where nothing changed. */
export function rewriteOf(path: string, source: Decoded, text: string, applied: number): Rewrite | undefined {
  if (applied === 0) return undefined;
  return {
    path,
    realPath: realPathOf(path),
    before: encode(source),
    after: encode({ ...source, text }),
    applied,
  };
}

/** Gives those that were written. A failure is reported, and the others go on. */
export function writeAll(rewrites: readonly Rewrite[]): Rewrite[] {
  return onePerFile(rewrites).filter(({ path, before, after }) => {
    try {
      replaceFile(path, after, before);
      return true;
    } catch (error) {
      if (!(error instanceof UnwritableFile)) throw error;
      printError(`${shownPath(path)}: ${error.message}`);
      process.exitCode = EXIT.problems;
      return false;
    }
  });
}

/** A patch of the very bytes, which `git apply` and `patch -p1` take. Gives those that it holds. */
export function printDiff(rewrites: readonly Rewrite[]): Rewrite[] {
  const shown = onePerFile(rewrites);
  for (const { path, before, after } of shown) {
    const name = nameFrom(process.cwd(), path);
    const bytes = Buffer.concat([
      Buffer.from(`--- ${inHeader(`a/${name}`)}\n+++ ${inHeader(`b/${name}`)}\n`),
      Buffer.from(hunksBetween(before.toString("latin1"), after.toString("latin1")), "latin1"),
    ]);
    process.stdout.write(
      process.stdout.isTTY ? withoutControls(String(bytes).replaceAll("\r\n", "\n")) : bytes,
    );
  }
  return shown;
}

export function totalApplied(rewrites: readonly Rewrite[]): number {
  return rewrites.reduce((sum, { applied }) => sum + applied, 0);
}

/** Quoted as git does it. Without quotes, a tab tells `patch` where a name with spaces ends. */
function inHeader(name: string): string {
  const escaped = name.replace(
    /["\\]|[^ -\uffff]/g,
    (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}

/** A file may have been reached by its own name and through a link. */
function onePerFile(rewrites: readonly Rewrite[]): Rewrite[] {
  const byFile = new Map<string, Rewrite>();
  for (const rewrite of rewrites) {
    const { path, realPath } = rewrite;
    if (!byFile.has(realPath) || realPath === path) byFile.set(realPath, rewrite);
  }
  return [...byFile.values()];
}
