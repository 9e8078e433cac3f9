import { basename, dirname, resolve } from "node:path";
import { nodeAt } from "../syntax/navigate";
import type { Expr, Lambda, Node, SyntaxFile } from "../syntax/tree";
import { pathsMentioned } from "../syntax/scans/path-mentions";
import { usesOf } from "../syntax/declarations";
import type { Evaluator } from "./evaluator";
import type { Thunk } from "./thunk";
import { valueAt } from "./in-place";
import { isFileArgument, outermostLambda, wrapperOf } from "../syntax/lambdas";
import { LIMITS, STEPS_FOR } from "../text/limits";

/**
 * What a lambda is given by the call that it is written in, as in `fix (self: …)`, or, for a
 * file's own arguments, by the files that import it.
 */
export function argumentsSeen(evaluator: Evaluator, lambda: Lambda): Thunk[] {
  const start = wrapperOf(outermostLambda(lambda));
  const sites = isFileArgument(lambda) ? importSites(evaluator, lambda) : callsAround(start);
  return sites.slice(0, LIMITS.callers).flatMap((site) =>
    evaluator
      .observe(() => evaluator.ask(() => valueAt(evaluator, site), STEPS_FOR.call))
      .filter(({ callee }) => callee.kind === "closure" && callee.lambda === lambda)
      .map(({ argument }) => argument),
  );
}

function importSites(evaluator: Evaluator, lambda: Lambda): Expr[] {
  const { file } = lambda;
  if (evaluator.conventions.hasHiddenCaller(lambda)) return [];
  return pathsNaming(evaluator, file, LIMITS.callers).flatMap((path) => callsAround(path));
}

/** The path literals that name a file, in the first few of the files that refer to it. */
export function pathsNaming({ host }: Evaluator, file: SyntaxFile, mostReferrers: number): Expr[] {
  const targets = [file.path, ...(basename(file.path) === "default.nix" ? [dirname(file.path)] : [])];
  return host
    .referrersOf(file.path)
    .slice(0, mostReferrers)
    .flatMap((path) => {
      const referrer = host.syntaxOf(path);
      if (!referrer) return [];
      return pathsMentioned(referrer.text)
        .filter(({ text }) => targets.includes(resolve(dirname(path), text)))
        .map(({ start }) => nodeAt(referrer, start))
        .filter((node) => node.kind === "path");
    });
}

/** The whole call that an expression is part of, or the calls of the name that it is bound to. */
function callsAround(expr: Expr, followsNames = true): Expr[] {
  let outer = expr;
  let isCalled = false;
  while (outer.parent && continuesCall(outer.parent)) {
    outer = outer.parent;
    isCalled ||= outer.kind !== "parens";
  }
  const { parent } = outer;
  const name = parent?.kind === "binding" && parent.parent?.kind === "let" ? parent.path[0] : undefined;
  const uses = name && followsNames ? usesOf(name) : [];
  return [
    ...(isCalled ? [outer] : []),
    ...uses.flatMap((use) => (use.kind === "variable" ? callsAround(use, false) : [])),
  ];
}

function continuesCall(node: Node): node is Expr {
  const isPipe = node.kind === "binary" && (node.operator === "|>" || node.operator === "<|");
  return node.kind === "apply" || node.kind === "parens" || isPipe;
}
