import { BUILTINS } from "../../../evaluator/builtins";
import { declarationOf } from "../../../syntax/declarations";
import { docsAlong } from "../../../describe/docs/trail-docs";
import type { EcosystemEvaluator } from "../../../ecosystem/host";
import { alternativesOf } from "../../../evaluator/values";
import { valueAt } from "../../../evaluator/in-place";
import { lambdasOf, resultOf, spineOf } from "../../../syntax/lambdas";
import { membersOf } from "../../../syntax/members";
import type { Expr } from "../../../syntax/tree";
import { isBuilt } from "../../../ecosystem/file-kinds";
import { givesLastArgument } from "../../../ecosystem/names";
import { isNeverFunction } from "../../../doc/type";

/** Names and branches are followed this far, which also ends a recursion such as `let a = a; in a`. */
const DEEPEST = 8;
/** Builtins whose result may be anything. */
const PASSES_ANY = /^(?:head|elemAt|getAttr|foldl'|import|scopedImport|throw|abort|getFlake)$/;

/**
 * Whether an expression is surely no function, whatever the arguments around it are. Evaluation gives
 * "unknown" for `a || b` or `any f list`, but their form tells. With `some`, one branch of an `if` speaks for the other.
 * Call it inside `ask`.
 */
export function givesData(
  evaluator: EcosystemEvaluator,
  whole: Expr,
  branches: "some" | "every",
  depth = 0,
): boolean {
  if (depth > DEEPEST) return false;
  const expr = resultOf(whole);
  const gives = (inner: Expr): boolean => givesData(evaluator, inner, branches, depth + 1);
  switch (expr.kind) {
    case "binary":
      // The left of `f // { a = 1; }` may have a `__functor`.
      if (expr.operator === "//") return gives(expr.right) && (branches === "some" || gives(expr.left));
      return !["|>", "<|"].includes(expr.operator);
    case "set":
      return !membersOf(expr).named.has("__functor");
    case "if": {
      const both = [expr.whenTrue, expr.whenFalse];
      return both[branches](gives) && !both.some((branch) => resultOf(branch).kind === "lambda");
    }
    case "variable": {
      const binding = declarationOf(expr.name, expr)?.parent;
      return binding?.kind === "binding" && binding.path.length === 1 && gives(binding.value);
    }
    case "apply":
      return isBuilt(expr) || callGivesData(evaluator, expr, gives);
    default:
      return ["string", "number", "path", "list", "has", "unary"].includes(expr.kind);
  }
}

function callGivesData(evaluator: EcosystemEvaluator, call: Expr, gives: (expr: Expr) => boolean): boolean {
  const { head, args } = spineOf(call);
  const last = args.at(-1);
  return alternativesOf(valueAt(evaluator, head)).every((callee) => {
    if (callee.kind === "native") {
      if (!BUILTINS.has(callee.name) || callee.parameters.length !== callee.given.length + args.length)
        return false;
      return givesLastArgument(callee.name)
        ? last !== undefined && gives(last)
        : !PASSES_ANY.test(callee.name);
    }
    if (callee.kind !== "closure") return false;
    const type = docsAlong(evaluator, callee).find(({ doc }) => doc.type)?.doc.type;
    if (type?.parameters.length === args.length && isNeverFunction(type.result)) return true;
    const lambdas = lambdasOf(callee.lambda);
    const body = lambdas.length === args.length ? lambdas.at(-1)?.body : undefined;
    return body !== undefined && gives(body);
  });
}
