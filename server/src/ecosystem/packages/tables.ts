import type { AttrSet, Expr } from "../../syntax/tree";
import { lambdaEnv } from "../../evaluator/apply";
import { type Attrs, attrsOf, lazyAttrs, tableOf } from "../../evaluator/attrs";
import { evaluateSet, recursiveEnv } from "../../evaluator/bindings";
import { EMPTY_ENV, type Env } from "../../evaluator/env";
import type { Evaluator } from "../../evaluator/evaluator";
import type { Thunk } from "../../evaluator/thunk";
import { setOf, sketchOf, UNKNOWN, type Value, warned, withStep } from "../../evaluator/values";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import { bindingIn } from "../../syntax/members";
import { makeOverridable } from "./calls";
import { namesBoundIn } from "./bound-names";

/** The set that a file such as `all-packages.nix` adds to `pkgs`, and the scope around it. */
interface Table {
  readonly set: AttrSet;
  readonly env: Env;
  readonly attrs: Attrs;
}

/** The bindings of such a file, whose `pkgs` or `self` is the given set. It is parsed only when the value of one is needed. */
export function packageTable(evaluator: Evaluator, path: string, pkgs: Attrs): Attrs {
  const member = (name: string): Value => {
    const table = evaluator.remember(pkgs, path, () => openTable(evaluator, path, pkgs));
    return table ? memberOf(evaluator, table, name) : UNKNOWN;
  };
  const make = (name: string): Thunk | undefined =>
    namesBoundIn(evaluator, path)?.has(name) ? evaluator.later(() => member(name)) : undefined;
  return lazyAttrs(make, () => [...(namesBoundIn(evaluator, path) ?? [])], true);
}

/** These files differ in their arguments from release to release, but each is `pkgs` or a member of it. */
function openTable(evaluator: Evaluator, path: string, pkgs: Attrs): Table | undefined {
  const member = (name: string | undefined): Thunk => pkgs.get(name ?? "") ?? evaluator.ready(UNKNOWN);
  const self = evaluator.ready(setOf(pkgs));
  let env = EMPTY_ENV;
  let expr: Expr | undefined = evaluator.host.syntaxOf(path)?.root;
  for (; expr && expr.kind !== "set"; expr = towardsSet(expr)) {
    if (expr.kind === "lambda") {
      const whole = expr.name?.text === "lib" ? member("lib") : self;
      env = lambdaEnv(expr, env, whole, ({ name }) => member(name.text));
    } else if (expr.kind === "let") env = recursiveEnv(evaluator, expr, env);
    else if (expr.kind === "with") env = { parent: env, withScope: self };
  }
  if (!expr) return undefined;
  env = { parent: env, names: tableOf(new Map([["makeOverridable", evaluator.ready(makeOverridable)]])) };
  return { set: expr, env, attrs: attrsOf(evaluator, evaluateSet(evaluator, expr, env)) };
}

/** `aliases.nix` gives `mapAliases { … } // others`. */
function towardsSet(expr: Expr): Expr | undefined {
  if (expr.kind === "apply") return expr.argument;
  if (expr.kind === "binary") return expr.left;
  if (expr.kind === "parens") return expr.inner;
  return "body" in expr ? expr.body : undefined;
}

/** An alias warns only when it is built, and says in any words why it throws. Both count as a warning. */
function memberOf(evaluator: Evaluator, { set, env, attrs }: Table, name: string): Value {
  const binding = bindingIn(set, name);
  const call = binding && spineOf(binding.value);
  const [text, target] = call?.args ?? [];
  const key = binding?.path[0];
  if (key && call && text && target && /^warn(?:Alias|OnInstantiate)$/.test(lastNameOf(call.head) ?? "")) {
    const value = evaluator.evaluate(target, env);
    return withStep(warned(sketchOf(evaluator.evaluate(text, env)), value), { kind: "name", name: key });
  }
  const value = attrs.get(name)?.force() ?? UNKNOWN;
  const isRemoved = value.kind === "failure" && set.file.path.endsWith("aliases.nix");
  return isRemoved ? warned(value.message, value) : value;
}
