import { applyEdits, type Edit } from "../../text/edits";
import { shapeOf } from "./code-lines";

/** The attribute that marks a gap in a result. Its value says of what: `attributes`, `items`, or one `value`. */
export const LEFT_OUT = "__nixDocLeftOut";

const GAP = String.raw`\.\.\.|…|«[^»]*»?|<(?!nixpkgs\b)\w[^<>\n]*>`;

export function hasGap(text: string): boolean {
  return new RegExp(GAP).test(shapeOf(text));
}

/** Makes Nix of a shortened result: `{ size = 5; ... }`, `[ 1 2 … ]` or `{ f = «lambda»; }`. Undefined where all is left out. */
export function withGapsMarked(result: string): string | undefined {
  const shape = shapeOf(result);
  if (!/[\w"]/.test(shape.replace(new RegExp(GAP, "g"), ""))) return undefined;
  const brackets: { opener: string; isMarked?: boolean }[] = [];
  const edits: Edit[] = [];
  for (const { 0: found, index: start } of shape.matchAll(new RegExp(`${GAP}|[()[\\]{}]`, "g"))) {
    const inner = brackets.at(-1);
    const end = start + found.length;
    if ("([{".includes(found)) brackets.push({ opener: found });
    else if (")]}".includes(found)) brackets.pop();
    else if (inner?.opener === "{" && !shape.slice(0, start).trimEnd().endsWith("=")) {
      const text = inner.isMarked ? "" : `${LEFT_OUT} = "attributes";`;
      edits.push({ start, end: shape[end] === ";" ? end + 1 : end, text });
      inner.isMarked = true;
    } else {
      const kind = inner?.opener === "[" && /^[.…]/.test(found) ? "items" : "value";
      edits.push({ start, end, text: `{ ${LEFT_OUT} = "${kind}"; }` });
    }
  }
  return applyEdits(result, edits);
}
