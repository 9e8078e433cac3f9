const RELATIVE_PATH = /(?<![\w.+/$}<-])\.\.?(?:\/[\w.+-]+)+/g;

/**
 * What may be a relative path, such as `./lib/text.nix`. This runs over every file of a workspace, where the
 * lexer would be too slow. Strings and comments match too, so ask the tree before you trust a match.
 */
export function pathsMentioned(text: string): { text: string; start: number }[] {
  return Array.from(text.matchAll(RELATIVE_PATH), (match) => ({ text: match[0], start: match.index }));
}

/** `imports` with a path before its `];`, or with another value than a list. */
const IMPORTS_FILES = /\bimports\s*=(?:\s*[^\s[]|(?:[^\]]|\](?!;))*?\.\/)/;

/** A quick test over thousands of modules, most of which import only renames. It errs towards yes. */
export function mayImportFiles(text: string): boolean {
  return IMPORTS_FILES.test(text);
}
