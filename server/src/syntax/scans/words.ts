import type { Span } from "../../text/span";
import { CharClass, isIn } from "../characters";
import { commentAt, nodeAt } from "../navigate";
import type { Name, SyntaxFile, Variable } from "../tree";

/** Whether a word stands in the code or its strings, and not only in comments. It needs no parse. */
export function isInCode(file: SyntaxFile, word: string, within?: Span): boolean {
  return !offsetsOf(file, word, within).next().done;
}

/** Every variable and name of this spelling. Only the parts of the tree that hold one are visited. */
export function* nodesNamed(file: SyntaxFile, word: string, within?: Span): Iterable<Name | Variable> {
  for (const offset of offsetsOf(file, word, within)) {
    const node = nodeAt(file, offset);
    if (node.kind === "variable" ? node.name === word : node.kind === "name" && node.text === word)
      yield node as Name | Variable;
  }
}

/** Whether a word stands anywhere in a text, and not only as part of a longer name. */
export function hasWord(text: string, word: string): boolean {
  return !offsetsInText(text, word).next().done;
}

function* offsetsOf(file: SyntaxFile, word: string, within?: Span): Generator<number> {
  for (const at of offsetsInText(file.text, word, within))
    if ((commentAt(file, at)?.end ?? at) === at) yield at;
}

function* offsetsInText(text: string, word: string, within?: Span): Generator<number> {
  const { start = 0, end = text.length } = within ?? {};
  if (word === "") return;
  const isName = (offset: number): boolean => isIn(CharClass.Name, text.charCodeAt(offset));
  for (let at = text.indexOf(word, start); at >= 0 && at < end; at = text.indexOf(word, at + 1)) {
    if (!isName(at - 1) && !isName(at + word.length)) yield at;
  }
}
