import type { Lambda } from "../syntax/tree";
import { lambdaEnv, unknownFormal } from "./apply";
import { argumentsSeen } from "./callers";
import type { Passed } from "./conventions";
import type { Env } from "./env";
import type { Evaluator } from "./evaluator";
import { selectName } from "./select";
import { isScalar, oneOf, alternativesOf, UNKNOWN, type Value } from "./values";

/** The scope of a function's body when it is read on its own, and not as part of a call. */
export function argumentEnv(evaluator: Evaluator, lambda: Lambda, outer: Env): Env {
  const seen = evaluator.later(() => oneOf(argumentsSeen(evaluator, lambda).map((thunk) => thunk.force())));
  const passed: Passed = (formal) =>
    informative(formal === undefined ? seen.force() : selectName(seen.force(), formal));
  const argument = (formal?: string): Value | undefined =>
    evaluator.conventions.argument(lambda, formal, passed);

  const whole = evaluator.later(() => argument() ?? UNKNOWN);
  return lambdaEnv(lambda, outer, whole, (formal, env) =>
    evaluator.later(
      () => argument(formal.name.text ?? "") ?? unknownFormal(evaluator, formal, env) ?? UNKNOWN,
    ),
  );
}

/** Other callers may pass other things, so one caller's string or flag decides no condition. */
function informative(value: Value | undefined): Value | undefined {
  if (
    !value ||
    alternativesOf(value).every((each) =>
      each.kind === "unknown" ? !each.selection : each.kind === "failure",
    )
  )
    return undefined;
  return isScalar(value) ? oneOf([value, UNKNOWN]) : value;
}
