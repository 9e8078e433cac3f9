import type { Input } from "../../../doc/model";
import { readsAttribute } from "../../../syntax/attribute-reads";
import { isFileArgument } from "../../../syntax/lambdas";
import type { Name } from "../../../syntax/tree";
import { nearestWords } from "../../../text/nearest";
import { isUnused } from "../../stubs";
import type { Subject } from "../../subject";
import type { Documented } from "../documented";
import { beyondLambdas, isLeftInCode } from "./beyond-lambdas";
import { isCommented } from "./described";
import { type Gap, matchByName } from "./match-by-name";
import { formalNamed, readsOtherAttributes, SET_NAME, type Slot, slotsOf } from "./slots";

/** A doc's Inputs beside the lambdas of its function. */
export interface Comparison {
  readonly item: Documented;
  readonly slots: readonly Slot[];
  readonly stale: Stale[];
}

/** An entry for something that the function does not take. */
export interface Stale {
  readonly input: Input;
  /** The set that lacks it, for an attribute. */
  readonly set?: Slot;
  /** The undescribed argument or formal in its place. */
  readonly successor?: Name | undefined;
  /** Whether the successor is the only way to read it. */
  readonly isCertain?: boolean;
  /** The argument that it describes, though it stands among the attributes of another. */
  readonly misplaced?: Slot;
}

/** Matches entries by name, and the rest by where they stand. What remains is stale, if nothing can take it. */
export function compare(subject: Subject, item: Documented): Comparison {
  const comparison: Comparison = { item, slots: slotsOf(item.lambdas), stale: [] };
  const { slots } = comparison;
  const gaps = matchByName(item.doc.inputs, slots);
  // A file's doc may be about what the file gives, and not about its arguments.
  const [first] = item.lambdas;
  const isOfFile = item.name === undefined && (!first || isFileArgument(first));
  if (isOfFile && slots.every(isFree)) return comparison;

  for (const slot of slots) matchNested(comparison, slot);
  for (const gap of gaps) {
    const rest = pairByPosition(comparison, gap, withoutAttributes(comparison, gap));
    const isLast = gap.to === slots.length && gap.isLast;
    const left = isLast && rest.length > 0 ? beyondLambdas(subject, item, slots, rest) : rest;
    const set = gap.beside.find(({ attributes }) => attributes.size > 0);
    for (const input of left)
      if (input.isName && !isRemark(item, input)) comparison.stale.push({ input, set });
  }
  // A formal that has just been removed must not pass for the name of its set.
  for (const set of slots) {
    const input = set.lambda.formals && set.entry;
    if (input && isLeftInCode(subject, item, input)) comparison.stale.push({ input, set });
  }
  return comparison;
}

/** A bullet such as "- none" or "- returns: a list". */
function isRemark({ doc }: Documented, { term }: Input): boolean {
  return doc.source[term.start - 1] !== "`" && /^(?:none|nothing|returns?|throws|note|see)$/.test(term.text);
}

/** Settles the entries of a gap that are attributes of a set beside them, and gives the others. */
function withoutAttributes(comparison: Comparison, gap: Gap): Input[] {
  const free = freeIn(comparison, gap);
  let rest = gap.inputs.filter(
    (input) => ![...gap.beside, ...free].some((slot) => isSelected(slot, input, free)),
  );
  for (const slot of gap.beside) {
    const isFlat = [...slot.attributes.values()].some((input) => comparison.item.doc.inputs.includes(input));
    if (!isFlat) continue;
    // The arguments that follow the set come first, from the end.
    const wanted = free.filter((other) => other.lambda.start > slot.lambda.start).length;
    const spare = rest.slice(0, Math.max(0, rest.length - wanted));
    const heading = spare.find(
      (input) => !slot.entry && isForWholeSet(input) && !isAmong(comparison, slot, input),
    );
    slot.entry ??= heading;
    const names = spare.filter((input) => input !== heading && input.isName);
    const left = readsOtherAttributes(slot) ? [] : pairFormals(comparison, slot, names);
    rest = [...left, ...rest.slice(spare.length)];
  }
  // `args: …`, with the attributes of `args` listed as if they were arguments.
  const [only] = free;
  if (
    only &&
    free.length === 1 &&
    rest.length > 1 &&
    !only.lambda.formals &&
    SET_NAME.test(only.name ?? "")
  ) {
    only.entry = rest[0];
    return [];
  }
  return rest;
}

/** Gives entries to the free arguments of a gap, and returns those that are left over. */
function pairByPosition(comparison: Comparison, gap: Gap, inputs: readonly Input[]): Input[] {
  const free = freeIn(comparison, gap).filter(
    (slot) =>
      !slot.isReturned || inputs.some(({ term }) => /^(?:final|prev|self|super)|args$| /i.test(term.text)),
  );
  // Arguments that need no entry give way, where there are too few for all.
  const needy = free.filter((slot) => !isUnused(slot.name) && !isCommented(slot.lambda));
  const slots = inputs.length >= free.length || needy.length < inputs.length ? free : needy;
  const rest = [...inputs];
  for (const slot of slots) {
    const others = slots.filter((other) => other !== slot && isFree(other));
    const resembles = (each: Slot, input: Input): boolean => isSimilar(input.term.text, each.name);
    const input =
      inputs.length === slots.length
        ? rest[0]
        : (rest.find((each) => resembles(slot, each)) ??
          rest.find((each) => !others.some((other) => resembles(other, each))));
    if (!input) continue;
    rest.splice(rest.indexOf(input), 1);
    const [formal, ...more] = slot.formals;
    if (
      formal &&
      more.length === 0 &&
      input.isName &&
      !isForWholeSet(input) &&
      // Among the entries of other arguments, it is as likely to be the author's name for the set.
      (comparison.slots.length === 1 || input.fallback || isSimilar(input.term.text, formal.name.text)) &&
      !slot.lambda.formals?.ellipsis
    ) {
      if (pairFormals(comparison, slot, [input]).length === 0) continue;
    }
    slot.entry = input;
    matchNested(comparison, slot);
    if (input.isName && !slot.lambda.formals && !isUnused(slot.name) && !slot.isReturned) {
      comparison.stale.push({
        input,
        successor: slot.lambda.name,
        isCertain: inputs.length === slots.length,
      });
    }
  }
  return rest;
}

function matchNested(comparison: Comparison, slot: Slot): void {
  const { entry } = slot;
  if (!entry || !slot.lambda.formals) return;
  const nested = [...entry.attributes, ...entry.bullets];
  for (const input of nested) {
    const formal = formalNamed(slot, input);
    if (formal && !slot.attributes.has(formal)) slot.attributes.set(formal, input);
  }
  if (readsOtherAttributes(slot)) return;
  // Bullets are a list of attributes only where they name some, and deeper lists are left alone.
  const listsAttributes =
    entry.attributes.length === 0 && entry.bullets.some((each) => formalNamed(slot, each));
  const unknown = (listsAttributes ? entry.bullets : entry.attributes).filter(
    (input) => input.isName && !formalNamed(slot, input),
  );
  const rest = unknown.filter((input) => {
    const misplaced = comparison.slots.find((other) => other.name === input.term.text && isFree(other));
    if (misplaced) comparison.stale.push({ input, set: slot, misplaced });
    return !misplaced;
  });
  for (const input of pairFormals(comparison, slot, rest)) comparison.stale.push({ input, set: slot });
}

/** Takes unknown attributes for renamed formals where the numbers or the spelling say so. Gives the others. */
function pairFormals(comparison: Comparison, slot: Slot, inputs: readonly Input[]): Input[] {
  if (inputs.length === 0) return [];
  const free = slot.formals.filter(
    (formal) => !slot.attributes.has(formal) && !isUnused(formal.name.text) && !isCommented(formal),
  );
  return inputs.filter((input, index) => {
    const similar = free.find(
      (each) => !slot.attributes.has(each) && isSimilar(input.term.text, each.name.text),
    );
    const formal = similar ?? (free.length === inputs.length ? free[index] : undefined);
    if (!formal || slot.attributes.has(formal)) return true;
    slot.attributes.set(formal, input);
    const isCertain = similar !== undefined || inputs.length === 1;
    comparison.stale.push({ input, set: slot, successor: formal.name, isCertain });
    return false;
  });
}

/** Whether the code takes the entry's name out of the argument, as in `args.name`. That describes the argument. */
function isSelected(slot: Slot, input: Input, free: readonly Slot[]): boolean {
  const { name } = slot.lambda;
  if (!name || !input.isName || !readsOtherAttributes(slot) || !readsAttribute(name, input.term.text))
    return false;
  if (free.includes(slot)) slot.entry ??= input;
  return true;
}

/** So many characters of a description say what the argument is. */
const OPENING_WORDS = 60;

/** Whether an entry that names no formal stands for the set itself. */
function isForWholeSet(input: Input): boolean {
  return (
    !input.isName ||
    input.attributes.length > 0 ||
    SET_NAME.test(input.term.text) ||
    /\b(?:attr(?:ibute)? ?set|set|attributes|record)\b|^\{/i.test(
      `${input.type ?? ""} ${input.description}`.trim().slice(0, OPENING_WORDS),
    )
  );
}

/** Whether an entry stands after the first of a set's attributes, where no heading for them would. */
function isAmong({ item }: Comparison, slot: Slot, input: Input): boolean {
  return item.doc.inputs.some((each) => each.start < input.start && formalNamed(slot, each));
}

function isSimilar(term: string, name: string | undefined): boolean {
  if (name === undefined) return false;
  const [one, other] = [term.toLowerCase(), name.toLowerCase()];
  const isPart = Math.min(one.length, other.length) > 2 && (one.includes(other) || other.includes(one));
  return isPart || (term.length > 3 && nearestWords(term, [name]).length > 0);
}

function freeIn({ slots }: Comparison, { from, to }: Gap): Slot[] {
  return slots.slice(from, to).filter(isFree);
}

function isFree({ entry, attributes }: Slot): boolean {
  return !entry && attributes.size === 0;
}
