import { ancestorsOf, nodeAt } from "../../syntax/navigate";
import type { Node, SyntaxFile } from "../../syntax/tree";
import type { Span } from "../../text/span";

/** How the snippet of a binding ends: Tab leaves it behind the semicolon. */
export const BINDING_END = ";$0";

/** The second `;` of `a = true;‸;`. In `a = with pkgs;‸;` and `a = let b = 1;‸;` it is still needed. */
export function surplusSemicolon(file: SyntaxFile, offset: number): Span | undefined {
  if (offset === 0 || !file.text.startsWith(";;", offset - 1)) return undefined;
  const inner = nodeAt(file, offset - 1);
  const bindings = [inner, ...ancestorsOf(inner)].filter(({ kind }: Node) => kind === "binding");
  const hasEnd = (end: number): boolean => bindings.some((binding) => binding.end === end);
  return hasEnd(offset) && !hasEnd(offset + 1) ? { start: offset, end: offset + 1 } : undefined;
}
