import type { Expr, Name, Node, SyntaxFile } from "../syntax/tree";
import { argumentEnv } from "./arguments";
import { recursiveEnv } from "./bindings";
import { EMPTY_ENV, type Env, lookUpVariable } from "./env";
import type { Evaluator } from "./evaluator";
import { selectName, selectPath } from "./select";
import { UNKNOWN, type Value, withStep } from "./values";
import { lambdasOf } from "../syntax/lambdas";
import { type Scope, scopesAround } from "../syntax/scopes";

/** The value of an expression where it stands, with the best guess for each argument around it. */
export function valueAt(evaluator: Evaluator, expr: Expr): Value {
  return evaluator.evaluate(expr, envAt(evaluator, expr));
}

/** The value that a name defines or selects. */
export function valueOfName(evaluator: Evaluator, name: Name): Value {
  return evaluator.once(valueOfName, name, () => {
    const { parent, text } = name;
    switch (parent?.kind) {
      case "binding":
        return parent.path.at(-1) === name
          ? withStep(valueAt(evaluator, parent.value), { kind: "name", name })
          : selectPath(
              evaluator,
              ownerValue(evaluator, parent.parent),
              pathUpTo(parent.path, name),
              envAt(evaluator, name),
            );
      case "inherit": {
        if (text === undefined || !parent.parent) return UNKNOWN;
        const value = parent.source
          ? selectName(valueAt(evaluator, parent.source), text)
          : lookUpVariable(evaluator, envAt(evaluator, parent.parent), text, name);
        return withStep(value, { kind: "name", name });
      }
      case "select":
      case "has": {
        const value = selectPath(
          evaluator,
          valueAt(evaluator, parent.subject),
          pathUpTo(parent.path, name),
          envAt(evaluator, name),
        );
        const isWhole = parent.kind === "select" && parent.path.at(-1) === name && !parent.fallback;
        return (
          (isWhole && value.kind === "unknown" && evaluator.conventions.unknownSelection(parent)) || value
        );
      }
      default:
        return lookUpVariable(evaluator, envAt(evaluator, name), text ?? "", name);
    }
  });
}

/** The set that a name after a dot, or in `inherit (…)`, is taken from. */
export function subjectOfName(evaluator: Evaluator, name: Name): Value | undefined {
  const { parent } = name;
  if (parent?.kind === "inherit") return parent.source && valueAt(evaluator, parent.source);
  if (parent?.kind !== "select" && parent?.kind !== "has") return undefined;
  const before = parent.path[parent.path.indexOf(name) - 1];
  return before ? valueOfName(evaluator, before) : valueAt(evaluator, parent.subject);
}

/** The names in scope at a node. */
export function envAt(evaluator: Evaluator, node: Node): Env {
  return [...scopesAround(node)].reduceRight<Env>(
    (outer, scope) => evaluator.remember(envAt, scope, () => envInside(evaluator, scope, outer)),
    EMPTY_ENV,
  );
}

function envInside(evaluator: Evaluator, scope: Scope, outer: Env): Env {
  if (scope.kind === "with") return { parent: outer, withScope: evaluator.delay(scope.scope, outer) };
  if (scope.kind === "let" || scope.kind === "set") return recursiveEnv(evaluator, scope, outer);
  return argumentEnv(evaluator, scope, outer);
}

function ownerValue(evaluator: Evaluator, owner: Node | undefined): Value {
  if (owner?.kind === "set") return valueAt(evaluator, owner);
  if (owner?.kind !== "let") return UNKNOWN;
  return { kind: "set", attrs: recursiveEnv(evaluator, owner, envAt(evaluator, owner)).names };
}

function pathUpTo(path: readonly Name[], name: Name): readonly Name[] {
  return path.slice(0, path.indexOf(name) + 1);
}

/** What a file gives once it has its own arguments, such as `{ lib }`. */
export function valueOfFile(evaluator: Evaluator, file: SyntaxFile): Value {
  return valueAt(evaluator, lambdasOf(file.root).at(-1)?.body ?? file.root);
}
