import type { Node } from "../../syntax/tree";
import { aliasesOf } from "../../describe/docs/trail-docs";
import type { Thunk } from "../../evaluator/thunk";
import { type CallStep, likeliest, stepsOf, type Value } from "../../evaluator/values";

/** A whole call that gave a value, such as `attrsOf str`. */
export interface CallMade {
  /** All the names that the function goes by. */
  readonly names: readonly string[];
  readonly args: readonly Thunk[];
  readonly site: Node | undefined;
}

/** The calls that gave a value, outermost first. They say what a type is, whichever lib built it. */
export function callsMade(value: Value): CallMade[] {
  return stepsOf(likeliest(value)).flatMap((step) => (step.kind === "call" ? [wholeCall(step)] : []));
}

export function wholeCall({ callee, argument, site }: Omit<CallStep, "kind">): CallMade {
  if (callee.kind === "native") return { names: [callee.name], args: [...callee.given, argument], site };
  const names = aliasesOf(callee).map(({ text }) => text ?? "");
  const earlier = names.length === 0 ? stepsOf(callee).find((step) => step.kind === "call") : undefined;
  const start = earlier ? wholeCall(earlier) : { names, args: [] };
  return { names: start.names, args: [...start.args, argument], site };
}
