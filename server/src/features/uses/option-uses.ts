import { isKnownModule } from "../../ecosystem/modules/arguments";
import { optionReadOf } from "../../ecosystem/modules/config-reads";
import { optionAt, type OptionMatch, withinInnermostSystem } from "../../ecosystem/modules/options/look-up";
import type { OptionPath } from "../../ecosystem/modules/options/paths";
import { valueAt } from "../../evaluator/in-place";
import { likeliest } from "../../evaluator/values";
import type { Expr } from "../../syntax/tree";
import { STEPS_FOR } from "../../text/limits";
import { optionPathOf } from "../option-under";
import type { Subject } from "../subject";
import { isKey, onceFor, type Use } from "./use";

/** The option that a name sets or reads, from the top of its system. What a module declares is no use. */
export function pathOfUse(subject: Subject, use: Use): OptionPath | undefined {
  if (use.kind !== "name" || (!isKey(use) && use.parent?.kind !== "select")) return undefined;
  const { evaluator } = subject;
  const { parent } = use;
  // `options.a.b.default` asks about an option, and does not read it.
  const isRead = (expr: Expr): boolean => {
    const read = evaluator.ask(
      () => optionReadOf(likeliest(valueAt(evaluator, expr))),
      STEPS_FOR.markedValue,
    );
    return !!read && read.argument !== "options";
  };
  return onceFor(subject, pathOfUse, use, () => {
    if (parent?.kind === "select" && !isRead(parent.subject)) return undefined;
    const path = optionPathOf(subject, { node: use });
    return path &&
      path.names[0] !== "options" &&
      (path.module !== subject.file.root || isKnownModule(subject.evaluator, subject.file))
      ? withinInnermostSystem(path)
      : undefined;
  });
}

/** What the first names of a path lead to. All rules and all uses of `cfg.enable` share one look-up. */
export function matchOf(
  subject: Subject,
  path: OptionPath,
  length = path.names.length,
): OptionMatch | undefined {
  const names = ["config", ...path.names.slice(0, length)];
  const variants = path.variants && [undefined, ...path.variants.slice(0, length + 1)];
  const key = JSON.stringify([path.kind, path.isVirtualMachine, names, variants]);
  return onceFor(subject, path.module, key, () => optionAt(subject.evaluator, { ...path, names, variants }));
}
