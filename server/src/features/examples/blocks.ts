import { basename, dirname } from "node:path";
import { casesOf } from "../../doc/examples/cases";
import { casesInDoc, type DocCase, MAY_STATE_RESULT } from "../../doc/examples/find";
import type { Case } from "../../doc/examples/model";
import { isWholeExpression, obstacleOf } from "../../doc/examples/whole";
import type { Doc } from "../../doc/model";
import { docOfName, placeDoc, type PlacedDoc } from "../../describe/docs/comments";
import { type DataExample, dataDocOf, dataExamplesOf } from "../../describe/docs/data-docs";
import { sourceOf } from "../../syntax/excerpt";
import { bodyOf, resultOf, wrapperOf } from "../../syntax/lambdas";
import { ancestorsOf, descendantsOf, nodeAt, stringValue } from "../../syntax/navigate";
import { wordsOfCode } from "../../syntax/scans/fragments";
import { isInCode } from "../../syntax/scans/words";
import type { Binding, Comment, Expr, Node, SyntaxFile } from "../../syntax/tree";
import { lineStartAt } from "../../text/lines";
import { encloses, shift, sliceOf, spanOf } from "../../text/span";
import type { ExampleBlock } from "./model";

const splitDocs = new WeakMap<Doc, DocCase[]>();

/** Whether a file or a comment is worth reading for examples. */
export function mayHoldExamples(text: string): boolean {
  return MAY_STATE_RESULT.test(text) || text.toLowerCase().includes("example");
}

/** Every doc of a file that has examples, in order. */
export function exampleBlocksOf(file: SyntaxFile): ExampleBlock[] {
  const blocks = new Map<number, ExampleBlock>();
  const comments = file.comments.filter((comment) => mayHoldExamples(sliceOf(file.text, comment)));
  for (const block of [...comments.map((comment) => commentBlock(file, comment)), ...dataBlocks(file)]) {
    if (block && block.examples.length > 0) blocks.set(block.start, block);
  }
  return [...blocks.values()].sort((a, b) => a.start - b.start);
}

/** The names that a file which is one function goes by: its own, and that in camel case. */
export function namesOfFile({ path }: SyntaxFile): [string, string] {
  const stem = /^(?:default|package)\.nix$/.test(basename(path))
    ? basename(dirname(path))
    : basename(path, ".nix");
  return [stem.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()), stem];
}

function commentBlock(file: SyntaxFile, comment: Comment): ExampleBlock | undefined {
  const place = placeAfter(file, comment);
  const last = place.kind === "binding" ? place.path.at(-1) : undefined;
  const own = last && docOfName(last);
  // A run of `#` lines is one doc.
  if (own && encloses(own, comment)) return blockOf(own, place);
  return comment.style === "line" ? undefined : blockOf(placeDoc(file, comment), place);
}

function blockOf(placed: PlacedDoc, place: Node): ExampleBlock {
  const { doc, file, start } = placed;
  const cases = splitDocs.get(doc) ?? casesInDoc(doc, start - lineStartAt(file.text, start));
  splitDocs.set(doc, cases);
  const name = nameOf(place);
  const callsIt = ({ code }: Case): boolean =>
    wordsOfCode(code).some((word) => word.split(".").includes(name.split(".").at(-1) ?? ""));
  const examples = cases
    .filter((each) => each.isDeclared || callsIt(each))
    .map((each) => ({ ...each, ...shift(each, start), name, place }));
  return { ...spanOf(placed), name, examples };
}

/** The binding that a comment is about, or else the outermost node that starts after it. */
function placeAfter(file: SyntaxFile, { nextTokenStart }: Comment): Node {
  const first = nodeAt(file, nextTokenStart);
  const node = [first, ...ancestorsOf(first)].findLast(({ start }) => start === nextTokenStart) ?? first;
  if (node.kind === "binding" || node.kind === "inherit" || node.kind === "name") return node;
  if (node.kind === "formal" || node.kind === "formals") return node;
  const { parent } = wrapperOf(node);
  if (parent?.kind === "binding") return parent;
  // The doc of a whole library speaks of what the library exports.
  const exported = bodyOf(node);
  const isLibrary = exported.kind === "set" && exported.bindings.some(definesFunction);
  return (isLibrary ? exported.bindings[0] && exported : undefined) ?? node;
}

function definesFunction(binding: Node): boolean {
  return binding.kind !== "binding" || ["lambda", "apply", "set"].includes(resultOf(binding.value).kind);
}

function nameOf(place: Node): string {
  if (place.kind === "binding") return place.path.map((name) => sliceOf(place.file.text, name)).join(".");
  if (place.kind === "inherit") return place.names.map(({ text }) => text).join(", ");
  const name = place.kind === "formal" ? place.name : place;
  return (name.kind === "name" ? name.text : undefined) ?? namesOfFile(place.file)[0];
}

function dataBlocks(file: SyntaxFile): ExampleBlock[] {
  if (!isInCode(file, "examples") || !(file.text.includes("documentedFunction") || isInCode(file, "docs")))
    return [];
  return [...descendantsOf(file.root)].flatMap((binding) => {
    if (binding.kind !== "binding") return [];
    const written = dataExamplesOf(binding);
    const doc = written.length > 0 ? dataDocOf(binding) : undefined;
    if (!doc) return [];
    const name = nameOf(binding);
    const examples = written.flatMap((example) => {
      const { node, code } = example;
      // An `example = f 1;` sees the scope where it stands, and an `example = "f 1";` that of the documented
      // function.
      const place = code && !quotedCode(code, binding) ? node : binding;
      return dataCases(example, binding).map((each) => ({ ...each, ...spanOf(node), name, place }));
    });
    return [{ ...spanOf(doc), name, examples }];
  });
}

function dataCases({ shown, code, expected }: DataExample, binding: Binding): Case[] {
  const quoted = code ? quotedCode(code, binding) : shown;
  const source = quoted ?? (code ? sourceOf(code) : shown);
  if (!expected) return casesOf([{ code: source, info: [] }]).flat();
  // Beside `"f 1"`, the result `"2"` means the number 2.
  const spelt = code && quoted !== undefined ? stringValue(expected)?.trim() : undefined;
  const isSpelt =
    spelt !== undefined && /^(?:[-\d"[{]|(?:true|false|null)$)/.test(spelt) && isWholeExpression(spelt);
  const exact = (expr: Expr): string => sliceOf(expr.file.text, expr);
  const [left, right] = [quoted ?? (code ? exact(code) : shown), isSpelt ? spelt : exact(expected)];
  const obstacle = obstacleOf(left, right, false);
  return [{ start: 0, end: 0, code: left, expected: right, expectsError: false, definitions: [], obstacle }];
}

/** The text of a string that holds a call of the documented function. */
function quotedCode(code: Expr, binding: Binding): string | undefined {
  const text = stringValue(code)?.trim();
  return text?.includes(binding.path.at(-1)?.text ?? "") ? text : undefined;
}
