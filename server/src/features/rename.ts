import { renameInput, renameMentions } from "../doc/edit/rename";
import { declarationOf, mentionsIn, usesOf } from "../syntax/declarations";
import { docOfLambda, docOfName } from "../describe/docs/comments";
import { outermostLambda, wrapperOf } from "../syntax/lambdas";
import { commentsBefore, commentsIn } from "../syntax/navigate";
import type { Inherit, Lambda, Name, Node, SyntaxFile, Variable } from "../syntax/tree";
import { type Edit, insertAt, replace } from "../text/edits";
import { isIdentifier } from "../text/nix-names";
import { encloses, shift, type Span } from "../text/span";
import { referenceAt } from "./reference";
import { linkedEdit } from "./tab-stops";

/** Stands for a name that is still to be typed. */
const UNUSED_NAME = "nixDocUnusedName";

/** Says why a rename would break the code. */
export class RenameRefused extends Error {}

/** The name that a rename here would change. Undefined for anything but an argument. */
export function prepareRename(file: SyntaxFile, offset: number): Span | undefined {
  return argumentAt(file, offset) && referenceAt(file, offset)?.node;
}

/** Renames an argument, its uses and its mentions in the function's doc. */
export function rename(file: SyntaxFile, offset: number, newName: string): Edit[] | undefined {
  const argument = argumentAt(file, offset);
  if (!argument) return undefined;
  const { declaration, lambda, text } = argument;
  if (newName === text) return [];
  if (!isIdentifier(newName))
    throw new RenameRefused(`"${newName}" is not a name that Nix allows for an argument.`);
  const uses = usesOf(declaration);
  refuseCapture(lambda, uses, newName);
  return [
    replace(declaration, newName),
    ...uses.flatMap((use) =>
      use.parent?.kind === "inherit" && use.kind === "name"
        ? spellOut(use.parent, use, newName)
        : [replace(use, newName)],
    ),
    ...docEdits(lambda, text, newName),
  ];
}

/** The name of the curried argument here, where its function's doc mentions it. */
export function documentedArgumentAt(file: SyntaxFile, offset: number): string | undefined {
  const { parameter, text = "" } = referenceAt(file, offset) ?? {};
  const lambda = parameter?.parent;
  return lambda?.kind === "lambda" && docEdits(lambda, text, UNUSED_NAME).length > 0 ? text : undefined;
}

/** The rename as a snippet, with one linked tab stop for the name. */
export function renameSnippet(file: SyntaxFile, offset: number, name: string): Edit {
  return linkedEdit(file.text, rename(file, offset, UNUSED_NAME) ?? [], UNUSED_NAME, name);
}

function argumentAt(
  file: SyntaxFile,
  offset: number,
): { declaration: Name; lambda: Lambda; text: string } | undefined {
  const { parameter: declaration, text = "" } = referenceAt(file, offset) ?? {};
  if (declaration?.parent?.kind === "formal") {
    throw new RenameRefused(`Callers pass "${text}" by its name, so renaming it here would break them.`);
  }
  return declaration?.parent?.kind === "lambda"
    ? { declaration, lambda: declaration.parent, text }
    : undefined;
}

function refuseCapture(lambda: Lambda, uses: readonly (Variable | Name)[], newName: string): void {
  const lineOf = (node: Node): number => node.file.lines.positionAt(node.start).line + 1;
  const isInside = (name: Name | undefined): name is Name => name !== undefined && encloses(lambda, name);
  // An `inherit` becomes a binding, which sees the names of its own `let` or `rec` set.
  const places = [lambda.body, ...uses.map((use) => (use.kind === "name" ? (use.parent ?? use) : use))];
  const rival = places.map((place) => declarationOf(newName, place)).find(isInside);
  if (rival)
    throw new RenameRefused(
      `"${newName}" is already declared on line ${lineOf(rival)}, and would hide the argument.`,
    );
  const hidden = mentionsIn(lambda, newName).find((mention) => !isInside(declarationOf(newName, mention)));
  if (hidden)
    throw new RenameRefused(
      `Line ${lineOf(hidden)} uses another "${newName}", which the argument would hide.`,
    );
}

/** `inherit x;` also names an attribute, which must keep its name. */
function spellOut(inherit: Inherit, use: Name, newName: string): Edit[] {
  const { text } = use.file;
  const binding = `${text.slice(use.start, use.end)} = ${newName};`;
  if (inherit.names.length === 1 && commentsIn(use.file, inherit).length === 0)
    return [replace(inherit, binding)];
  const before = text.slice(inherit.start, use.start);
  const gap = commentsBefore(use).at(-1)?.style === "line" ? 0 : before.length - before.trimEnd().length;
  const lineBreak = /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, inherit.start - 200), inherit.start))?.[0];
  return [
    replace({ start: use.start - gap, end: use.end }, ""),
    insertAt(inherit.end, (lineBreak ?? " ") + binding),
  ];
}

function docEdits(lambda: Lambda, oldName: string, newName: string): Edit[] {
  const first = outermostLambda(lambda);
  const { parent } = wrapperOf(first);
  const name = parent?.kind === "binding" ? parent.path.at(-1) : undefined;
  const placed = (name && docOfName(name)) ?? docOfLambda(lambda) ?? docOfLambda(first);
  if (!placed || placed.doc.dialect === "data") return [];
  const { doc } = placed;
  const input = doc.inputs.find(({ term }) => term.text === oldName);
  const edits = input ? renameInput(doc, input, newName) : renameMentions(doc, oldName, newName);
  return edits.map((edit) => replace(shift(edit, placed.start), edit.text));
}
