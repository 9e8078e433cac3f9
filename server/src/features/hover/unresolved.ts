import { codeSpan } from "../../doc/markdown-text";
import { withScopes } from "../../evaluator/env";
import type { Attrs } from "../../evaluator/attrs";
import { envAt, subjectOfName } from "../../evaluator/in-place";
import type { Name, Variable } from "../../syntax/tree";
import { nearestWords } from "../../text/nearest";
import type { Subject } from "../subject";

const OPENING = "There is no ";

export function isSuggestion(markdown: string): boolean {
  return markdown.startsWith(OPENING);
}

/** "Did you mean", for a name that a fully known set lacks. */
export function suggestionFor(
  { evaluator }: Subject,
  node: Name | Variable,
  text: string,
): string | undefined {
  const source = node.kind === "name" ? subjectOfName(evaluator, node) : undefined;
  const sets: Attrs[] = source
    ? source.kind === "set"
      ? [source.attrs]
      : []
    : [...withScopes(evaluator, envAt(evaluator, node))];
  if (!sets.every((attrs) => attrs.complete && !attrs.get(text))) return undefined;
  const nearest = nearestWords(
    text,
    sets.flatMap((attrs) => attrs.names()),
  );
  if (nearest.length === 0) return undefined;
  return `${OPENING}${codeSpan(text)} here. Did you mean ${nearest.map(codeSpan).join(" or ")}?`;
}
