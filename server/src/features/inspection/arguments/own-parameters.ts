import type { Input } from "../../../doc/model";
import { isModuleFunction, isOverlay, takesModuleArguments } from "../../../ecosystem/file-kinds";
import { formalNames, lambdasOf } from "../../../syntax/lambdas";
import type { Formal, Lambda } from "../../../syntax/tree";
import {
  mayHoldModuleArguments,
  moduleArgumentNamed,
  namesOwnResult,
  overlayPartOf,
} from "../../../ecosystem/names";
import type { Matchable, Paired } from "../../../describe/matching/pairing";

/** A parameter that one of the function's own lambdas takes. */
export interface OwnParameter extends Matchable {
  readonly lambda: Lambda;
  readonly formals: readonly Formal[];
  readonly isReturned: boolean;
}

export type PairedParameter = Paired<OwnParameter>;

export function ownParameters(lambdas: readonly Lambda[]): OwnParameter[] {
  const firstReturned = lambdas.findIndex((lambda, index) => isReturned(lambda, index, lambdas.length));
  return lambdas.map((lambda, index) => ({
    lambda,
    name: lambda.name?.text,
    formals: lambda.formals?.items ?? [],
    attributes: lambda.formals?.items.map((formal) => ({ name: formal.name.text ?? "", formal })),
    isReturned: firstReturned >= 0 && index >= firstReturned,
  }));
}

export function entryOfFormal({ attributeEntries }: PairedParameter, { name }: Formal): Input | undefined {
  return attributeEntries.get(name.text ?? "");
}

/** Whether a doc's entry is about the arguments of a returned overlay or module: `final`, `moduleArgs`, or a phrase. */
export function describesReturned({ term }: Input): boolean {
  return (
    overlayPartOf(term.text) !== undefined || mayHoldModuleArguments(term.text) || term.text.includes(" ")
  );
}

/** Whether the lambda opens the `final: prev:`, the `finalAttrs:` or the module that the function gives. */
function isReturned(lambda: Lambda, index: number, count: number): boolean {
  if (index === count - 2)
    return (
      isOverlay(lambda) && lambdasOf(lambda).some(({ name }) => overlayPartOf(name?.text ?? "") !== undefined)
    );
  if (index !== count - 1) return false;
  if (!lambda.formals) return index > 0 && namesOwnResult(lambda.name?.text ?? "");
  const names = formalNames(lambda);
  if (lambda.formals.items.some(({ fallback }) => fallback)) return false;
  if (index === 0) return names.every(moduleArgumentNamed) && isModuleFunction(lambda);
  return isModuleFunction(lambda) || takesModuleArguments(lambda);
}
