import type { Doc } from "../../../doc/model";
import { commentOnArgument, commentOnFormal } from "../../../describe/docs/argument-comments";
import type { PlacedDoc } from "../../../describe/docs/comments";
import type { Formal, Lambda, Name } from "../../../syntax/tree";
import { encloses, type Span } from "../../../text/span";
import { isUnused } from "../../stubs";
import type { Slot } from "./slots";

/** An argument or formal that a caller passes, and so one that a doc should describe. */
export interface Argument {
  readonly name: Name;
  readonly slot: Slot;
  readonly formal: Formal | undefined;
}

export function argumentsOf(slots: readonly Slot[]): Argument[] {
  return slots
    .filter(({ isReturned }) => !isReturned)
    .flatMap((slot): Argument[] => {
      if (slot.formals.length > 0) return slot.formals.map((formal) => ({ name: formal.name, slot, formal }));
      return slot.lambda.name ? [{ name: slot.lambda.name, slot, formal: undefined }] : [];
    })
    .filter(({ name }) => name.text && !isUnused(name.text));
}

export function isDescribed(doc: Doc, { name, slot, formal }: Argument): boolean {
  if (formal ? slot.attributes.has(formal) : slot.entry) return true;
  if (isCommented(formal ?? slot.lambda)) return true;
  const text = name.text ?? "";
  const { entry } = slot;
  // The entry of a set may name its attributes in its term or in a sentence.
  if (entry && (wordsIn(entry.term.text).includes(text) || isNamedIn(doc, entry, text))) return true;
  if (formal && wordsIn(commentOn(slot.lambda)?.doc.description ?? "").includes(text)) return true;
  // Prose or a table in the Inputs section.
  return doc.sections.some(({ kind, body }) => kind === "inputs" && namesIn(body).includes(text));
}

/** Whether the doc's prose names an argument in a code span, a tag such as `@param`, or a list of its own. */
export function isNamedInProse(doc: Doc, name: string): boolean {
  const prose = [
    doc.description,
    ...doc.sections.filter(({ kind }) => kind === "other").map(({ body }) => body),
  ];
  return (
    isNamedIn(doc, { start: 0, end: doc.source.length }, name) ||
    prose.some((text) => namesIn(text).includes(name))
  );
}

export function commentOn(node: Lambda | Formal): PlacedDoc | undefined {
  return node.kind === "lambda" ? commentOnArgument(node) : commentOnFormal(node);
}

export function isCommented(node: Lambda | Formal): boolean {
  return commentOn(node) !== undefined;
}

function isNamedIn(doc: Doc, part: Span, name: string): boolean {
  return doc.codeSpans.some((span) => encloses(part, span) && wordsIn(span.text).includes(name));
}

const NAMING =
  /`([\w'-]+)`|@(?:param|arg)\s+(?:\{.*?\}\s+)?([\w'-]+)|^[\s|*-]*([\w'-]+)\s*(?:[:|(?]|,$|- )/gm;

function namesIn(prose: string): (string | undefined)[] {
  return [...prose.matchAll(NAMING)].map((match) => match[1] ?? match[2] ?? match[3]);
}

export function wordsIn(code: string): string[] {
  return code.match(/[A-Za-z_][\w'-]*/g) ?? [];
}
