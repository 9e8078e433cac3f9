import { deprecationOf } from "../../describe/docs/deprecation";
import { isCallPackage, isPlumbing } from "../../ecosystem/names";
import { isCallable } from "../../evaluator/apply";
import type { Attrs } from "../../evaluator/attrs";
import type { Thunk } from "../../evaluator/thunk";
import { likeliest } from "../../evaluator/values";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import { LIMITS, STEPS_FOR } from "../../text/limits";
import { attributeName } from "../../text/nix-names";
import type { Span } from "../../text/span";
import { cardOf, type LinkWriter } from "../hover/cards/value";
import type { Subject } from "../subject";
import type { Completion, Completions } from "./item";
import { matchingNames } from "./matching-names";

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
  const lists = sets.flatMap((attrs) => attrs.sortedNames?.() ?? [attrs.names().toSorted()]);
  const isOffered = (name: string): boolean => !isPlumbing(name) && isWanted(name);
  const isPartial =
    sets.some((attrs) => "sortedNames" in attrs) ||
    lists.reduce((sum, list) => sum + list.length, 0) > LIMITS.completionItems;
  const matches = isPartial
    ? matchingNames(lists, typed, isOffered)
    : [...new Set(lists.flat())]
        .filter(isOffered)
        .sort()
        .map((name) => ({ name, start: 0 }));
  const items = matches.map(({ name, start }): Completion => {
    const thunk = (): Thunk | undefined => sets.map((attrs) => attrs.get(name)).find(Boolean);
    const markdown = (): string | undefined =>
      evaluator.ask(() => {
        const value = thunk()?.force();
        return value && cardOf(subject, name, value, link);
      });
    const facts = isPartial
      ? undefined
      : evaluator.ask(() => factsOf(subject, thunk()), STEPS_FOR.completedMember);
    // Some editors keep only the items that start with what is typed.
    const filter = start > 0 ? name.slice(start) : undefined;
    return { label: name, kind: "value", span, text: attributeName(name), filter, markdown, ...facts };
  });
  return { items, isPartial };
}

function factsOf({ evaluator }: Subject, thunk: Thunk | undefined): Partial<Completion> {
  if (!thunk) return {};
  // A set of packages would cost a file for each item.
  const binding = thunk.name?.parent;
  if (binding?.kind === "binding" && isCallPackage(lastNameOf(spineOf(binding.value).head) ?? "")) return {};
  const value = likeliest(thunk.force());
  return {
    kind: isCallable(value) ? "function" : "value",
    isDeprecated: deprecationOf(evaluator, value) !== undefined,
  };
}
