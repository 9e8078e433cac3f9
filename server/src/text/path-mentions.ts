const RELATIVE_PATH = /(?<![\w.+/$}<-])\.\.?(?:\/[\w.+-]+)+/g;

/** What looks like a relative path in Nix code. A quick first pass: strings and comments match too. */
export function pathsMentioned(text: string): { text: string; start: number }[] {
  return Array.from(text.matchAll(RELATIVE_PATH), (match) => ({ text: match[0], start: match.index }));
}
