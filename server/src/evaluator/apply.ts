import type { Expr, Formal, Lambda, Node } from "../syntax/tree";
import { encloses } from "../text/span";
import { outermostLambda } from "../syntax/lambdas";
import { attrsOf, hasAttr, lazyAttrs } from "./attrs";
import type { Env } from "./env";
import type { Evaluator } from "./evaluator";
import type { Thunk } from "./thunk";
import {
  agreed,
  type CallStep,
  type Closure,
  mapAlternatives,
  type Native,
  oneOf,
  alternativesOf,
  type SetValue,
  type Single,
  stepsOf,
  type Trail,
  UNKNOWN,
  type Value,
  withStep,
} from "./values";

export interface Call extends Omit<CallStep, "kind"> {
  /** The set with a `__functor` that was called, where `callee` is the function inside one. */
  readonly functor?: SetValue | undefined;
  /** True where Nix may not make the call: it is one of several that could not be decided between. */
  readonly isDoubtful?: boolean;
}

/** A functor may give another functor; more than this is taken for a loop. */
const MOST_FUNCTORS = 8;

export function evaluateApply(
  evaluator: Evaluator,
  site: Expr,
  callee: Expr,
  argument: Expr,
  env: Env,
): Value {
  const result = evaluator.conventions.callResult(site, env);
  if (result) return result;
  const value = evaluator.evaluate(callee, env);
  const known = evaluator.conventions.callee(callee, value) ?? value;
  return apply(evaluator, known, evaluator.delay(argument, env), site);
}

export function applyAll(evaluator: Evaluator, callee: Value, ...args: Thunk[]): Value {
  return args.reduce((value, argument) => apply(evaluator, value, argument), callee);
}

export function apply(evaluator: Evaluator, callee: Value, argument: Thunk, site?: Node): Value {
  if (!evaluator.budget.enter()) return evaluator.budget.cutShort();
  const result = mapAlternatives(callee, (outer) =>
    mapAlternatives(withoutFunctor(evaluator, outer), (alternative) => {
      if (alternative.kind === "failure") return alternative;
      if (alternative.kind !== "closure" && alternative.kind !== "native") return UNKNOWN;
      const functor = outer.kind === "set" ? outer : undefined;
      const step: CallStep = {
        kind: "call",
        callee: functor ? behind(functor, alternative) : alternative,
        argument,
        site,
      };
      const make = (): Value =>
        enter(evaluator, { callee: alternative, argument, site, functor, isDoubtful: evaluator.isInDoubt });
      const { mayBeReplaced } = alternative;
      return mapAlternatives(
        callee.kind === "alternatives" || mayBeReplaced ? evaluator.inDoubt(make) : make(),
        (made) => {
          const value = mayBeReplaced && made.kind === "closure" ? { ...made, mayBeReplaced } : made;
          return isOwnResult(alternative, value) ? withStep(value, step) : value;
        },
      );
    }),
  );
  evaluator.budget.leave();
  return result;
}

/** Makes a call, and leaves no step of it on the result's trail. */
export function enter(evaluator: Evaluator, call: Call): Value {
  for (const observer of evaluator.observers) observer(call);
  const { callee, argument } = call;
  if (callee.kind === "closure")
    return evaluator.evaluate(callee.lambda.body, bind(evaluator, callee, argument));
  const given = [...callee.given, argument];
  if (given.length < callee.parameters.length) return { ...callee, given, trail: undefined };
  return callee.run(evaluator, ...given);
}

/** The function behind a callable set; any other value as it is. */
export function withoutFunctor(evaluator: Evaluator, value: Value, left = MOST_FUNCTORS): Value {
  return mapAlternatives(value, (alternative) => {
    const functor = alternative.kind === "set" ? alternative.attrs.get("__functor") : undefined;
    if (!functor) return alternative;
    if (left === 0 || !evaluator.budget.enter()) return evaluator.budget.cutShort();
    const inner = mapAlternatives(withoutFunctor(evaluator, functor.force(), left - 1), (callee) =>
      callee.kind === "closure" || callee.kind === "native"
        ? enter(evaluator, { callee, argument: evaluator.ready(alternative), site: undefined })
        : UNKNOWN,
    );
    evaluator.budget.leave();
    return withoutFunctor(evaluator, inner, left - 1);
  });
}

/** Undefined where it cannot be told. */
export function isCallable(value: Value): boolean | undefined {
  return agreed(value, (alternative) => {
    if (alternative.kind === "unknown" || alternative.kind === "failure") return undefined;
    if (alternative.kind === "set") return alternative.attrs.get("__functor") !== undefined;
    return alternative.kind === "closure" || alternative.kind === "native";
  });
}

/** The scope of a function's body. `valueOf` gives each formal its value, in that scope. */
export function lambdaEnv(
  lambda: Lambda,
  parent: Env,
  whole: Thunk,
  valueOf: (formal: Formal, env: Env) => Thunk,
): Env {
  const wholeName = lambda.name?.text;
  const { formals } = lambda;
  if (!formals) return { parent, names: { get: (name) => (name === wholeName ? whole : undefined) } };
  const make = (name: string): Thunk | undefined => {
    const formal = formals.items.find((item) => item.name.text === name);
    return formal ? valueOf(formal, env) : name === wholeName ? whole : undefined;
  };
  const env: Env = { parent, names: lazyAttrs(make, () => [], true) };
  return env;
}

/** A formal that nothing known is passed for. `env` is its function's scope, if its default may apply. */
export function unknownFormal(evaluator: Evaluator, formal: Formal, env: Env | undefined): Value | undefined {
  const fallback = env && formal.fallback && evaluator.evaluate(formal.fallback, env);
  return evaluator.conventions.unknownFormal(formal, fallback) ?? (fallback && oneOf([fallback, UNKNOWN]));
}

/** The scope of a function's body in a call. */
export function bind(evaluator: Evaluator, { lambda, env }: Closure, argument: Thunk): Env {
  return lambdaEnv(lambda, env, argument, (formal, inner) =>
    evaluator.later(() => {
      const attrs = attrsOf(evaluator, argument.force());
      const name = formal.name.text ?? "";
      const given = attrs.get(name)?.force();
      const present = hasAttr(attrs, name);
      const fallback = (): Value => (formal.fallback ? evaluator.evaluate(formal.fallback, inner) : UNKNOWN);
      if (present === false) return fallback();
      if (!given || alternativesOf(given).every(({ kind }) => kind === "unknown")) {
        return unknownFormal(evaluator, formal, present ? undefined : inner) ?? given ?? UNKNOWN;
      }
      return present || !formal.fallback ? given : oneOf([given, fallback()]);
    }),
  );
}

/** False where the function only hands back a value from outside, as `warn` and `id` do. */
function isOwnResult(callee: Closure | Native, result: Single): boolean {
  if (callee.kind === "native")
    return callee.marksResult ?? callee.given.length + 1 < callee.parameters.length;
  let { trail } = result;
  while (trail?.step.kind === "warning") trail = trail.next;
  const step = trail?.step;
  const made = result.kind === "closure" ? result.lambda : undefined;
  const source = step?.kind === "name" ? step.name : step?.kind === "call" ? step.site : made;
  return !source || (source.file === callee.lambda.file && encloses(outermostLambda(callee.lambda), source));
}

/** The function behind a callable set, reached by the set's own names first. */
export function behind<T extends Closure | Native>(functor: Single, callee: T): T {
  const names = stepsOf(functor).filter((step) => step.kind !== "call");
  return {
    ...callee,
    trail: names.reduceRight<Trail | undefined>((next, step) => ({ step, next }), callee.trail),
  };
}
