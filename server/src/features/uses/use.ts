// uses/ marks code that does not match what it uses: a deprecated or misspelt name, a refused attribute or value.
import { liesInNixpkgsProper } from "../../ecosystem/nixpkgs/root";
import { valueAt } from "../../evaluator/in-place";
import { declarationOf, isParameter } from "../../syntax/declarations";
import { membersOf } from "../../syntax/members";
import { ancestorsOf, descendantsOf } from "../../syntax/navigate";
import type { Binding, Name, SyntaxFile, Variable } from "../../syntax/tree";
import { replace } from "../../text/edits";
import { LIMITS, STEPS_FOR } from "../../text/limits";
import { attributeName } from "../../text/nix-names";
import type { Span } from "../../text/span";
import type { Fix } from "../inspection/finding";
import { onItsOwn } from "../inspection/on-its-own";
import type { Report, Rule } from "../inspection/rule";
import { folderOf, type Subject } from "../subject";
import { isGuarded } from "./guards";

/** A variable, or a name in `a.b`, in `inherit`, in a set's `b = …` or among a function's formals. */
export type Use = Name | Variable;

export interface UseRule extends Rule {
  /** Its switch in the editor, below `nixDoc.features`. */
  readonly setting: "deprecatedUses" | "unknownAttributes" | "unknownNames" | "wrongValues";
  marksOf(subject: Subject, use: Use): Report[];
}

/** A rule that judges one name at a time, so that the editor can stop between any two. */
export function ruleOnUses(
  rule: Omit<UseRule, "needs" | "check" | "marksUses" | "marksOf">,
  judge: (subject: Subject, use: Use) => Report | Report[] | undefined,
): UseRule {
  const marksOf: UseRule["marksOf"] = (subject, use) => {
    const { evaluator, file } = subject;
    const cost = evaluator.remember(ruleOnUses, file, () => ({ steps: 0 }));
    if (cost.steps > LIMITS.markSteps) return [];
    const before = evaluator.budget.spent;
    const found = evaluator.ask(
      () => (isOfUnknownArgument(subject, use) ? undefined : judge(subject, use)),
      STEPS_FOR.markedUse,
    );
    cost.steps += evaluator.budget.spent - before;
    if (!found || evaluator.budget.ranOut) return [];
    const binding = (): Binding | undefined => [...ancestorsOf(use)].find((node) => node.kind === "binding");
    return [found].flat().flatMap((report) => (isGuarded(use) ? [] : { ...report, binding: binding() }));
  };
  return {
    ...rule,
    marksUses: true,
    marksOf,
    needs: () => true,
    check: ({ inProject }) => {
      const subject = subjectForMarks(inProject);
      return [...eachUseIn(subject.file)].flatMap((use) => marksOf(subject, use));
    },
  };
}

/** Works something out once for all rules, unless the budget cuts it short. */
export function onceFor<T>(
  { evaluator }: Subject,
  topic: object,
  key: unknown,
  make: () => T,
): T | undefined {
  const kept = evaluator.remember(topic, onceFor, () => new Map<unknown, T>());
  if (kept.has(key)) return kept.get(key);
  const { result, isFinal } = evaluator.budget.settle(make);
  if (isFinal) kept.set(key, result);
  return result;
}

/** A search for a module's argument that is cut short is not kept, and would start again at each `myLib.name`. */
function isOfUnknownArgument({ evaluator }: Subject, { parent }: Use): boolean {
  const root = parent?.kind === "select" ? parent.subject : undefined;
  const declaration = root?.kind === "variable" ? declarationOf(root.name, root) : undefined;
  if (!root || !declaration || !isParameter(declaration)) return false;
  return evaluator.remember(isOfUnknownArgument, declaration, () => {
    const value = evaluator.ask(() => valueAt(evaluator, root), STEPS_FOR.markedSet);
    return value.kind === "unknown" && !value.selection;
  });
}

/** A package or a file of lib needs neither its callers nor the modules, which in nixpkgs take a long time to find. */
export function subjectForMarks(subject: Subject): Subject {
  return liesInNixpkgsProper(subject.evaluator, folderOf(subject)) ? onItsOwn(subject) : subject;
}

export function* eachUseIn(file: SyntaxFile): Iterable<Use> {
  if (file.text.length > LIMITS.markedLength) return;
  for (const node of descendantsOf(file.root)) {
    if (node.kind === "variable") yield node;
    else if (node.kind === "name" && node.text && node.parent?.kind !== "has") yield node;
  }
}

export function textOfUse(use: Use): string {
  return use.kind === "variable" ? use.name : (use.text ?? "");
}

/** The `c` after `b` in `a.b.c`, or in `b = { c = 1; };`. */
export function nameAfter(use: Use): string | undefined {
  const { parent } = use;
  if (use.kind !== "name" || (parent?.kind !== "select" && parent?.kind !== "binding")) return undefined;
  const value = parent.kind === "binding" ? parent.value : undefined;
  const inner = value?.kind === "set" ? [...membersOf(value).named.keys()] : [];
  return parent.path[parent.path.indexOf(use) + 1]?.text ?? inner.find((name) => name !== "enable");
}

/** Whether the name is a key that a set literal gives. */
export function isKey(use: Use): boolean {
  const { parent } = use;
  return (
    use.kind === "name" &&
    (parent?.kind === "binding" || parent?.kind === "inherit") &&
    parent.parent?.kind === "set"
  );
}

/** It changes code, so it is never applied in bulk. */
export function changeTo(span: Span, path: readonly string[]): Fix {
  const code = path.map(attributeName).join(".");
  return { title: `Change to \`${code}\``, edits: [replace(span, code)], kind: "manual" };
}

export function didYouMean(names: readonly string[]): string {
  return names.length > 0 ? ` Did you mean ${names.map((name) => `\`${name}\``).join(" or ")}?` : "";
}
