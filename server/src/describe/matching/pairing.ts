import type { Input } from "../../doc/model";
import type { Formal, Lambda } from "../../syntax/tree";
import { commentOn } from "../docs/argument-comments";

/** What matching needs to know of a parameter. */
export interface Matchable {
  readonly name: string | undefined;
  /** None for a builtin's. */
  readonly lambda: Lambda | undefined;
  readonly attributes: readonly MatchableAttribute[] | undefined;
  /** True for the arguments of an overlay or module that the function returns, which no caller passes. */
  readonly isReturned?: boolean;
}

export interface MatchableAttribute {
  readonly name: string;
  readonly formal: Formal | undefined;
}

/** A parameter, and what a doc says of it. */
export type Paired<Parameter extends Matchable = Matchable> = Parameter & {
  /** The entry for the argument as a whole. */
  entry: Input | undefined;
  /** By the names of its attributes. They are nested in `entry`, or listed like arguments. */
  readonly attributeEntries: Map<string, Input>;
  /** Entries for attributes that the code may read though no pattern lists them, as in `args: args.port`. */
  readonly unlisted: Input[];
};

/** An entry whose name the code does not have. */
export interface Mismatch<Parameter extends Matchable = Matchable> {
  readonly input: Input;
  /** The set that lacks it, for an attribute. */
  readonly set?: Paired<Parameter>;
  /** The undescribed argument or attribute in its place, which it is now paired with. */
  readonly successor?: Lambda | Formal | undefined;
  /** Whether there is evidence of a rename: the same place among the arguments, a like name or the same default. */
  readonly isCertain?: boolean;
  /** The argument that it describes, though it stands among the attributes of another. */
  readonly misplaced?: Paired<Parameter>;
  /** Whether it follows the last parameter, and so may be for one that is not known. */
  readonly isTrailing?: boolean;
}

export interface Matching<Parameter extends Matchable = Matchable> {
  readonly inputs: readonly Input[];
  readonly parameters: readonly Paired<Parameter>[];
  /** Whether an entry may be for a parameter that `isReturned`. */
  readonly describesReturned: (input: Input) => boolean;
  readonly mismatches: Mismatch<Parameter>[];
  /** Whether any entry was paired by its name, and not just by its place. */
  hasKnownName: boolean;
}

/** Names that say of an argument only that it is a set. */
export const SET_NAME =
  /^(?:\w*(?:args|attrs|opts|alternatives|params|settings|config)'*|arg|attrset|set|spec|cfg)$/i;

export function hasAttribute({ attributes }: Matchable, { term }: Input): boolean {
  return attributes?.some(({ name }) => name === term.text) ?? false;
}

/** Whether attributes may reach the code by another way than a pattern: `args:` or `{ a, ... }@args:`. */
export function readsOtherAttributes({ lambda }: Matchable): boolean {
  return !lambda?.formals || (lambda.formals.ellipsis !== undefined && lambda.name !== undefined);
}

export function isUndescribed({ entry, attributeEntries, unlisted }: Paired): boolean {
  return !entry && attributeEntries.size === 0 && unlisted.length === 0;
}

export function isUnused(name: string | undefined): boolean {
  return name?.startsWith("_") ?? false;
}

/** An argument or formal that is unused, or has a comment of its own, can do without an entry. */
export function needsEntry(name: string | undefined, code: Lambda | Formal | undefined): boolean {
  return !isUnused(name) && !(code && commentOn(code));
}
