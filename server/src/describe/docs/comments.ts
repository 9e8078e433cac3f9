import type { Doc } from "../../doc/model";
import { parseDoc } from "../../doc/parse";
import { commentsBefore } from "../../syntax/navigate";
import type { Binding, Comment, Expr, Lambda, Name, Node, SyntaxFile } from "../../syntax/tree";
import { lineStartAt } from "../../text/lines";
import { sliceOf, type Span } from "../../text/span";
import { isFileArgument, lambdasOf, wrapperOf } from "../../syntax/lambdas";
import { oncePerNode } from "../../syntax/once-per";
import { dataDocOf } from "./data-docs";

/** A doc and where it stands. Add `start` to a span of the doc to get one of the file. */
export interface PlacedDoc extends Span {
  readonly doc: Doc;
  readonly file: SyntaxFile;
}

/** The doc of a name in a binding or an `inherit`: a doc comment, data, a legacy block or a plain comment. */
export const docOfName = oncePerNode(findDoc);

/** The doc comment on a function itself. Further inside a curried chain, a comment is its argument's. */
export function docOfLambda(lambda: Lambda): PlacedDoc | undefined {
  const { parent } = wrapperOf(lambda);
  const followsFileArguments = parent?.kind === "lambda" && parent.formals && isFileArgument(parent);
  if (parent?.kind === "lambda" && !followsFileArguments) return undefined;
  return placeLast(lambda.file, docCommentsAround(lambda));
}

/** The comment that opens a file. */
export function docOfFile(file: SyntaxFile): PlacedDoc | undefined {
  return placeLast(file, docComments(file.root));
}

/** The doc comments that compete for a binding, the winner last. */
export function docCommentsOf(binding: Binding): Comment[] {
  const comments = docComments(binding);
  for (
    let value: Expr | undefined = binding.value;
    value;
    value = value.kind === "parens" ? value.inner : undefined
  ) {
    comments.push(...docComments(value));
  }
  return comments;
}

export function placeDoc(file: SyntaxFile, { start, end }: Span): PlacedDoc {
  const doc = parseDoc(file.text.slice(start, end), start - lineStartAt(file.text, start));
  return { doc, file, start, end };
}

/** Whether the comment stands after code on its line, and no code follows it there. */
export function isTrailing({ text }: SyntaxFile, comment: Comment): boolean {
  if (comment.style === "doc" || comment.previousTokenEnd === 0) return false;
  return (
    !breaksLine(text, comment.previousTokenEnd, comment.start) &&
    breaksLine(text, comment.end, comment.nextTokenStart)
  );
}

export function breaksLine(text: string, start: number, end: number): boolean {
  return text.slice(start, end).includes("\n");
}

/** The last comment of a list, or the run of `#` lines that it ends, if that is prose. */
export function lastProse(file: SyntaxFile, comments: readonly Comment[]): Span | undefined {
  const prose = comments.filter((comment) => !DIRECTIVE.test(sliceOf(file.text, comment)));
  const last = prose.at(-1);
  if (!last) return undefined;
  let { start } = last;
  for (const before of prose.toReversed().slice(1)) {
    const adjoins = /^[ \t]*\r?\n[ \t]*$/.test(file.text.slice(before.end, start));
    if (last.style !== "line" || before.style !== "line" || !adjoins) break;
    start = before.start;
  }
  const span = { start, end: last.end };
  return isProse(sliceOf(file.text, span)) ? span : undefined;
}

const DIRECTIVE = /^#\s*(?:nix-doc-ignore|keep-sorted|nixfmt:|deadnix:|statix:)/;
const BANNER = /^\/\*\*|^(?:\/\*|#)[\s#]*[-=*#~_]{4,}/;
const DISABLED_CODE = /^(?:\/\*|#)\s*[\w.'"-]+\s*=\s[^]*;\s*(?:\*\/)?$/;

function isProse(comment: string): boolean {
  return /\p{L}/u.test(comment) && !BANNER.test(comment) && !DISABLED_CODE.test(comment);
}

function findDoc(name: Name): PlacedDoc | undefined {
  const { parent, file } = name;
  if (parent?.kind === "inherit") {
    // One comment cannot describe several names.
    const owners = parent.names.length === 1 ? [parent, name] : [name];
    return placeLast(file, owners.flatMap(docComments));
  }
  if (parent?.kind !== "binding" || parent.path.at(-1) !== name) return undefined;
  const doc = placeLast(file, docCommentsOf(parent)) ?? dataDocOf(parent);
  const span = doc ? undefined : (legacyBlockOf(parent) ?? plainCommentOf(parent));
  return doc ?? (span && placeDoc(file, span));
}

function legacyBlockOf(binding: Binding): Span | undefined {
  const { file } = binding;
  const blocksBefore = (node: Node): Comment[] =>
    commentsBefore(node).filter(({ style }) => style === "block");
  const above = lastProse(
    file,
    blocksBefore(binding).filter((comment) => !isTrailing(file, comment)),
  );
  if (above) return above;

  // After the `=`, a block is the function's, unless each argument has one like it.
  const [first, ...others] = lambdasOf(binding.value);
  const blocks = first ? blocksBefore(binding.value) : [];
  const marksArguments = others.some((lambda) =>
    blocksBefore(lambda).some((comment) => !isTrailing(file, comment)),
  );
  return lastProse(file, blocks.length > 1 || !marksArguments ? blocks.slice(0, 1) : []);
}

function plainCommentOf(binding: Binding): Span | undefined {
  const { file } = binding;
  const span = lastProse(
    file,
    commentsBefore(binding).filter((comment) => !isTrailing(file, comment)),
  );
  return span && !/\n\s*\n/.test(file.text.slice(span.end, binding.start)) ? span : undefined;
}

function docComments(node: Node): Comment[] {
  return commentsBefore(node).filter(({ style }) => style === "doc");
}

function docCommentsAround(expr: Expr): Comment[] {
  return [...(expr.parent?.kind === "parens" ? docCommentsAround(expr.parent) : []), ...docComments(expr)];
}

function placeLast(file: SyntaxFile, comments: readonly Comment[]): PlacedDoc | undefined {
  const last = comments.at(-1);
  return last && placeDoc(file, last);
}
