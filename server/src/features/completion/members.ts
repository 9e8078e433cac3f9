import { deprecationOf } from "../../describe/docs/deprecation";
import { isCallable } from "../../evaluator/apply";
import type { Attrs } from "../../evaluator/attrs";
import type { Thunk } from "../../evaluator/thunk";
import { likeliest } from "../../evaluator/values";
import { LIMITS, STEPS_FOR } from "../../text/limits";
import { attributeName } from "../../text/nix-names";
import type { Span } from "../../text/span";
import { cardOf, type LinkWriter } from "../hover/card";
import type { Subject } from "../subject";
import type { Completion, Completions } from "./item";

export interface WordPlace {
  readonly span: Span;
  /** The part of the word before the cursor. */
  readonly typed: string;
  readonly link: LinkWriter;
}

/** The members of some sets; the first set that has a name supplies it. */
export function memberCompletions(
  subject: Subject,
  sets: readonly Attrs[],
  { span, typed, link }: WordPlace,
  isWanted: (name: string) => boolean = () => true,
): Completions {
  const { evaluator } = subject;
  const all = [...new Set(sets.flatMap((attrs) => attrs.namesStarting?.(typed) ?? attrs.names()))]
    .filter((name) => !name.startsWith("__"))
    .sort();
  const isPartial = all.length > LIMITS.completionItems || sets.some((attrs) => "namesStarting" in attrs);
  const names = isPartial ? all.filter((name) => name.toLowerCase().startsWith(typed.toLowerCase())) : all;
  const items = names
    .filter(isWanted)
    .slice(0, LIMITS.completionItems)
    .map((name): Completion => {
      const thunk = (): Thunk | undefined => sets.map((attrs) => attrs.get(name)).find(Boolean);
      const markdown = (): string | undefined =>
        evaluator.ask(() => {
          const value = thunk()?.force();
          return value && cardOf(subject, name, value, link);
        });
      const facts = isPartial
        ? undefined
        : evaluator.ask(() => factsOf(subject, thunk()), STEPS_FOR.completedMember);
      return { label: name, kind: "value", span, text: attributeName(name), markdown, ...facts };
    });
  return { items, isPartial };
}

function factsOf({ evaluator }: Subject, thunk: Thunk | undefined): Partial<Completion> {
  if (!thunk) return {};
  const value = likeliest(thunk.force());
  return {
    kind: isCallable(value) ? "function" : "value",
    isDeprecated: deprecationOf(evaluator, value) !== undefined,
  };
}
