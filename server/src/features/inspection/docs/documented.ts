import type { Doc } from "../../../doc/model";
import { docOfName, placeDoc, type PlacedDoc } from "../../../describe/docs/comments";
import { documentedCode } from "../../../describe/docs/data-docs";
import { isFileArgument, lambdasOf, wrapperOf } from "../../../syntax/lambdas";
import { adjoinsBinding } from "../../../syntax/scans/binding-tokens";
import type { Binding, Comment, Expr, Lambda, Name, Node, SyntaxFile } from "../../../syntax/tree";
import { type Edit, replace } from "../../../text/edits";
import { shift, type Span } from "../../../text/span";
import { targetOf, winnerFor } from "./attachment";
import type { Fix } from "../finding";

/** A doc comment or a legacy block, with the code that it is about. */
export interface Documented {
  readonly placed: PlacedDoc;
  readonly doc: Doc;
  /** What the comment stands before. */
  readonly target: Node;
  readonly binding: Binding | undefined;
  readonly name: Name | undefined;
  /** Undefined for an `inherit`, and for a comment on an argument. */
  readonly code: Expr | undefined;
  readonly lambdas: readonly Lambda[];
}

/** The docs of a file that are in force. It goes from the comments, so a file without any is not parsed. */
export function documentedIn(file: SyntaxFile): Documented[] {
  return file.comments.flatMap((comment) => {
    const target = mayBeDoc(file, comment) ? targetOf(file, comment) : undefined;
    if (!target) return [];
    const name = nameOf(target);
    const placed =
      comment.style === "doc"
        ? winnerFor(target) === comment && placeDoc(file, comment)
        : name && docOfName(name);
    return placed && placed.start === comment.start ? [documented(placed, target)] : [];
  });
}

export function documented(placed: PlacedDoc, target: Node): Documented {
  const code = codeOf(target);
  const binding = target.kind === "binding" ? target : undefined;
  const lambdas = code ? lambdasOf(code) : [];
  return { placed, doc: placed.doc, target, binding, name: nameOf(target), code, lambdas };
}

/** Where a span of the doc lies in the file. */
export function inFile({ placed }: Documented, span: Span): Span {
  return shift(span, placed.start);
}

/** A fix from edits that count from the start of the doc. */
export function docFix(item: Documented, title: string, kind: Fix["kind"], edits: readonly Edit[]): Fix {
  return { title, kind, edits: edits.map((edit) => replace(inFile(item, edit), edit.text)) };
}

/** The `/**` or `/*`, to mark a whole comment without underlining all of it. */
export function openerOf({ placed, doc }: Documented): Span {
  return { start: placed.start, end: placed.start + (doc.dialect === "rfc145" ? 3 : 2) };
}

/** What a message calls the function. */
export function nameForMessages({ name }: Documented): string {
  return name?.text === undefined ? "the function" : `\`${name.text}\``;
}

function mayBeDoc({ tokens }: SyntaxFile, comment: Comment): boolean {
  return comment.style === "block" ? adjoinsBinding(tokens, comment) : comment.style === "doc";
}

function nameOf(target: Node): Name | undefined {
  if (target.kind === "binding") return target.path.at(-1);
  if (target.kind === "inherit") return target.names.length === 1 ? target.names[0] : undefined;
  return target.kind === "name" && target.parent?.kind === "inherit" ? target : undefined;
}

function codeOf(target: Node): Expr | undefined {
  switch (target.kind) {
    case "binding":
      return documentedCode(target) ?? target.value;
    case "inherit":
    case "name":
    case "formal":
    case "formals":
      return undefined;
    default: {
      // In `a: /** … */ b: …`, the comment describes `b` and not the function.
      const { parent } = wrapperOf(target);
      return parent?.kind === "lambda" && !isFileArgument(parent) ? undefined : target;
    }
  }
}
