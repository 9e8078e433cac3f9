import { chosenPackage } from "../ecosystem/packages/meta";
import { declarationOf, isParameter, isPlainInherit } from "../syntax/declarations";
import type { Value } from "../evaluator/values";
import { valueAt, valueOfName } from "../evaluator/in-place";
import { nodeAt } from "../syntax/navigate";
import type { Name, SyntaxFile, Variable } from "../syntax/tree";
import { touches } from "../text/span";
import type { Subject } from "./subject";

/** A name under the cursor. */
export interface Reference {
  readonly node: Name | Variable;
  readonly text: string;
  /** The argument or formal that it is, or that it refers to. */
  readonly parameter: Name | undefined;
}

export function referenceAt(file: SyntaxFile, offset: number): Reference | undefined {
  const node = nodeAt(file, offset);
  if ((node.kind !== "variable" && node.kind !== "name") || !touches(node, offset)) return undefined;
  const text = node.kind === "variable" ? node.name : node.text;
  if (!text) return undefined;
  const declaration = node.kind === "variable" || isPlainInherit(node) ? declarationOf(text, node) : node;
  return { node, text, parameter: declaration && isParameter(declaration) ? declaration : undefined };
}

export function valueOfReference({ evaluator }: Subject, { node }: Pick<Reference, "node">): Value {
  return chosenPackage(node.kind === "variable" ? valueAt(evaluator, node) : valueOfName(evaluator, node));
}
