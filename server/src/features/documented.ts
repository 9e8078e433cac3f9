import { docCommentsOf } from "../describe/docs/comments";
import type { Value } from "../evaluator/values";
import { valueAt, valueOfName } from "../evaluator/in-place";
import { ancestorsOf, nodeAt } from "../syntax/navigate";
import type { Comment } from "../syntax/tree";
import type { Subject } from "./subject";

/** The value that a doc comment stands before: a binding's, or a function's. */
export function valueAfter({ evaluator, file }: Subject, comment: Comment): Value | undefined {
  const first = nodeAt(file, comment.nextTokenStart);
  const nodes = [first, ...ancestorsOf(first)];
  const starting = nodes.filter(({ start }) => start === comment.nextTokenStart);
  const binding = nodes.find(
    (node) => node.kind === "binding" && (starting.includes(node) || docCommentsOf(node).includes(comment)),
  );
  const name = binding?.kind === "binding" ? binding.path.at(-1) : undefined;
  if (name) return valueOfName(evaluator, name);
  const lambda = starting.find((node) => node.kind === "lambda");
  return lambda && valueAt(evaluator, lambda);
}
