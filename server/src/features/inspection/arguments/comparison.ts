import { matchInputs } from "../../../describe/matching/match";
import type { Mismatch } from "../../../describe/matching/pairing";
import type { Input } from "../../../doc/model";
import { isFileArgument } from "../../../syntax/lambdas";
import type { Subject } from "../../subject";
import type { Documented } from "../docs/documented";
import { beyondLambdas, isLeftInCode } from "./beyond-lambdas";
import { describesReturned, type OwnParameter, ownParameters, type PairedParameter } from "./own-parameters";

/** A doc's Inputs beside the lambdas of its function. */
export interface Comparison {
  readonly item: Documented;
  readonly parameters: readonly PairedParameter[];
  readonly stale: readonly Stale[];
}

/** An entry for something that the function surely does not take. */
export type Stale = Mismatch<OwnParameter>;

export function compare(subject: Subject, item: Documented): Comparison {
  const own = ownParameters(item.lambdas);
  const { parameters, mismatches, hasKnownName } = matchInputs(item.doc.inputs, own, describesReturned);
  // In `/** … */ { lib }: text: …`, the Inputs may be those of the function that the file gives, and not `lib`.
  const [first] = item.lambdas;
  const isOfFile = item.name === undefined && (!first || isFileArgument(first));
  if (isOfFile && !hasKnownName) return { item, parameters: matchInputs([], own).parameters, stale: [] };

  const trailing = mismatches.filter(({ isTrailing }) => isTrailing).map(({ input }) => input);
  const notTaken = trailing.length > 0 ? beyondLambdas(subject, item, parameters, trailing) : [];
  const stale = mismatches.filter(
    ({ input, isTrailing, successor }) =>
      successor ?? (input.isName && !isRemark(item, input) && (!isTrailing || notTaken.includes(input))),
  );
  // In `{ a }: a + b`, an entry for `b` is of a formal that was removed, and no name for the whole set.
  for (const set of parameters) {
    const input = set.lambda.formals && set.entry;
    if (input && isLeftInCode(subject, item, input)) stale.push({ input, set });
  }
  return { item, parameters, stale };
}

/** A bullet such as "- none" or "- returns: a list". */
function isRemark({ doc }: Documented, { term }: Input): boolean {
  return doc.source[term.start - 1] !== "`" && /^(?:none|nothing|returns?|throws|note|see)$/.test(term.text);
}
