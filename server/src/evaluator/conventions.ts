import type { Expr, Formal, Lambda, Name, Select, SyntaxFile } from "../syntax/tree";
import type { Env } from "./env";
import type { Value } from "./values";

/** What the known callers pass for a formal or, without a name, for the whole argument. */
export type Passed = (formal: string | undefined) => Value | undefined;

/**
 * What people mean where the code alone does not say. The evaluator asks at these points and knows
 * no name itself. Each answers undefined where it has nothing to add.
 */
export interface Conventions {
  /** A formal, or without a name the whole argument, of a function that is read on its own. */
  argument(lambda: Lambda, formal: string | undefined, passed: Passed): Value | undefined;
  /** A formal that nothing known is passed for. `fallback` is its default, where that may apply. */
  unknownFormal(formal: Formal, fallback: Value | undefined): Value | undefined;
  /** A variable that no scope surely declares. */
  unboundName(name: string, file: SyntaxFile): Value | undefined;
  /** `a.b.c`, where reading it gave nothing. */
  unknownSelection(select: Select): Value | undefined;
  /** `set.${name}`, where the name is not known. */
  computedMember(set: Value, name: Name): Value | undefined;
  /** The function to call in place of the one that was `found`. */
  callee(callee: Expr, found: Value): Value | undefined;
  /** The result of a call, where its shape says enough to leave the function unread. */
  callResult(call: Expr, env: Env): Value | undefined;
  /** The value of a file that is not to be read. */
  importedFile(path: string): Value | undefined;
  /** Where `<name>` leads from a file. */
  searchPath(name: string, file: SyntaxFile): string | undefined;
  /** Whether a file's function gets its arguments from elsewhere than the files that name it. */
  hasHiddenCaller(lambda: Lambda): boolean;
}

const nothing = (): undefined => undefined;

/** Plain Nix. */
export const NO_CONVENTIONS: Conventions = {
  argument: (_, formal, passed) => passed(formal),
  unknownFormal: nothing,
  unboundName: nothing,
  unknownSelection: nothing,
  computedMember: nothing,
  callee: nothing,
  callResult: nothing,
  importedFile: nothing,
  searchPath: nothing,
  hasHiddenCaller: () => false,
};
