import { stubText } from "../../doc/edit/stub";
import { codeBlock, codeSpan } from "../../doc/markdown-text";
import type { Input } from "../../doc/model";
import { placeDoc } from "../../describe/docs/comments";
import { signatureOf } from "../../describe/signatures/signature";
import type { Comment } from "../../syntax/tree";
import { lineStartAt } from "../../text/lines";
import { valueAfter } from "../documented";
import { spacingAt, stubParameters } from "../stubs";
import { folderOf, type Subject } from "../subject";
import { withTabStops } from "../tab-stops";
import type { Completion } from "./item";

/** The stub for a comment that has only been opened, or the arguments that its Inputs lack. */
export function docCompletions(subject: Subject, comment: Comment, offset: number): Completion[] {
  const { evaluator, file } = subject;
  const source = file.text.slice(comment.start, comment.end);
  const value = source.startsWith("/**") ? valueAfter(subject, comment) : undefined;
  const signature = value && signatureOf(evaluator, value, folderOf(subject));
  if (!signature) return [];
  const parameters = stubParameters(signature.parameters);

  // An edit of a completion must lie on one line.
  if (/^\/\*\*[ \t]*(?:\*\/)?\r?$/.test(source) && offset >= comment.start + 3) {
    const spacing = spacingAt(file, comment.start);
    const text = stubText(parameters, spacing);
    const span = { start: comment.start, end: comment.start + source.trimEnd().length };
    const markdown = (): string => codeBlock(stubText(parameters, { indent: "", lineEnd: "\n" }), "nix");
    const filter = file.text.slice(comment.start, offset);
    const snippet = withTabStops(text);
    return [
      {
        label: "/** doc comment */",
        kind: "stub",
        span: { ...span, end: Math.max(span.end, offset) },
        text,
        snippet,
        filter,
        markdown,
      },
    ];
  }

  const { doc } = placeDoc(file, comment);
  const section = doc.sections.findLast(({ start }) => start + comment.start < offset);
  const typed = /^\s*(?:[-*] )?(`?[\w'-]*)$/.exec(
    file.text.slice(lineStartAt(file.text, offset), offset),
  )?.[1];
  if (section?.kind !== "inputs" || typed === undefined) return [];
  const span = {
    start: offset - typed.length,
    end: typed.startsWith("`") && file.text[offset] === "`" ? offset + 1 : offset,
  };
  const termsOf = ({ term, attributes }: Input): string[] => [
    ...(term.end + comment.start === offset ? [] : [term.text]),
    ...attributes.flatMap(termsOf),
  ];
  const documented = new Set(doc.inputs.flatMap(termsOf));
  return parameters
    .flatMap(({ name, attributes = [] }) => [name, ...attributes.map((attribute) => attribute.name)])
    .filter((name): name is string => name !== undefined && !documented.has(name))
    .map((name) => ({
      label: name,
      kind: "attribute",
      span,
      text: codeSpan(name),
      filter: typed.startsWith("`") ? codeSpan(name) : name,
    }));
}
