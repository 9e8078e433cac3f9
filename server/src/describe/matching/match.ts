import type { Input } from "../../doc/model";
import { isForWholeSet, matchNested, matchRenamed, withoutAttributes } from "./attributes";
import { type Gap, matchByName } from "./by-name";
import { isUndescribed, isUnused, type Matchable, type Matching, needsEntry, type Paired } from "./pairing";
import { isSimilar } from "./similar";

/** Pairs a doc's entries with a function's parameters: by name first, and the rest by where they stand. */
export function matchInputs<Parameter extends Matchable>(
  inputs: readonly Input[],
  parameters: readonly Parameter[],
  describesReturned: (input: Input) => boolean = () => false,
): Matching<Parameter> {
  const matching: Matching<Parameter> = {
    inputs,
    parameters: parameters.map((each) => ({
      ...each,
      entry: undefined,
      attributeEntries: new Map(),
      unlisted: [],
    })),
    describesReturned,
    mismatches: [],
    hasKnownName: false,
  };
  matchAll(matching);
  return matching;
}

function matchAll(matching: Matching): void {
  const gaps = matchByName(matching);
  for (const parameter of matching.parameters) matchNested(matching, parameter);
  for (const gap of gaps) {
    const rest = matchByPlace(matching, gap, withoutAttributes(matching, gap));
    const set = gap.beside.find(({ attributeEntries }) => attributeEntries.size > 0);
    for (const input of rest) matching.mismatches.push({ input, set, isTrailing: gap.isLast });
  }
}

/** Gives entries to the undescribed parameters of a gap, and returns those that are left over. */
function matchByPlace(matching: Matching, gap: Gap, inputs: readonly Input[]): Input[] {
  const takers = takersIn(gap, inputs, inputs.some(matching.describesReturned));
  const isExact = inputs.length === takers.length;
  const rest = [...inputs];
  for (const taker of takers) {
    const others = takers.filter((other) => other !== taker && isUndescribed(other));
    const input = isExact ? rest[0] : likeliestFor(taker, others, rest);
    if (!input) continue;
    rest.splice(rest.indexOf(input), 1);
    if (isForOnlyFormal(matching, taker, input) && matchRenamed(matching, taker, [input]).length === 0)
      continue;
    taker.entry = input;
    matchNested(matching, taker);
    const { lambda, name, isReturned } = taker;
    // Two new names at once may have changed places too.
    const isCertain = isExact && (inputs.length === 1 || isSimilar(input.term.text, name));
    if (input.isName && lambda && !lambda.formals && !isUnused(name) && !isReturned)
      matching.mismatches.push({ input, successor: lambda, isCertain });
  }
  return rest;
}

function takersIn({ between }: Gap, inputs: readonly Input[], describesReturned: boolean): Paired[] {
  const open = between.filter((each) => isUndescribed(each) && (!each.isReturned || describesReturned));
  // Arguments that need no entry give way, where there are too few for all.
  const needy = open.filter(({ name, lambda }) => needsEntry(name, lambda));
  return inputs.length >= open.length || needy.length < inputs.length ? open : needy;
}

function likeliestFor(taker: Paired, others: readonly Paired[], inputs: readonly Input[]): Input | undefined {
  return (
    inputs.find(({ term }) => isSimilar(term.text, taker.name)) ??
    inputs.find(({ term }) => !others.some(({ name }) => isSimilar(term.text, name)))
  );
}

/** For `{ port }: …`, whether an entry of another name is about `port`, and not the author's name for the set. */
function isForOnlyFormal({ parameters }: Matching, { lambda }: Paired, input: Input): boolean {
  const [formal, ...more] = lambda?.formals?.items ?? [];
  if (!formal || more.length > 0 || lambda?.formals?.ellipsis || isForWholeSet(input)) return false;
  return (
    parameters.length === 1 || input.fallback !== undefined || isSimilar(input.term.text, formal.name.text)
  );
}
