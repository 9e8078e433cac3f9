import type { Input } from "../../../doc/model";
import { isModuleFunction, isOverlay, takesModuleArguments } from "../../../ecosystem/file-kinds";
import { formalNames } from "../../../syntax/lambdas";
import type { Formal, Lambda } from "../../../syntax/tree";
import { moduleArgumentNamed, overlayPartOf } from "../../../ecosystem/names";

/** One lambda of a function, and what the doc says of it. */
export interface Slot {
  readonly lambda: Lambda;
  readonly name: string | undefined;
  readonly formals: readonly Formal[];
  /** True for the arguments of an overlay or module that the function returns, which no caller passes. */
  readonly isReturned: boolean;
  /** The entry for the argument as a whole. */
  entry: Input | undefined;
  /** The entries for its formals, nested in `entry` or listed like arguments. */
  readonly attributes: Map<Formal, Input>;
}

/** Names that say of an argument only that it is a set. */
export const SET_NAME =
  /^(?:\w*(?:args|attrs|opts|options|params|settings|config)'*|arg|attrset|set|spec|cfg)$/i;

export function slotsOf(lambdas: readonly Lambda[]): Slot[] {
  const firstReturned = lambdas.findIndex((lambda, index) => isReturned(lambda, index, lambdas.length));
  return lambdas.map((lambda, index) => ({
    lambda,
    name: lambda.name?.text,
    formals: lambda.formals?.items ?? [],
    isReturned: firstReturned >= 0 && index >= firstReturned,
    entry: undefined,
    attributes: new Map(),
  }));
}

export function formalNamed(slot: Slot, { term }: Input): Formal | undefined {
  return slot.formals.find(({ name }) => name.text === term.text);
}

/** Whether the argument's attributes may reach the code by another way than its formals. */
export function readsOtherAttributes({ lambda }: Slot): boolean {
  return !lambda.formals || (lambda.formals.ellipsis !== undefined && lambda.name !== undefined);
}

function isReturned(lambda: Lambda, index: number, count: number): boolean {
  if (index === count - 2) return isOverlay(lambda) && overlayPartOf(headOf(lambda)) !== undefined;
  if (index !== count - 1) return false;
  if (!lambda.formals) return index > 0 && /^(?:final|finalAttrs|self)$/.test(lambda.name?.text ?? "");
  const names = formalNames(lambda);
  if (lambda.formals.items.some(({ fallback }) => fallback)) return false;
  if (index === 0) return names.every(moduleArgumentNamed) && isModuleFunction(lambda);
  return isModuleFunction(lambda) || takesModuleArguments(lambda);
}

function headOf(lambda: Lambda): string {
  const inner = lambda.body.kind === "lambda" ? lambda.body.name?.text : "prev";
  return `${lambda.name?.text} ${inner}`;
}
