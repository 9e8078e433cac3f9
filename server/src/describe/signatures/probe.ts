import { behind, type Call, enter, isCallable, withoutFunctor } from "../../evaluator/apply";
import { type Attrs, UNKNOWN_ATTRS } from "../../evaluator/attrs";
import type { Evaluator } from "../../evaluator/evaluator";
import type { Thunk } from "../../evaluator/thunk";
import { type Closure, type Native, alternativesOf, type SetValue, type Value } from "../../evaluator/values";
import { LIMITS, STEPS_FOR } from "../../text/limits";

/** What calling a function with trial arguments, of which nothing is known, shows. */
export interface Probe {
  readonly stages: readonly Stage[];
  /** Every application that was made on the way. */
  readonly calls: readonly Call[];
  readonly result: Value;
}

/** The function as it is before one more argument. */
export interface Stage {
  readonly callee: Closure | Native;
  readonly functor: SetValue | undefined;
  readonly trialArgument: Thunk;
  readonly trialAttrs: Attrs;
}

export function probe(evaluator: Evaluator, value: Value, most: number = LIMITS.parameters): Probe {
  const stages: Stage[] = [];
  let result = value;
  const calls = evaluator.observe(() => {
    while (stages.length < most) {
      const stage = stageOf(evaluator, result);
      // A function that returns itself takes arguments without end.
      if (!stage || stages.filter(({ callee }) => isSameCode(callee, stage.callee)).length > 2) return;
      stages.push(stage);
      const call = { callee: stage.callee, argument: stage.trialArgument, site: undefined };
      result = evaluator.ask(() => enter(evaluator, call), STEPS_FOR.trialArgument);
    }
  });
  return { stages, calls, result };
}

function stageOf(evaluator: Evaluator, value: Value): Stage | undefined {
  const callable = alternativesOf(value).find(isCallable);
  const inner = callable && alternativesOf(withoutFunctor(evaluator, callable));
  const callee = inner?.find(
    (alternative) => alternative.kind === "closure" || alternative.kind === "native",
  );
  if (!callee) return undefined;
  const functor = callable?.kind === "set" ? callable : undefined;
  const trialAttrs: Attrs = { ...UNKNOWN_ATTRS, suppliedBy: () => trialAttrs };
  const trialArgument = evaluator.ready({ kind: "unknown", attrs: trialAttrs });
  return { callee: functor ? behind(functor, callee) : callee, functor, trialArgument, trialAttrs };
}

function isSameCode(one: Closure | Native, other: Closure | Native): boolean {
  return one.kind === "closure" && other.kind === "closure" && one.lambda === other.lambda;
}
