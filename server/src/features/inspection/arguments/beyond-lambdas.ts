import type { Input } from "../../../doc/model";
import { declarationOf, mentionsIn } from "../../../syntax/declarations";
import { isCallable } from "../../../evaluator/apply";
import { alternativesOf, type Value } from "../../../evaluator/values";
import { valueAt, valueOfName } from "../../../evaluator/in-place";
import { resultOf } from "../../../syntax/lambdas";
import { probe, type Stage } from "../../../describe/signatures/probe";
import { ancestorsOf } from "../../../syntax/navigate";
import { isInCode } from "../../../syntax/scans/words";
import { STEPS_FOR } from "../../../text/limits";
import { encloses } from "../../../text/span";
import type { Subject } from "../../subject";
import type { Documented } from "../docs/documented";
import { isNeverFunction } from "../../../doc/type";
import { givesData } from "./gives-data";
import { readsOtherAttributes, SET_NAME } from "../../../describe/matching/pairing";
import type { PairedParameter } from "./own-parameters";

/** Of the entries after the last lambda, those that the function surely does not take. */
export function beyondLambdas(
  subject: Subject,
  item: Documented,
  parameters: readonly PairedParameter[],
  inputs: readonly Input[],
): readonly Input[] {
  const dangling = inputs.filter((input) => isLeftInCode(subject, item, input));
  if (dangling.length > 0) return dangling;
  const last = parameters.at(-1);
  const { evaluator } = subject;
  const { code, name, doc } = item;
  const { stages, result } = evaluator.ask(() => {
    const value = name ? valueOfName(evaluator, name) : code && valueAt(evaluator, code);
    // Applied to all entries but the last. If the result is still a function, that takes the last one.
    return probe(evaluator, value ?? { kind: "unknown" }, parameters.length + inputs.length - 1);
  }, STEPS_FOR.furtherArguments);
  if (alternativesOf(result).some(isCallable)) return [];
  const further = stages.slice(parameters.length);
  // With `f = g 1` and `g = a: { b, c }: …`, the entries may be `b` and `c`.
  if (further.some(mayTakeSet)) return [];
  const locals = further.length === 0 ? inputs.filter((input) => isNowLocal(item, input)) : [];
  if (locals.length > 0) return locals;
  // Above `tools = { run = x: …; };`, the Inputs may be those of `run`.
  if (stages.length === 0 && alternativesOf(result).some(({ kind }) => kind === "set")) return [];
  const typeEndsHere =
    stages.length > 0 && doc.type?.parameters.length === stages.length && isNeverFunction(doc.type.result);
  if (isData(result) || typeEndsHere) return withoutTaken(inputs, further);
  const body = further.length === 0 ? (last?.lambda.body ?? code) : undefined;
  if (body && evaluator.ask(() => givesData(evaluator, body, "some"), STEPS_FOR.furtherArguments))
    return inputs;
  // After the entries for `{ a, b }:`, one with "default: 1" is a stale attribute, since a plain argument has no
  // default.
  const isAfterAttributes = last !== undefined && !last.entry && last.attributeEntries.size > 0;
  return isAfterAttributes && !readsOtherAttributes(last) ? inputs.filter(({ fallback }) => fallback) : [];
}

/** The entries that no further argument stands for. With `f = g 1`, names tell that better than places. */
function withoutTaken(inputs: readonly Input[], further: readonly Stage[]): Input[] {
  const names = further.map(({ callee }) =>
    callee.kind === "closure" ? callee.lambda.name?.text : callee.parameters[callee.given.length],
  );
  const unnamed = inputs.filter(({ term }) => !names.includes(term.text));
  return unnamed.length === inputs.length - further.length ? unnamed : inputs.slice(further.length);
}

/** In `if n == 0 then [ ] else recurse (n - 1)`, the `[ ]` shows that the result is no function. */
function isData(result: Value): boolean {
  const alternatives = alternativesOf(result);
  return alternatives.some(
    (alternative) =>
      isCallable(alternative) === false && (alternative.kind !== "null" || alternatives.length === 1),
  );
}

function mayTakeSet({ callee, functor }: Stage): boolean {
  if (functor) return true;
  if (callee.kind === "native") return callee.parameters.length === 1;
  return callee.lambda.formals !== undefined || SET_NAME.test(callee.lambda.name?.text ?? "");
}

/** Whether a `let` around the function's result binds the name: the argument has become a constant. */
function isNowLocal({ code, lambdas, name }: Documented, { term }: Input): boolean {
  if (!code || !name) return false;
  const declared = declarationOf(term.text, resultOf(lambdas.at(-1)?.body ?? code));
  return declared?.parent?.kind === "binding" && encloses(code, declared);
}

/** Whether the body still uses the name though nothing declares it: the argument has just been removed. */
export function isLeftInCode({ evaluator }: Subject, { code }: Documented, { term, isName }: Input): boolean {
  if (!code || !isName || !isInCode(code.file, term.text, code)) return false;
  if (evaluator.globals.get(term.text)) return false;
  return mentionsIn(code, term.text).some(
    (use) => !declarationOf(term.text, use) && ![...ancestorsOf(use)].some(({ kind }) => kind === "with"),
  );
}
