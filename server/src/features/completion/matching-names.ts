import { LIMITS } from "../../text/limits";

export interface NameMatch {
  readonly name: string;
  /** Where the word that matches starts. */
  readonly start: number;
}

/** In sorted lists of names, the first that start with `typed`, then those with a later word that does: `chrome` finds `google-chrome`. */
export function matchingNames(
  lists: readonly (readonly string[])[],
  typed: string,
  isOffered: (name: string) => boolean,
): NameMatch[] {
  const pattern = new RegExp(typed.replace(/\W/g, "\\$&"), "gi");
  const found = new Map<string, number>();
  for (const list of lists) {
    let leading = 0;
    let later = 0;
    for (const name of list) {
      const start = wordStartIn(name, pattern);
      if (start < 0 || (start > 0 && later >= LIMITS.matchingNames) || !isOffered(name)) continue;
      found.set(name, start);
      if (start > 0) later++;
      else if (++leading >= LIMITS.matchingNames) break;
    }
  }
  const rankOf = ({ name, start }: NameMatch): number => (start > 0 ? 2 : Number(name.length > typed.length));
  return [...found]
    .map(([name, start]) => ({ name, start }))
    .sort((a, b) => rankOf(a) - rankOf(b) || (a.name < b.name ? -1 : 1))
    .slice(0, LIMITS.matchingNames);
}

/** A word starts after `-` or `_`, or at a capital. Gives -1 where no word matches. */
function wordStartIn(name: string, pattern: RegExp): number {
  pattern.lastIndex = 0;
  for (let found = pattern.exec(name); found; found = pattern.exec(name)) {
    const { index } = found;
    if (index === 0 || /[-_.].|[^A-Z][A-Z]/.test(name.slice(index - 1, index + 1))) return index;
  }
  return -1;
}
