import { commentOnFormal } from "../../../describe/docs/argument-comments";
import { docCommentsOf } from "../../../describe/docs/comments";
import { ancestorsOf, commentsBefore, nodeAt } from "../../../syntax/navigate";
import type { Comment, Node, SyntaxFile } from "../../../syntax/tree";
import { encloses } from "../../../text/span";

/** The binding, `inherit`, formal, inherited name or expression that a comment stands before. */
export function targetOf(file: SyntaxFile, comment: Comment): Node | undefined {
  const first = nodeAt(file, comment.nextTokenStart);
  const around = [first, ...ancestorsOf(first)];
  const outermost = around.findLast(({ start, end }) => start === comment.nextTokenStart && end > start);
  if (!outermost) {
    // In `{ a /** … */ , b }:` with the comment on a line of its own, it describes `b`, across the comma.
    const formals = around.find((node) => node.kind === "formals");
    const formal = formals?.items.find(({ start }) => start > comment.start);
    const placed = formal && commentOnFormal(formal);
    if (placed && encloses(placed, comment)) return formal;
    return formals?.ellipsis && formals.ellipsis.start > comment.start && !formal ? formals : undefined;
  }
  if (outermost.kind === "name" && outermost.parent?.kind === "binding") return undefined;
  // A comment after the `=` documents the binding too.
  let value = outermost;
  while (value.parent?.kind === "parens") value = value.parent;
  return value.parent?.kind === "binding" && value.parent.value === value ? value.parent : outermost;
}

/** The doc comment that counts for a target, of all that compete for it. */
export function winnerFor(target: Node): Comment | undefined {
  const comments = target.kind === "binding" ? docCommentsOf(target) : commentsBefore(target);
  return comments.findLast(({ style }) => style === "doc");
}
