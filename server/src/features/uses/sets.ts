import { dirname } from "node:path";
import { isOverlay } from "../../ecosystem/file-kinds";
import { isCalledByName } from "../../ecosystem/certainty/packages";
import { isLibOrPkgs } from "../../ecosystem/names";
import { packageSet } from "../../ecosystem/packages/package-set";
import { withValues } from "../../evaluator/env";
import { envAt, subjectOfName } from "../../evaluator/in-place";
import type { Value } from "../../evaluator/values";
import { declarationOf, isPlainInherit, lambdaOfParameter } from "../../syntax/declarations";
import { isFileArgument, outermostLambda } from "../../syntax/lambdas";
import { withoutParens } from "../../syntax/navigate";
import { scopesAround } from "../../syntax/scopes";
import type { Expr } from "../../syntax/tree";
import { STEPS_FOR } from "../../text/limits";
import type { Subject } from "../subject";
import { isKey, onceFor, textOfUse, type Use } from "./use";

/** The sets that a name is looked up in: the `a` of `a.name`, each `with` around it, or `pkgs` for a package's formal. */
export function setsSearched(subject: Subject, use: Use): Value[] {
  const find = (): Value[] => subject.evaluator.ask(() => findSets(subject, use), STEPS_FOR.markedSet);
  return isKey(use) && use.parent?.kind === "binding"
    ? []
    : (onceFor(subject, setsSearched, use, find) ?? []);
}

function findSets({ evaluator, file }: Subject, use: Use): Value[] {
  const { parent } = use;
  if (use.kind === "variable" || isPlainInherit(use)) {
    const text = textOfUse(use);
    // Nix has every builtin in scope as `__substring`, and as in Nix that wins over `with`.
    if (declarationOf(text, use) || evaluator.globals.get(text) || text.startsWith("__")) return [];
    const scopes = [...scopesAround(use)].flatMap((scope) => (scope.kind === "with" ? [scope.scope] : []));
    return scopes.length > 0 && scopes.every(isNoGuess) ? [...withValues(envAt(evaluator, use))] : [];
  }
  if (parent?.kind === "formal") {
    const isInput = !parent.fallback && isCalledByName(evaluator, lambdaOfParameter(use));
    return isInput ? [packageSet(evaluator, dirname(file.path))] : [];
  }
  const source = parent?.kind === "select" ? parent.subject : parent?.kind === "inherit" && parent.source;
  const set = source && isNoGuess(source) ? subjectOfName(evaluator, use) : undefined;
  return set ? [set] : [];
}

/** In `withPackages (pkgs: …)` and `map (lib: …)`, the name says too little of the value to build a mark on. */
function isNoGuess(expr: Expr): boolean {
  const root = withoutParens(expr);
  if (root.kind === "select") return isNoGuess(root.subject);
  const declaration =
    root.kind === "variable" && isLibOrPkgs(root.name) ? declarationOf(root.name, root) : undefined;
  const lambda = declaration?.parent?.kind === "lambda" ? declaration.parent : undefined;
  return !lambda || !!lambda.formals || isFileArgument(lambda) || isOverlay(outermostLambda(lambda));
}
