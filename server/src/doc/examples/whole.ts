import { repair } from "../../syntax/repair/repair";
import { shapeOf } from "./code-lines";
import { hasGap, withGapsMarked } from "./left-out";

/** Whether the text is exactly one expression, so that nothing in it can reach out of parentheses. */
export function isWholeExpression(text: string): boolean {
  const { problems, tokens } = repair(text);
  return problems.length === 0 && tokens.count > 0;
}

/** Bindings that fit both a set and a `let` can close neither. */
export function areWholeBindings(text: string): boolean {
  return isWholeExpression(`{\n${text}\n}`) && isWholeExpression(`let\n${text}\nin null`);
}

const INVALID_CODE = "the code is not valid Nix";
const INVALID_RESULT = "the result is prose, or not valid Nix";

/** Whether an obstacle is a slip, where the others are the author's choice. */
export function isSlip(obstacle: string | undefined): boolean {
  return obstacle === INVALID_CODE || obstacle === INVALID_RESULT;
}

/** Why code and its result cannot be compared, if they cannot. */
export function obstacleOf(
  code: string,
  expected: string | undefined,
  expectsError: boolean,
): string | undefined {
  if (expected === undefined || expected === "") return "it gives no result to compare with";
  if (/^:[a-z]/.test(code)) return "it is a command of the REPL";
  if (!isWholeExpression(code)) return hasGap(code) ? "part of the code is left out" : INVALID_CODE;
  if (expectsError) return undefined;
  if (comparableOf(expected) !== undefined) return undefined;
  return hasGap(expected) ? "part of the result is left out" : INVALID_RESULT;
}

/** A stated result as one Nix expression, with a mark for each part that it leaves out. */
export function comparableOf(expected: string): string | undefined {
  // Nix would take `<CODE>` for a search path.
  if (isWholeExpression(expected) && !/<(?!nixpkgs\b)[\w-]+>/.test(shapeOf(expected))) return expected;
  const marked = hasGap(expected) ? withGapsMarked(expected) : undefined;
  // `1 ... 5` would be a call.
  return marked !== undefined && /^\s*[[{]/.test(expected) && isWholeExpression(marked) ? marked : undefined;
}
