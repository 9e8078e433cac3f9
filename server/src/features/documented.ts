import { valueAt, valueOfName } from "../evaluator/in-place";
import type { Value } from "../evaluator/values";
import type { Comment } from "../syntax/tree";
import { targetOf } from "./inspection/docs/attachment";
import type { Subject } from "./subject";

/** The value that a doc comment stands before: a binding's, or a function's. */
export function valueAfter({ evaluator, file }: Subject, comment: Comment): Value | undefined {
  const target = targetOf(file, comment);
  const name = target?.kind === "binding" ? target.path.at(-1) : undefined;
  if (name) return valueOfName(evaluator, name);
  return target?.kind === "lambda" ? valueAt(evaluator, target) : undefined;
}
