import type { Expr, Formal, Lambda, Node } from "../../syntax/tree";
import { encloses } from "../../text/span";
import { declarationOf, isParameter, usesOf } from "../../syntax/declarations";
import { apply, bind, type Call, withoutFunctor } from "../../evaluator/apply";
import { type Attrs, attrsOf } from "../../evaluator/attrs";
import { recursiveEnv } from "../../evaluator/bindings";
import { STEPS_FOR } from "../../text/limits";
import type { Evaluator } from "../../evaluator/evaluator";
import { selectName } from "../../evaluator/select";
import { likeliest, type SetValue, type Single, UNKNOWN } from "../../evaluator/values";
import { bodyOf, spineOf } from "../../syntax/lambdas";
import { probe, type Stage } from "./probe";

/** A call that an argument is handed to as it is. */
export interface ForwardingCall {
  readonly target: Single;
  /** True where the target was itself an argument, as in `flip f`: the lambda is only plumbing. */
  readonly isPlumbing: boolean;
}

export function handoverOf(
  { callee, trialArgument }: Stage,
  calls: readonly Call[],
): ForwardingCall | undefined {
  if (callee.kind !== "closure" || callee.lambda.formals) return undefined;
  for (const { argument, site, functor, callee: target } of calls) {
    if (argument !== trialArgument || site?.kind !== "apply" || !liesIn(site, callee.lambda)) continue;
    const { head } = spineOf(site);
    const declared = head.kind === "variable" ? declarationOf(head.name, head) : undefined;
    const isPlumbing = declared?.parent?.kind === "lambda" && isParameter(declared);
    if (isPlumbing || isLastCall(site, callee.lambda)) return { target: functor ?? target, isPlumbing };
  }
  return undefined;
}

/** The function inside a callable set, past a wrapper such as `makeOverridable` puts around it. */
export function wrappedFunction(evaluator: Evaluator, value: Single): Single | undefined {
  if (value.kind !== "set" || !value.attrs.get("__functor")) return undefined;
  const { stages, calls } = probe(evaluator, value, value.attrs.get("__functionArgs") ? 1 : 0);
  const handover = stages[0] && handoverOf(stages[0], calls);
  return handover?.isPlumbing ? handover.target : likeliest(withoutFunctor(evaluator, value));
}

/** For each function that gets the argument's attributes: itself and the formals that the wrapper leaves to the caller. */
export function forwardedFormals(
  evaluator: Evaluator,
  stage: Stage,
  calls: readonly Call[],
): { target: Single; formals: Formal[] }[] {
  const { trialAttrs, callee: wrapper } = stage;
  return [...calls, ...callsInLet(evaluator, stage)].flatMap(({ callee, argument, functor }) => {
    const taken = callee.kind === "closure" ? callee.lambda.formals?.items : undefined;
    const all = taken ?? (functor && advertisedFormals(evaluator, functor)) ?? [];
    if (callee === wrapper || all.length === 0) return [];
    const given = givenAttrs(evaluator, likeliest(argument.force()));
    const formals = all.filter(
      ({ name: { text = "" } }) => given.suppliedBy?.(text) === trialAttrs && !given.get(text),
    );
    return formals.length > 0 ? [{ target: functor ?? callee, formals }] : [];
  });
}

/** In `{ ... }@args: let image = stream args; in { inherit image; }`, making the result does not call `stream` yet. */
function callsInLet(evaluator: Evaluator, { callee, trialArgument }: Stage): Call[] {
  if (callee.kind !== "closure" || !callee.lambda.name) return [];
  const { body, name } = callee.lambda;
  if (body.kind !== "let") return [];
  const uses = usesOf(name).filter(({ parent }) => parent?.kind === "apply" || parent?.kind === "binary");
  const env = recursiveEnv(evaluator, body, bind(evaluator, callee, trialArgument));
  return body.bindings.flatMap((binding) => {
    const value = binding.kind === "binding" ? binding.value : binding.source;
    if (!value || !uses.some((use) => encloses(value, use))) return [];
    return evaluator.observe(() =>
      evaluator.ask(() => evaluator.evaluate(value, env), STEPS_FOR.trialArgument),
    );
  });
}

/** The formals that a callable set declares with `setFunctionArgs`. */
export function advertisedFormals(evaluator: Evaluator, functor: SetValue): Formal[] {
  const advertised = attrsOf(evaluator, selectName(functor, "__functionArgs"));
  return advertised.names().flatMap((name) => {
    const owner = advertised.get(name)?.name?.parent;
    return owner?.kind === "formal" ? [owner] : [];
  });
}

/** Builders take `finalAttrs: { … }` as well as a set. */
function givenAttrs(evaluator: Evaluator, value: Single): Attrs {
  return attrsOf(
    evaluator,
    value.kind === "closure" ? apply(evaluator, value, evaluator.ready(UNKNOWN)) : value,
  );
}

function liesIn(node: Node, lambda: Lambda): boolean {
  return node.file === lambda.file && encloses(lambda, node);
}

function isLastCall(site: Expr, lambda: Lambda): boolean {
  let call = bodyOf(lambda);
  while (call !== site && call.kind === "apply") call = call.callee;
  return call === site;
}
