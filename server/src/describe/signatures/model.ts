import type { Formal, Lambda } from "../../syntax/tree";

export interface Signature {
  readonly parameters: readonly Parameter[];
  /** False where the result, after all these, is surely no function. */
  readonly mayTakeMore: boolean;
}

/** One argument of a curried function. */
export interface Parameter {
  /** What to call it; none for a set without a name. */
  name: string | undefined;
  /** The lambda that takes it; none for a builtin's, or one known only from a doc. */
  readonly lambda: Lambda | undefined;
  description: string;
  /** True where the texts are those of a function that the argument is handed to. */
  readonly isBorrowed?: boolean;
  type: string | undefined;
  /** Present where the argument is a set with known attributes. */
  attributes: Attribute[] | undefined;
  /** Whether that set may hold other attributes too. */
  acceptsMore: boolean;
}

export interface Attribute {
  readonly name: string;
  readonly required: boolean;
  /** The default's code. */
  readonly fallback: string | undefined;
  readonly formal: Formal | undefined;
  /** True where a wrapper hands the attribute on to the function that takes it. */
  readonly isForwarded: boolean;
  description: string;
  type: string | undefined;
}
