import { dirname } from "node:path";
import { descendantsOf } from "../../syntax/navigate";
import type { SyntaxFile } from "../../syntax/tree";
import { applyEdits, type Edit, insertAt } from "../../text/edits";
import { nixString } from "../../text/nix-names";
import { oncePerFile } from "../../syntax/once-per";
import { encloses, shift, sliceOf, type Span } from "../../text/span";

/** The name under which generated code finds the helpers of the harness: `lib`, `lacks` and `path`. */
export const HELPERS = "__nixDoc";

/** Code that means the same in another folder: its relative paths are made absolute. `changes` win over that. */
export function relocated(file: SyntaxFile, span: Span, changes: readonly Edit[] = []): string {
  const own = pathEdits(file).filter(
    (edit) => encloses(span, edit) && !changes.some((change) => encloses(change, edit)),
  );
  const edits = [...own, ...changes].map((edit) => ({ ...edit, ...shift(edit, -span.start) }));
  return applyEdits(sliceOf(file.text, span), edits);
}

/** A path as a Nix expression. A literal could not hold spaces. */
export function nixPath(path: string): string {
  return `(${HELPERS}.path ${nixString(path)})`;
}

/** `./a/${b}` becomes `(path "/its/folder/./a/${b}")`: a path's characters read the same inside a string. */
const pathEdits = oncePerFile((file: SyntaxFile): Edit[] => {
  const opening = `(${HELPERS}.path ${nixString(`${dirname(file.path)}/`).slice(0, -1)}`;
  return [...descendantsOf(file.root)].flatMap((node) => {
    const first = file.text.charAt(node.start);
    if (node.kind !== "path" || node.isSearchPath || first === "/" || first === "~") return [];
    // An edit replaces a character of the path, as an insertion would also lie in the span next to it.
    const last = node.end - 1;
    return [
      { ...insertAt(node.start, opening + first), end: node.start + 1 },
      { ...insertAt(last, `${file.text.charAt(last)}")`), end: node.end },
    ];
  });
});
