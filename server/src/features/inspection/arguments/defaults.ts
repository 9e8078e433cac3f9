import { declarationOf, isParameter, usesOf } from "../../../syntax/declarations";
import { isScalar } from "../../../evaluator/values";
import { valueAt } from "../../../evaluator/in-place";
import { lastNameOf } from "../../../syntax/lambdas";
import { descendantsOf } from "../../../syntax/navigate";
import { wordsOfCode } from "../../../syntax/scans/fragments";
import type { Expr, Node } from "../../../syntax/tree";
import { STEPS_FOR } from "../../../text/limits";
import { sliceOf } from "../../../text/span";
import type { Subject } from "../../subject";

const SCALAR = /^(?:true|false|null|-?\d+(?:\.\d+)?|"(?!.*\$\{).*"|[\w.+-]*\/[\w./+-]+)$/s;
/** What an author writes in place of a value. */
const GIST = /\.\.\.|…|<\w[\w -]*>|^(?:none|empty|unset|auto|n\/a)$|^[A-Za-z]+(?: [A-Za-z]+)+$/i;

/** Whether a documented default surely is not the one in the code. */
export function contradicts(subject: Subject, documented: string, code: Expr): boolean {
  const source = sliceOf(subject.file.text, code);
  const [said, actual] = [tokensOf(documented), tokensOf(source)];
  if (isSame(said, actual) || `"${documented}"` === source || GIST.test(documented)) return false;
  if (source === "null") return isLiteral(said) && !standsFor(code, documented);
  if (isLiteral(actual)) return true;
  if (said.length === 1 && isLiteral(said)) return differsInValue(subject, said[0] ?? "", code);
  if (said.length !== actual.length) return false;
  // The doc says `port + 1` and the code `port + 2`, or they differ in a name that has another value.
  const changed = said.flatMap((token, at) =>
    isSame([token], [actual[at] ?? ""]) ? [] : [[token, actual[at] ?? ""]],
  );
  if (changed.every((pair) => pair.every((token) => SCALAR.test(token)))) return true;
  return code.kind === "select" && documented.startsWith(source.slice(0, source.lastIndexOf(".") + 1));
}

function tokensOf(code: string): string[] {
  return wordsOfCode(code.replace(/^'([^']*)'$/, '"$1"'))
    .filter((token) => !["(", ")", ";", ","].includes(token))
    .map((token) =>
      token.replace(/^''([^]*)''$/, '"$1"').replace(/^(?:True|False|Null)$/, (word) => word.toLowerCase()),
    );
}

function isSame(said: readonly string[], actual: readonly string[]): boolean {
  const isTwin = (one: string, other: string): boolean =>
    one === other ||
    Number(one) === Number(other) ||
    (!SCALAR.test(one) && !SCALAR.test(other) && (one.endsWith(`.${other}`) || other.endsWith(`.${one}`)));
  // The attributes of a set may come in any order.
  if (said[0] === "{" && said.toSorted().join() === actual.toSorted().join()) return true;
  return said.length === actual.length && said.every((token, at) => isTwin(token, actual[at] ?? ""));
}

function isLiteral(tokens: readonly string[]): boolean {
  return tokens.every((token, at) => SCALAR.test(token) || "[]{}=".includes(token) || tokens[at + 1] === "=");
}

/** Whether a `null` in the code may only mean "not given", with the documented value put in its place later. */
function standsFor(code: Expr, documented: string): boolean {
  const lambda = code.parent?.parent?.parent;
  if (lambda?.kind !== "lambda" || code.parent?.kind !== "formal") return false;
  const uses = usesOf(code.parent.name);
  const body = wordsOfCode(sliceOf(code.file.text, lambda.body)).join("");
  if (uses.some(isTestedForNull) || body.includes(wordsOfCode(documented).join(""))) return true;
  // With `{ a ? null }@all`, an unused `null` only allows the attribute.
  return lambda.name !== undefined && uses.length === 0;
}

/** `a == null`, `null != a` or `isNull a`. */
function isTestedForNull({ parent }: Node): boolean {
  if (parent?.kind === "apply") return lastNameOf(parent.callee) === "isNull";
  if (parent?.kind !== "binary" || (parent.operator !== "==" && parent.operator !== "!=")) return false;
  return [parent.left, parent.right].some((side) => lastNameOf(side) === "null");
}

function differsInValue({ evaluator }: Subject, literal: string, code: Expr): boolean {
  if (["lambda", "list", "set"].includes(code.kind)) return true;
  const isPackage = code.kind === "select" && !code.fallback && lastNameOf(code.subject) === "pkgs";
  if (isPackage && literal === "null") return true;
  // What is known of another argument is only a guess from its callers.
  for (const node of descendantsOf(code)) {
    const declared = node.kind === "variable" ? declarationOf(node.name, node) : undefined;
    if (declared && isParameter(declared)) return false;
  }
  const value = evaluator.ask(() => valueAt(evaluator, code), STEPS_FOR.exportedValue);
  if (!isScalar(value) || value.value === undefined || value.kind === "path") return false;
  return !isSame([literal], [JSON.stringify(value.value)]);
}
