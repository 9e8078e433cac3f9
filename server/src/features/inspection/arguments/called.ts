import { docsAlong } from "../../../describe/docs/trail-docs";
import { isFunctionType } from "../../../doc/type";
import { valueAt } from "../../../evaluator/in-place";
import { likeliest } from "../../../evaluator/values";
import { usesOf } from "../../../syntax/declarations";
import { spineOf } from "../../../syntax/lambdas";
import type { Name } from "../../../syntax/tree";
import { STEPS_FOR } from "../../../text/limits";
import type { Subject } from "../../subject";

/** Whether a function calls its argument `f`: as `f x`, or as `map f xs`, where the type of `map` has a function. */
export function isCalled({ evaluator }: Subject, argument: Name): boolean {
  return usesOf(argument).some((use) => {
    const call = use.parent;
    if (call?.kind !== "apply") return false;
    if (call.callee === use) return true;
    const { head, args } = spineOf(call);
    return evaluator.ask(() => {
      const type = docsAlong(evaluator, likeliest(valueAt(evaluator, head))).find(({ doc }) => doc.type)?.doc
        .type;
      return isFunctionType(type?.parameters[args.length - 1] ?? "");
    }, STEPS_FOR.furtherArguments);
  });
}
