import { describe } from "../semantics/docs/describe";
import { valueAt } from "../semantics/in-place";
import { nodeAt } from "../syntax/navigate";
import type { Node, SyntaxFile } from "../syntax/tree";
import { type Span, touches } from "../text/span";
import { attributeGivenBy } from "./calls/set-arguments";
import { referenceAt, valueOfReference } from "./reference";
import { folderOf, type Subject } from "./subject";

export interface Place extends Span {
  readonly file: SyntaxFile;
}

/** Where the thing under the cursor is defined, by the same resolution as its hover. */
export function definition(subject: Subject, offset: number): Place | undefined {
  return subject.evaluator.ask(() => {
    const reference = referenceAt(subject.file, offset);
    if (!reference) return fileNamedBy(subject, nodeAt(subject.file, offset), offset);
    const { node, parameter } = reference;
    const formal = node.kind === "name" ? attributeGivenBy(subject, node)?.attribute.formal : undefined;
    if (formal) return formal.name;
    // From a use to the argument, and from the argument to what is passed for it.
    if (parameter && parameter !== node) return parameter;
    const { source } = describe(subject.evaluator, valueOfReference(subject, reference), folderOf(subject));
    return (
      source &&
      (source.kind === "name" ? source : { file: source.file, start: source.start, end: source.start })
    );
  });
}

function fileNamedBy({ evaluator }: Subject, node: Node, offset: number): Place | undefined {
  const path = node.kind === "path" && touches(node, offset) ? valueAt(evaluator, node) : undefined;
  const target = path?.kind === "path" && path.value !== undefined ? evaluator.fileOf(path.value) : undefined;
  const file = target?.endsWith(".nix") ? evaluator.host.syntaxOf(target) : undefined;
  return file && { file, start: 0, end: 0 };
}
