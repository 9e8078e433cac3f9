import { commentOnArgument, commentOnFormal } from "../../describe/docs/argument-comments";
import { docOfFile, docOfName, type PlacedDoc } from "../../describe/docs/comments";
import { lambdasOf } from "../../syntax/lambdas";
import { descendantsOf } from "../../syntax/navigate";
import type { Binding, Expr, SyntaxFile } from "../../syntax/tree";
import { sliceOf, type Span } from "../../text/span";
import { digest, digestsBelow } from "./digest";

/** What is compared of a binding between two versions. It holds on to no syntax. */
export interface Fingerprint {
  /** Both are empty for the file itself. */
  readonly name: string;
  readonly path: string;
  readonly code: string;
  /** Of its doc, the comments on its arguments, and the doc comments inside it. */
  readonly doc: string;
  readonly isDocumented: boolean;
}

/** A binding with its doc, or the file as a whole. */
export interface DocumentedBinding extends Span {
  readonly fingerprint: Fingerprint;
  readonly binding: Binding | undefined;
  readonly placed: PlacedDoc | undefined;
}

/** In source order, so that the last one around a place is the innermost. */
export function documentedBindingsIn(file: SyntaxFile): DocumentedBinding[] {
  const digestOf = digestsBelow(file.root);
  const docComments = file.comments.filter(({ style }) => style === "doc");
  const fingerprintOf = (names: string[], value: Expr, placed: PlacedDoc | undefined): Fingerprint => {
    const onArguments = lambdasOf(value).flatMap((lambda) => [
      commentOnArgument(lambda),
      ...(lambda.formals?.items.map(commentOnFormal) ?? []),
    ]);
    const inside = docComments.filter(({ start }) => value.start < start && start < value.end);
    const comments = [placed, ...onArguments, ...inside].flatMap((span) =>
      span ? [wordsIn(sliceOf(file.text, span))] : [],
    );
    return {
      name: names.at(-1) ?? "",
      path: names.join("."),
      code: digestOf(value),
      doc: digest(comments.sort()),
      isDocumented: placed?.doc.dialect === "rfc145" || placed?.doc.dialect === "legacy",
    };
  };

  const fileDoc = docOfFile(file);
  const fingerprint = fingerprintOf([], file.root, fileDoc);
  const definitions: DocumentedBinding[] = [
    { start: 0, end: Infinity, fingerprint, binding: undefined, placed: fileDoc },
  ];
  const open: { end: number; names: string[] }[] = [];
  for (const binding of descendantsOf(file.root)) {
    if (binding.kind !== "binding") continue;
    while ((open.at(-1)?.end ?? Infinity) <= binding.start) open.pop();
    const names = [...(open.at(-1)?.names ?? []), ...binding.path.map(({ text }) => text ?? "…")];
    open.push({ end: binding.end, names });
    const name = binding.path.at(-1);
    const placed = name && docOfName(name);
    const start = Math.min(binding.start, placed?.start ?? Infinity);
    const own = fingerprintOf(names, binding.value, placed);
    definitions.push({ start, end: binding.end, fingerprint: own, binding, placed });
  }
  return definitions;
}

/** Wrapping and indenting a comment anew does not change it. */
function wordsIn(comment: string): string {
  const prose = comment.startsWith("#") ? comment.replace(/^[ \t]*#/gm, "") : comment;
  return prose.replace(/\s+/g, "");
}
