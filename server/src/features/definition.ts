import { isPassedToEveryModule } from "../ecosystem/names";
import { declarationOf, lambdaOfParameter } from "../syntax/declarations";
import { describe } from "../describe/describe";
import { valueAt } from "../evaluator/in-place";
import { originsOfArgument } from "../ecosystem/modules/arguments";
import { mainDeclaration } from "../ecosystem/modules/options/doc";
import { nodeAt } from "../syntax/navigate";
import type { Node, SyntaxFile } from "../syntax/tree";
import { type Span, touches } from "../text/span";
import { attributeGivenBy } from "./calls/set-arguments";
import { optionUnder } from "./option-under";
import { type Reference, referenceAt, valueOfReference } from "./reference";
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
    const declared = placeInConfiguration(subject, reference);
    if (declared) return declared;
    // From a use to the argument, and from the argument to what is passed for it.
    if (parameter && parameter !== node) return parameter;
    const { source } = describe(subject.evaluator, valueOfReference(subject, reference), folderOf(subject));
    return (
      source &&
      (source.kind === "name" ? source : { file: source.file, start: source.start, end: source.start })
    );
  });
}

/** Where a module's argument is supplied, or an option is declared. */
function placeInConfiguration(subject: Subject, reference: Reference): Place | undefined {
  const { node, text, parameter } = reference;
  const isLocal = node.kind === "variable" && declarationOf(text, node) !== undefined;
  const match = isLocal || parameter === node ? undefined : optionUnder(subject, reference);
  if (match) return mainDeclaration(match.declarations)?.place;
  const lambda = parameter?.parent?.kind === "formal" ? lambdaOfParameter(parameter) : undefined;
  const [origin] = lambda
    ? originsOfArgument(subject.evaluator, lambda, text, !isPassedToEveryModule(text))
    : [];
  return origin?.place;
}

function fileNamedBy({ evaluator }: Subject, node: Node, offset: number): Place | undefined {
  const path = node.kind === "path" && touches(node, offset) ? valueAt(evaluator, node) : undefined;
  const target = path?.kind === "path" && path.value !== undefined ? evaluator.fileOf(path.value) : undefined;
  const file = target?.endsWith(".nix") ? evaluator.host.syntaxOf(target) : undefined;
  return file && { file, start: 0, end: 0 };
}
