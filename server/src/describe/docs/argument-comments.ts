import { commentsBefore, commentsIn } from "../../syntax/navigate";
import type { Comment, Formal, Lambda, SyntaxFile } from "../../syntax/tree";
import { lineStartAt } from "../../text/lines";
import { wrapperOf } from "../../syntax/lambdas";
import {
  breaksLine,
  docOfLambda,
  docOfName,
  isTrailing,
  lastProse,
  placeDoc,
  type PlacedDoc,
} from "./comments";

export function commentOn(node: Lambda | Formal): PlacedDoc | undefined {
  return node.kind === "lambda" ? commentOnArgument(node) : commentOnFormal(node);
}

/** The comment on a function's argument: before it, or trailing it on its line. */
export function commentOnArgument(lambda: Lambda): PlacedDoc | undefined {
  const { file } = lambda;
  const { parent } = wrapperOf(lambda);
  if (!parent) return undefined;
  const ownerName = parent.kind === "binding" ? parent.path.at(-1) : undefined;
  const taken = [docOfLambda(lambda), ownerName && docOfName(ownerName)].map((placed) => placed?.start);
  // What trails the argument before belongs to that one, and a doc comment on the first is the function's.
  const before = commentsBefore(lambda).filter(
    (comment) =>
      !taken.includes(comment.start) &&
      (parent.kind === "lambda" ? !isTrailing(file, comment) : comment.style !== "doc"),
  );
  const after = standsAlone(lambda)
    ? commentsBefore(lambda.body).filter((comment) => isTrailing(file, comment))
    : [];
  return chosen(file, before) ?? chosen(file, after);
}

/** The comment on a formal, with the commas before or after the names. */
export function commentOnFormal(formal: Formal): PlacedDoc | undefined {
  const { file, parent: formals } = formal;
  if (formals?.kind !== "formals") return undefined;
  const index = formals.items.indexOf(formal);
  const previous = formals.items[index - 1];
  const limit = formals.items[index + 1]?.start ?? formals.ellipsis?.start ?? formals.end;
  const trails = (owner: Formal, comment: Comment): boolean =>
    isTrailing(file, comment) && !breaksLine(file.text, owner.end, comment.start);

  const before = commentsIn(file, { start: previous?.end ?? formals.start, end: formal.start }).filter(
    (comment) => !previous || !trails(previous, comment),
  );
  const after = commentsIn(file, { start: formal.end, end: limit }).filter((comment) =>
    trails(formal, comment),
  );
  const doc = before.findLast(({ style }) => style === "doc");
  return doc ? placeDoc(file, doc) : (chosen(file, before) ?? chosen(file, after));
}

function chosen(file: SyntaxFile, comments: readonly Comment[]): PlacedDoc | undefined {
  const span = comments.findLast(({ style }) => style === "doc") ?? lastProse(file, comments);
  return span && placeDoc(file, span);
}

/** After `f = a: b: # why`, the comment is about the body. */
function standsAlone({ file, start }: Lambda): boolean {
  return file.text.slice(lineStartAt(file.text, start), start).trim() === "";
}
