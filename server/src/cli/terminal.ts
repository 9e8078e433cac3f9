import { isAbsolute, relative } from "node:path";

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

let held: string[] | undefined;

export function printError(message: string): void {
  if (held) held.push(message);
  else process.stderr.write(`nix-doc-lsp: ${message}\n`);
}

/** Gives what `work` would print as errors, so that the messages of several threads can be put in order. */
export function withErrorsHeld<T>(work: () => T): { result: T; messages: string[] } {
  const messages: string[] = (held = []);
  try {
    return { result: work(), messages };
  } finally {
    held = undefined;
  }
}

/** A path as the user would type it here. */
export function shownPath(path: string): string {
  const shown = relative(process.cwd(), path);
  return shown.startsWith("..") || isAbsolute(shown) ? path : shown || ".";
}

const REDRAW_MILLISECONDS = 100;

/** One line of progress on standard error, where that is a terminal. */
export class Progress {
  private lastDrawn = performance.now();

  show(text: string): void {
    if (!process.stderr.isTTY || performance.now() - this.lastDrawn < REDRAW_MILLISECONDS) return;
    this.lastDrawn = performance.now();
    process.stderr.write(`\r\x1b[K${text}`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}

/** Text from a user's file must not drive the terminal. */
export function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}
