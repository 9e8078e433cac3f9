import { deprecationOf } from "../../describe/docs/deprecation";
import { isCalledByName } from "../../ecosystem/certainty/packages";
import { isSurelyThis } from "../../ecosystem/certainty/nixpkgs";
import { isWarning } from "../../ecosystem/names";
import { argumentsSeen } from "../../evaluator/callers";
import { valueAt, valueOfName } from "../../evaluator/in-place";
import { selectName } from "../../evaluator/select";
import { type Single, type Step, stepsOf, stepsSinceCall, type Value } from "../../evaluator/values";
import { declarationOf, isPlainInherit, lambdaOfParameter } from "../../syntax/declarations";
import { isFileArgument, lastNameOf, resultOf, spineOf } from "../../syntax/lambdas";
import type { Expr, Name } from "../../syntax/tree";
import { STEPS_FOR } from "../../text/limits";
import type { Report } from "../inspection/rule";
import type { Subject } from "../subject";
import { setsSearched } from "./sets";
import { changeTo, onceFor, textOfUse, type Use } from "./use";

/** A function or package that warns, is removed, or has a Deprecated section. */
export function deprecatedValue(subject: Subject, use: Use): Report | undefined {
  const { evaluator, file } = subject;
  const sets = setsSearched(subject, use);
  if (sets.length === 0 && !isDeclaredToMark(subject, use)) return undefined;
  if (sets.length > 0 && sets.every(({ kind }) => kind === "unknown")) return undefined;
  const read = (): Value => (use.kind === "variable" ? valueAt(evaluator, use) : valueOfName(evaluator, use));
  const value = evaluator.ask(read, STEPS_FOR.markedValue);
  if (value.kind === "alternatives") return undefined;
  const text = textOfUse(use);
  const reason = evaluator.ask(() => deprecationOf(evaluator, value), STEPS_FOR.markedValue);
  if (reason === undefined || !isAboutName(subject, value, text)) return undefined;
  if (!isSurelyThis(evaluator, file, value)) return undefined;

  const isRemoved = value.kind === "failure";
  const mayChange = use.kind === "variable" || use.parent?.kind === "select";
  const successor = mayChange && sets.length > 0 ? successorOf(subject, value, reason, sets) : undefined;
  const isFree = successor && (use.kind !== "variable" || !declarationOf(successor[0] ?? "", use));
  const lead = reason.includes(text) ? "" : `\`${text}\` ${isRemoved ? "is gone" : "is deprecated"}. `;
  return {
    span: use,
    message: `${lead}${reason.trim()}`.trim(),
    isDeprecation: true,
    isBreaking: isRemoved,
    fixes: () => (isFree ? [changeTo(use, successor)] : []),
  };
}

/** Whether a local name may get a mark: it is inherited, is a package's input, or is a function of this file that warns. */
function isDeclaredToMark(subject: Subject, use: Use): boolean {
  const { evaluator } = subject;
  const isLookUp = use.kind === "variable" || isPlainInherit(use);
  const declaration = isLookUp ? declarationOf(textOfUse(use), use) : use.parent?.kind === "formal" && use;
  const owner = declaration ? declaration.parent : undefined;
  if (owner?.kind === "inherit") return use.kind === "variable";
  // `inherit old;` only hands the function on.
  if (owner?.kind === "binding") return use.kind === "variable" && mayBeFunction(owner.value);
  const lambda = owner?.kind === "formal" ? lambdaOfParameter(owner.name) : undefined;
  if (!lambda || !isFileArgument(lambda)) return false;
  const isCalled = (): boolean =>
    isCalledByName(evaluator, lambda) || argumentsSeen(evaluator, lambda).length > 0;
  return onceFor(subject, isDeclaredToMark, lambda, isCalled) ?? false;
}

function mayBeFunction(code: Expr): boolean {
  const result = resultOf(code);
  return result.kind === "lambda" || isWarning(lastNameOf(spineOf(result).head) ?? "");
}

/** In `editor = pkgs.oldVim;` the mark belongs on `oldVim`, and not on each use of `editor`. */
function isAboutName({ file }: Subject, value: Single, text: string): boolean {
  const steps = stepsSinceCall(value);
  const warning = steps.findIndex(({ kind }) => kind === "warning");
  // The warning of something that a call was given, or that it called, is not about its result.
  if (warning < 0 && stepsOf(value).some(({ kind }) => kind === "warning")) return false;
  const before = warning < 0 || value.kind === "failure" ? steps : steps.slice(0, warning);
  const owner = before.flatMap(definedName).at(-1);
  if (!owner) return before.some((step) => step.kind === "label" && step.name === text);
  if (owner.text !== text) return false;
  return owner.file !== file || value.kind === "closure" || value.kind === "native";
}

function definedName(step: Step): Name[] {
  return step.kind === "name" && step.name.parent?.kind === "binding" ? [step.name] : [];
}

/** Where the source says it for certain: in `old = warn "use new" new;`, or with the words "renamed to 'new'". */
function successorOf(
  { evaluator }: Subject,
  value: Single,
  reason: string,
  sets: Value[],
): string[] | undefined {
  const renamed = /renamed to(?:\/replaced by)? ['`"](?:lib\.|pkgs\.)?([\w.+-]+)['`"]/.exec(reason)?.[1];
  const words = new Set(reason.match(/[\w'-]*\w/g)?.map((word) => word.replace(/^'/, "")));
  const target = aliasTargetOf(value)?.filter((name, index) => index > 0 || words.has(name));
  const paths = [renamed?.split("."), target?.every((name) => words.has(name)) ? target : undefined];
  const isCurrent = (found: Value): boolean =>
    found.kind !== "failure" &&
    (found.kind === "alternatives" ||
      (found.trail !== undefined && deprecationOf(evaluator, found) === undefined));
  return paths.find((path) => path?.length && sets.some((set) => isCurrent(path.reduce(selectName, set))));
}

/** The `a.b` of `old = warn "…" a.b;`. */
function aliasTargetOf(value: Single): string[] | undefined {
  const steps = stepsSinceCall(value);
  const warning = steps.findIndex(({ kind }) => kind === "warning");
  const binding = steps.slice(0, Math.max(0, warning)).flatMap(definedName).at(-1)?.parent;
  const target = binding?.kind === "binding" ? spineOf(resultOf(binding.value)).args.at(-1) : undefined;
  if (target?.kind === "variable") return [target.name];
  if (target?.kind !== "select" || target.subject.kind !== "variable") return undefined;
  const path = target.path.map(({ text }) => text ?? "");
  return ["lib", "pkgs", "self"].includes(target.subject.name) ? path : [target.subject.name, ...path];
}
