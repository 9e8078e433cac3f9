import type { SyntaxFile } from "../../syntax/tree";
import { meets } from "../../text/span";
import type { Report } from "./rule";

/** Whether a syntax error lies in what a report is about, so that the tree there is only a guess. */
export function isInBrokenCode({ errors }: SyntaxFile, { span, binding }: Report): boolean {
  return errors.some((error) => meets(error, span) || (binding !== undefined && meets(error, binding)));
}
