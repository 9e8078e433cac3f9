import { repair } from "../../syntax/repair/repair";
import { codeLinesOf } from "./code-lines";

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
  if (!isWholeExpression(code)) return isElided(code) ? "part of the code is left out" : INVALID_CODE;
  if (expectsError) return undefined;
  const isWhole = isWholeExpression(expected);
  if (isWhole ? /<(?!nixpkgs\b)[\w-]+>/.test(shapeOf(expected)) : isElided(expected))
    return "part of the result is left out";
  return isWhole ? undefined : INVALID_RESULT;
}

function isElided(text: string): boolean {
  return /\.\.\.|[…«]|<\w[^<>\n]*>/.test(shapeOf(text));
}

function shapeOf(text: string): string {
  return codeLinesOf(text)
    .map(({ shape }) => shape)
    .join("\n");
}
