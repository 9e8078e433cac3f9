import type { SyntaxFile } from "../tree";

const TYPED_PATH = /(?<![\w.+/$}~<-])(\.\.?\/(?:[\w.+-]+\/)*)([\w.+-]*)$/;
const LONGEST_PATH = 400;

/** The `./hosts/` and the `lap` of `./hosts/lap‸`. The tree cannot tell, since a path that ends in `/` is an error. */
export function typedPathAt(
  { text, tokens }: SyntaxFile,
  offset: number,
): { folder: string; name: string } | undefined {
  const [whole, folder, name] = TYPED_PATH.exec(text.slice(Math.max(0, offset - LONGEST_PATH), offset)) ?? [];
  if (whole === undefined || folder === undefined || name === undefined) return undefined;
  // The text of a string or a comment has no tokens.
  const start = offset - whole.length;
  const first = tokens.indexBefore(start) + 1;
  return tokens.start(first) === start ? { folder, name } : undefined;
}

/** Where the name of a file ends that the cursor stands in. */
export function endOfFileName({ text }: SyntaxFile, offset: number): number {
  return offset + (/^[\w.+-]*/.exec(text.slice(offset, offset + LONGEST_PATH))?.[0].length ?? 0);
}

/** Whether a file's name can stand in a path as it is. */
export function fitsInPath(name: string): boolean {
  return /^[\w.+-]+$/.test(name);
}
