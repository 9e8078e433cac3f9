import type { Doc, Input, SectionKind } from "../../../doc/model";
import { commentOn } from "../../../describe/docs/argument-comments";
import type { Formal, Lambda, Name } from "../../../syntax/tree";
import { encloses, sliceOf, type Span } from "../../../text/span";
import { isUnused } from "../../../describe/matching/pairing";
import { entryOfFormal, type OwnParameter, type PairedParameter } from "./own-parameters";
import { outlineOf } from "../../../doc/outline";
import { namesDeclaredIn } from "../../../syntax/scans/fragments";
import { leavesAttributesToOther } from "../../../doc/same-arguments";
import { oncePer } from "../../../text/once-per";

/** An argument or formal that a caller passes, and so one that a doc should describe. */
export interface Argument<Parameter extends OwnParameter = PairedParameter> {
  readonly name: Name;
  readonly parameter: Parameter;
  readonly formal: Formal | undefined;
}

export function argumentsOf<Parameter extends OwnParameter>(
  parameters: readonly Parameter[],
): Argument<Parameter>[] {
  return parameters
    .filter(({ isReturned }) => !isReturned)
    .flatMap((parameter): Argument<Parameter>[] => {
      if (parameter.formals.length > 0)
        return parameter.formals.map((formal) => ({ name: formal.name, parameter, formal }));
      return parameter.lambda.name ? [{ name: parameter.lambda.name, parameter, formal: undefined }] : [];
    })
    .filter(({ name }) => name.text && !isUnused(name.text));
}

export function isDescribed(doc: Doc, { name, parameter, formal }: Argument): boolean {
  if (formal ? entryOfFormal(parameter, formal) : (parameter.entry ?? parameter.unlisted[0])) return true;
  if (isCommented(formal ?? parameter.lambda)) return true;
  const text = name.text ?? "";
  const { entry } = parameter;
  // The entry of a set may name its attributes in its term or in a sentence.
  if (entry && (wordsIn(entry.term.text).includes(text) || isNamedIn(doc, entry, text))) return true;
  if (entry && formal && wordsIn(entry.description).includes(text) && namesSomeAttributes(entry, parameter))
    return true;
  if (entry && leavesAttributesToOther(entry)) return true;
  if (formal && wordsIn(commentOn(parameter.lambda)?.doc.description ?? "").includes(text)) return true;
  // Prose or a table in the Inputs section.
  return namesUnderInputs(doc).has(text);
}

/** Whether the doc's prose names an argument in a code span, a tag such as `@param`, or a list of its own. */
export function isNamedInProse(doc: Doc, name: string): boolean {
  return namesInProse(doc).has(name);
}

const namesUnderInputs = oncePer((doc: Doc) => new Set(bodiesOf(doc, "inputs").flatMap(namesIn)));

const namesInProse = oncePer((doc: Doc) => {
  const prose = [doc.description, ...bodiesOf(doc, "other")];
  return new Set([...doc.codeSpans.flatMap(({ text }) => wordsIn(text)), ...prose.flatMap(namesIn)]);
});

function bodiesOf({ sections }: Doc, wanted: SectionKind): string[] {
  return sections.filter(({ kind }) => kind === wanted).map(({ body }) => body);
}

export function isCommented(node: Lambda | Formal): boolean {
  return commentOn(node) !== undefined;
}

/** "A set with salutation and guest". Without backticks, one such word alone may be there by chance. */
function namesSomeAttributes({ description }: Input, { formals }: PairedParameter): boolean {
  const words = wordsIn(description);
  return formals.filter(({ name }) => words.includes(name.text ?? "")).length >= Math.min(2, formals.length);
}

function isNamedIn(doc: Doc, part: Span, name: string): boolean {
  return doc.codeSpans.some((span) => encloses(part, span) && wordsIn(span.text).includes(name));
}

const NAMING =
  /`([\w'-]+)`|@(?:param|arg)\s+(?:\{.*?\}\s+)?([\w'-]+)|^[\s|*-]*([\w'-]+)\s*(?:[:|(?]|,$|- )/gm;

function namesIn(prose: string): (string | undefined)[] {
  // A block such as `{ device, # the disk` with a comment on each name.
  const blocks = prose.includes("#") ? outlineOf(prose).codeBlocks.map((block) => sliceOf(prose, block)) : [];
  const commented = blocks.filter((code) => code.includes("#")).flatMap(namesDeclaredIn);
  return [...commented, ...[...prose.matchAll(NAMING)].map((match) => match[1] ?? match[2] ?? match[3])];
}

export function wordsIn(code: string): string[] {
  return code.match(/[A-Za-z_][\w'-]*/g) ?? [];
}
