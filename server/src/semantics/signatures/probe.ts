import { behind, type Call, enter, isCallable, withoutFunctor } from "../evaluation/apply";
import { type Attrs, UNKNOWN_ATTRS } from "../evaluation/attrs";
import type { Evaluator } from "../evaluation/evaluator";
import type { Thunk } from "../evaluation/thunk";
import { type Closure, type Native, optionsOf, type SetValue, type Value } from "../evaluation/values";

/** What calling a function with stand-in arguments shows. */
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
  readonly standIn: Thunk;
  readonly standInAttrs: Attrs;
}

const MOST_PARAMETERS = 16;
const STEPS_PER_ARGUMENT = 3_000;

export function probe(evaluator: Evaluator, value: Value, most = MOST_PARAMETERS): Probe {
  const stages: Stage[] = [];
  let result = value;
  const calls = evaluator.observe(() => {
    while (stages.length < most) {
      const stage = stageOf(evaluator, result);
      // A function that returns itself takes arguments without end.
      if (!stage || stages.filter(({ callee }) => isSameCode(callee, stage.callee)).length > 2) return;
      stages.push(stage);
      const call = { callee: stage.callee, argument: stage.standIn, site: undefined };
      result = evaluator.ask(() => enter(evaluator, call), STEPS_PER_ARGUMENT);
    }
  });
  return { stages, calls, result };
}

function stageOf(evaluator: Evaluator, value: Value): Stage | undefined {
  const callable = optionsOf(value).find(isCallable);
  const inner = callable && optionsOf(withoutFunctor(evaluator, callable));
  const callee = inner?.find((option) => option.kind === "closure" || option.kind === "native");
  if (!callee) return undefined;
  const functor = callable?.kind === "set" ? callable : undefined;
  const standInAttrs: Attrs = { ...UNKNOWN_ATTRS, suppliedBy: () => standInAttrs };
  const standIn = evaluator.ready({ kind: "unknown", attrs: standInAttrs });
  return { callee: functor ? behind(functor, callee) : callee, functor, standIn, standInAttrs };
}

function isSameCode(one: Closure | Native, other: Closure | Native): boolean {
  return one.kind === "closure" && other.kind === "closure" && one.lambda === other.lambda;
}
