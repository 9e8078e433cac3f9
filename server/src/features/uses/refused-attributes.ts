import { aliasesOf } from "../../describe/docs/trail-docs";
import { holdsFor, isSurelyThis } from "../../ecosystem/certainty/nixpkgs";
import type { Call } from "../../evaluator/apply";
import { attrsOf, hasAttr } from "../../evaluator/attrs";
import { subjectOfName, valueAt } from "../../evaluator/in-place";
import { likeliest } from "../../evaluator/values";
import { formalNames, spineOf } from "../../syntax/lambdas";
import { membersOf } from "../../syntax/members";
import type { AttrSet, Expr, Lambda, Name } from "../../syntax/tree";
import { STEPS_FOR } from "../../text/limits";
import { nearestWords } from "../../text/nearest";
import { spanOf } from "../../text/span";
import { wholesOf } from "../calls/set-arguments";
import type { Report } from "../inspection/rule";
import type { Subject } from "../subject";
import { changeTo, didYouMean, isKey, type Use } from "./use";

/**
 * An attribute that reaches a function which has no such formal and no `...`. The call is read
 * as Nix would make it, so wrappers, `callPackage` and `override` need no cases of their own.
 */
export function refusedAttribute(subject: Subject, use: Use): Report | undefined {
  const { evaluator, file } = subject;
  const set = isKey(use) ? use.parent?.parent : undefined;
  if (use.kind !== "name" || set?.kind !== "set") return undefined;
  const text = use.text ?? "";
  const site = membersOf(set).named.get(text)?.[0]?.name === use ? callTaking(set) : undefined;
  if (!site) return undefined;

  const refusal = closedCallsAt(subject, site).find((call) =>
    evaluator.ask(() => refuses(subject, call, use), STEPS_FOR.markedValue),
  );
  const lambda = refusal && closedLambdaOf(refusal);
  if (!refusal || !lambda || !holdsFor(evaluator, file, lambda.file.path)) return undefined;
  const { head } = spineOf(site);
  // `hello.override { … }` depends on which `hello` it is.
  const member = head.kind === "select" ? head.path.at(-1) : undefined;
  const origins = [valueAt(evaluator, head), member && subjectOfName(evaluator, member)];
  if (origins.some((origin) => origin && !isSurelyThis(evaluator, file, likeliest(origin)))) return undefined;

  const given = attrsOf(evaluator, refusal.argument.force());
  const free = formalNames(lambda).filter((name) => !membersOf(set).named.has(name));
  const nearest = nearestWords(text, free);
  const missing = free.filter((name) => !given.get(name));
  return {
    span: use,
    message: `This function takes no attribute \`${text}\`.${didYouMean(nearest) || alsoTakes(missing)}`,
    related:
      lambda.file === file && lambda.formals
        ? [{ ...spanOf(lambda.formals), message: "The function takes only these." }]
        : [],
    fixes: () => (use.parent?.kind === "binding" ? nearest.map((name) => changeTo(use, [name])) : []),
  };
}

function callTaking(set: AttrSet): Expr | undefined {
  const whole = wholesOf(set).at(-1);
  const call = whole?.parent;
  if (call?.kind === "apply") return call.argument === whole ? call : undefined;
  if (call?.kind !== "binary") return undefined;
  return (call.operator === "|>" && call.left === whole) || (call.operator === "<|" && call.right === whole)
    ? call
    : undefined;
}

/** Every key of a set asks for these. A list that was cut short only gives fewer marks. */
function closedCallsAt({ evaluator }: Subject, site: Expr): readonly Call[] {
  return evaluator.remember(closedCallsAt, site, () =>
    evaluator
      .observe(() => evaluator.ask(() => valueAt(evaluator, site), STEPS_FOR.markedCall))
      .filter(closedLambdaOf),
  );
}

function closedLambdaOf({ callee, isDoubtful }: Call): Lambda | undefined {
  const lambda = callee.kind === "closure" && !isDoubtful ? callee.lambda : undefined;
  // Half-typed formals may yet get their `...`.
  return lambda?.formals && !lambda.formals.ellipsis && lambda.file.errors.length === 0 ? lambda : undefined;
}

function refuses({ evaluator }: Subject, call: Call, key: Name): boolean {
  const text = key.text ?? "";
  const lambda = closedLambdaOf(call);
  if (!lambda || formalNames(lambda).includes(text)) return false;
  const given = attrsOf(evaluator, call.argument.force());
  const value = hasAttr(given, text) ? given.get(text)?.force() : undefined;
  return !!value && aliasesOf(likeliest(value)).includes(key);
}

/** A longer list would bury the message. */
const MOST_LISTED = 8;

function alsoTakes(names: readonly string[]): string {
  const isFew = names.length > 0 && names.length <= MOST_LISTED;
  return isFew ? ` It also takes ${names.map((name) => `\`${name}\``).join(", ")}.` : "";
}
