import { documentedCode } from "../../../describe/docs/data-docs";
import { exportsOf } from "../../../ecosystem/libraries/exports";
import { lambdasOf } from "../../../syntax/lambdas";
import type { Subject } from "../../subject";
import { compare } from "../arguments/comparison";
import { argumentsOf, isCommented, isDescribed, isNamedInProse } from "../arguments/described";
import { ownParameters } from "../arguments/own-parameters";
import { documented } from "../docs/documented";
import { docOfExport, owedIn } from "./functions";
import { onItsOwn } from "../on-its-own";
import { matchInputs } from "../../../describe/matching/match";

export interface Count {
  documented: number;
  total: number;
}

export interface Coverage {
  readonly functions: Count;
  readonly arguments: Count;
}

/** How many of the exported functions, and of the arguments that their lambdas show, are documented. */
export function coverageOf(inProject: Subject): Coverage {
  const subject = onItsOwn(inProject);
  const coverage = { functions: { documented: 0, total: 0 }, arguments: { documented: 0, total: 0 } };
  for (const exported of exportsOf(subject.file).filter(owedIn(inProject))) {
    const { binding } = exported;
    const placed = docOfExport(subject, exported);
    count(coverage.functions, placed !== undefined);
    const parameters = placed
      ? compare(subject, documented(placed, binding)).parameters
      : matchInputs([], ownParameters(lambdasOf(documentedCode(binding) ?? binding.value))).parameters;
    for (const argument of argumentsOf(parameters)) {
      const doc = placed?.doc;
      const isInProse = doc?.inputs.length === 0 && isNamedInProse(doc, argument.name.text ?? "");
      const isCovered = doc
        ? isDescribed(doc, argument)
        : isCommented(argument.formal ?? argument.parameter.lambda);
      count(coverage.arguments, isCovered || isInProse);
    }
  }
  return coverage;
}

function count(counter: Count, isDocumented: boolean): void {
  counter.total++;
  if (isDocumented) counter.documented++;
}
