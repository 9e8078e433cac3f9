const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = "\uFFFF";

/**
 * Gives the `primaryLocationLineHash` of a line, the only fingerprint that GitHub reads. Its upload action
 * warns of any value but its own: a polynomial hash of the next 100 characters without spaces and tabs,
 * and how many lines so far have had the same.
 */
export function lineHasher(text: string): (line: number) => string | undefined {
  const squeezed = text.replace(/\r\n?/g, "\n").replace(/[ \t]/g, "") + END_OF_FILE;
  const starts = [0, ...Array.from(squeezed.matchAll(/\n/g), ({ index }) => index + 1)];
  const counts = new Map<string, number>();
  const lines = starts.map((start) => {
    const window = squeezed.slice(start, start + WINDOW);
    const count = (counts.get(window) ?? 0) + 1;
    counts.set(window, count);
    return { window, count };
  });
  return (line) => {
    const found = lines[line - 1];
    return found && `${hashOf(found.window)}:${found.count}`;
  };
}

function hashOf(window: string): string {
  let hash = 0n;
  for (let index = 0; index < WINDOW; index++)
    hash = BigInt.asUintN(64, hash * BASE + BigInt(window.charCodeAt(index) || 0));
  return hash.toString(16);
}
