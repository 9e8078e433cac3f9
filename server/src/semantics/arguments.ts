import type { Formal, Lambda } from "../syntax/tree";
import { argumentsSeen } from "./callers";
import { argumentByRole, formalByName, plainByName, withConventions } from "./conventions/by-name";
import { lambdaEnv } from "./evaluation/apply";
import { attrsOf, openSet } from "./evaluation/attrs";
import type { Env } from "./evaluation/env";
import type { Evaluator } from "./evaluation/evaluator";
import { isScalar, oneOf, optionsOf, UNKNOWN, type Value } from "./evaluation/values";

/**
 * The scope of a function's body when it is read on its own. Each argument is what the kind of
 * file implies, else what a caller passes, else what its name means by convention.
 */
export function argumentEnv(evaluator: Evaluator, lambda: Lambda, outer: Env): Env {
  const passed = evaluator.later(() => oneOf(argumentsSeen(evaluator, lambda).map((thunk) => thunk.force())));

  const attribute = (name: string, byName: () => Value | undefined): Value =>
    argumentByRole(evaluator, lambda, name) ??
    withConventions(
      evaluator,
      name,
      lambda.file,
      informative(attrsOf(evaluator, passed.force()).get(name)?.force()),
    ) ??
    byName() ??
    UNKNOWN;

  const whole = evaluator.later(() => {
    const name = lambda.name?.text ?? "";
    const known =
      argumentByRole(evaluator, lambda, undefined) ??
      withConventions(evaluator, name, lambda.file, informative(passed.force())) ??
      plainByName(evaluator, name, lambda.file);
    if (known) return known;
    if (!lambda.formals && !/^(?:_?args?|attrs|inputs?)$/.test(name)) return UNKNOWN;
    // `args.lib` is what a formal `lib` would be.
    const make = (member: string): Value =>
      attribute(member, () => plainByName(evaluator, member, lambda.file));
    return openSet((member) => evaluator.later(() => make(member)));
  });

  return lambdaEnv(lambda, outer, whole, (formal: Formal, env) =>
    evaluator.later(() => attribute(formal.name.text ?? "", () => formalByName(evaluator, formal, env))),
  );
}

/** Other callers may pass other things, so one caller's string or flag decides no condition. */
function informative(value: Value | undefined): Value | undefined {
  if (!value || optionsOf(value).every(({ kind }) => kind === "unknown" || kind === "failure"))
    return undefined;
  return isScalar(value) ? oneOf([value, UNKNOWN]) : value;
}
