// describe/ finds a value's doc and signature. It knows no library: what is known of one comes as `Notes`.
import type { Doc } from "../doc/model";
import type { Evaluator } from "../evaluator/evaluator";
import type { Single } from "../evaluator/values";
import type { Node } from "../syntax/tree";
import type { Parameter } from "./signatures/model";

/** What is known of a value beyond its own code and comments. */
export interface Notes {
  /** Our own doc. `folder` is that of the file that asks, and decides which nixpkgs is meant. */
  docOf(value: Single, folder: string): Doc | undefined;
  builtinDoc(name: string): Doc | undefined;
  /** A better place to send a reader than the binding, such as a package's own file. */
  sourceOf(value: Single): Node | undefined;
  /** A function's first parameter, with what we can add on its attributes. */
  firstParameter(value: Single, parameter: Parameter): Parameter;
  /** Whether a file that starts with `name:` takes what it depends on, and no argument of its function. */
  isDependency(name: string): boolean;
}

export interface DocEvaluator extends Evaluator {
  readonly notes: Notes;
}
