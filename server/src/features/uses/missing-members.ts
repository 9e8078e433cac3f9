import { isWhollyKnown } from "../../ecosystem/certainty/sets";
import { hasName, selectName } from "../../evaluator/select";
import type { Value } from "../../evaluator/values";
import { typosOf } from "../../text/nearest";
import type { Report } from "../inspection/rule";
import type { Subject } from "../subject";
import { setsSearched } from "./sets";
import { changeTo, didYouMean, textOfUse, type Use } from "./use";

/** A member of lib or a package that does not exist, and is close to one that does. */
export function missingMember(subject: Subject, use: Use): Report | undefined {
  const text = textOfUse(use);
  const sets = setsSearched(subject, use);
  if (sets.length === 0 || !sets.every((set) => set.kind === "set")) return undefined;
  if (sets.some(({ attrs }) => attrs.get(text))) return undefined;
  if (!sets.every((set) => isWhollyKnown(subject.evaluator, subject.file, set, text))) return undefined;

  const rest = use.kind === "name" && use.parent?.kind === "select" ? namesAfter(use.parent.path, use) : [];
  const near = sets.flatMap((set) =>
    typosOf(text, set.attrs.names()).filter((name) => mayHold(selectName(set, name), rest)),
  );
  const nearest = [...new Set(near)];
  if (nearest.length === 0) return undefined;
  // An `inherit` or a formal also binds the name, so a change there would break its uses.
  const bindsName = use.kind === "name" && use.parent?.kind !== "select";
  return {
    span: use,
    message: `There is no \`${text}\` here.${didYouMean(nearest)}`,
    fixes: () => (bindsName ? [] : nearest.map((name) => changeTo(use, [name]))),
  };
}

function namesAfter(path: readonly Use[], use: Use): string[] {
  return path.slice(path.indexOf(use) + 1).map(textOfUse);
}

/** `lib.mine.greet` is no typo of `lib.min`, which has no `greet`. */
function mayHold(value: Value, [next]: readonly string[]): boolean {
  return value.kind !== "failure" && (!next || hasName(value, next) !== false);
}
