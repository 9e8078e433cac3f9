import { deprecationOf } from "../../describe/docs/deprecation";
import { isCallPackage, isPlumbing } from "../../ecosystem/names";
import { isCallable } from "../../evaluator/apply";
import type { Attrs } from "../../evaluator/attrs";
import type { Thunk } from "../../evaluator/thunk";
import { likeliest } from "../../evaluator/values";
import { lastNameOf, spineOf } from "../../syntax/lambdas";
import { LIMITS, STEPS_FOR } from "../../text/limits";
import { attributeName } from "../../text/nix-names";
import { cardOf } from "../hover/cards/value";
import type { Subject } from "../subject";
import type { Completion, Completions, TypedWord } from "./item";
import { filterOf, likeliestFirst, matchingNames } from "./matching-names";

/** The members of some sets; the first set that has a name supplies it. `setNames` are what the code calls them. */
export function memberCompletions(
  subject: Subject,
  sets: readonly Attrs[],
  setNames: readonly string[],
  word: TypedWord,
  isWanted: (name: string) => boolean,
): Completions {
  const { evaluator } = subject;
  const { span, typed, link, usage } = word;
  // `flat` takes many times as long on the 25,000 names of `pkgs`.
  const all = ([] as string[]).concat(...sets.flatMap((attrs) => attrs.sortedNames?.() ?? [attrs.names()]));
  const hasPackages = sets.some((attrs) => "sortedNames" in attrs);
  const isPartial = hasPackages || all.length > LIMITS.completionItems;
  // `final.` and `unstable.` have the members of `pkgs`, and `lib.lists.` has some of lib's.
  const counts = [...new Set([...setNames, hasPackages ? "pkgs" : "lib"])].map((name) =>
    usage.membersOf(name),
  );
  const usesOf = (name: string): number => counts.find((each) => each.has(name))?.get(name) ?? 0;
  const providers = (hasPackages ? word.packagesProviding(typed) : []).filter(
    (name) => !name.startsWith(typed) && all.includes(name),
  );
  const names: string[] = [];
  const matching = isPartial ? matchingNames(all, typed) : all;
  // Where the names in use fill the list, the thousands of others need no sorting.
  const inUse = matching.filter((name) => name === typed || (usesOf(name) > 0 && name.startsWith(typed)));
  const isFull = isPartial && inUse.length > 2 * LIMITS.matchingNames;
  for (const name of likeliestFirst(isFull ? inUse : matching, typed, usesOf, providers)) {
    if (isPartial && names.length === LIMITS.matchingNames) break;
    if (!isPlumbing(name) && isWanted(name)) names.push(name);
  }
  const items = names.map((name): Completion => {
    const thunk = (): Thunk | undefined => sets.map((attrs) => attrs.get(name)).find(Boolean);
    const markdown = (): string | undefined =>
      evaluator.ask(() => {
        const value = thunk()?.force();
        return value && cardOf(subject, name, value, link);
      });
    const facts = isPartial
      ? undefined
      : evaluator.ask(() => factsOf(subject, thunk()), STEPS_FOR.completedMember);
    const filter = isPartial ? filterOf(name, typed) : undefined;
    const detail = providers.includes(name) ? `runs as ${typed}` : undefined;
    return {
      label: name,
      kind: "value",
      span,
      text: attributeName(name),
      filter,
      detail,
      markdown,
      ...facts,
    };
  });
  return { items, isPartial };
}

function factsOf({ evaluator }: Subject, thunk: Thunk | undefined): Partial<Completion> {
  if (!thunk) return {};
  // `a = callPackage ./a { };` gets no details, since that would read a file for each item of the list.
  const binding = thunk.name?.parent;
  if (binding?.kind === "binding" && isCallPackage(lastNameOf(spineOf(binding.value).head) ?? "")) return {};
  const value = likeliest(thunk.force());
  return {
    kind: isCallable(value) ? "function" : "value",
    isDeprecated: deprecationOf(evaluator, value) !== undefined,
  };
}
