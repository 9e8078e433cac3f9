import { argumentText, convertLegacy } from "../../../doc/edit/convert";
import type { NewEntry } from "../../../doc/edit/entry-text";
import type { PlacedDoc } from "../../../describe/docs/comments";
import type { Formal, Lambda } from "../../../syntax/tree";
import { type Edit, replace } from "../../../text/edits";
import { lineStartAt } from "../../../text/lines";
import { sliceOf, type Span } from "../../../text/span";
import { commentOn } from "../../../describe/docs/argument-comments";
import { isUnused } from "../../../describe/matching/pairing";
import { spacingAt } from "../../stubs";
import { isCommented } from "../arguments/described";
import { ownParameters } from "../arguments/own-parameters";
import { type Documented, inFile } from "../docs/documented";
import { isReminder } from "../../../doc/placeholders";

/** Rewrites a legacy block or a `#` comment as a doc comment. Where each argument has a comment, those move into it. */
export function conversionOf(item: Documented): Edit[] {
  const { file, start } = item.placed;
  const moved: PlacedDoc[] = [];
  const entryOf = (node: Lambda | Formal, attributes: readonly NewEntry[] = []): NewEntry[] => {
    const name = node.name?.text;
    const comment = commentOn(node);
    // A doc comment on an argument is already in its right place, and a reminder is no description.
    if (!comment || comment.doc.dialect === "rfc145" || isReminder(comment.doc)) {
      const isNeeded = attributes.length > 0 || (name !== undefined && !isUnused(name) && !comment);
      return isNeeded ? [{ name, attributes }] : [];
    }
    moved.push(comment);
    const description = argumentText(
      sliceOf(file.text, comment),
      comment.start - lineStartAt(file.text, comment.start),
    );
    return [{ name, description, attributes }];
  };
  const parameters = ownParameters(item.lambdas)
    .filter(({ isReturned, lambda }) => !isReturned || isCommented(lambda))
    .flatMap(({ lambda, formals }) =>
      entryOf(
        lambda,
        formals.flatMap((formal) => entryOf(formal)),
      ),
    );
  const { edits, movedComments } = convertLegacy(item.doc, parameters, spacingAt(file, start));
  return [
    ...edits.map((edit) => replace(inFile(item, edit), edit.text)),
    ...(movedComments ? moved.map((comment) => removalOf(file.text, comment)) : []),
  ];
}

/** Takes a comment out with its own lines, or else with the space that set it off from the code. */
function removalOf(text: string, comment: Span): Edit {
  const before = text.slice(lineStartAt(text, comment.start), comment.start);
  // A `#` comment may hold the CR of its line end.
  const end = text[comment.end - 1] === "\r" ? comment.end - 1 : comment.end;
  const blanks = /[ \t]*(\r?\n)?/y;
  blanks.lastIndex = end;
  const [after = "", lineEnd] = blanks.exec(text) ?? [];
  if (before.trim() === "" && lineEnd)
    return replace({ start: comment.start - before.length, end: end + after.length }, "");
  if (lineEnd) {
    const start = comment.start - (before.length - before.trimEnd().length);
    // Where commas lead, the formal below `, # Its text` moves up beside its comma.
    const gap = /\s+(?=\w)/y;
    gap.lastIndex = end;
    if (before.trim() === "," && gap.test(text)) return replace({ start, end: gap.lastIndex }, " ");
    return replace({ start, end: end + after.length - lineEnd.length }, "");
  }
  // Without a space, `a:b` would be a URI.
  return replace({ start: comment.start, end: end + after.length }, /\S$/.test(before) ? " " : "");
}
