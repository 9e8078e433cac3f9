import { setsPassedTo } from "../../ecosystem/packages/inputs";
import type { Formals } from "../../syntax/tree";
import { touches } from "../../text/span";
import type { Subject } from "../subject";
import type { Completions, TypedWord } from "./item";
import { memberCompletions } from "./members";

/** In `{ lib, stdenv, ‸ }:` at the top of a package's file, what `callPackage` can pass. */
export function packagesForFormals(
  subject: Subject,
  { parent, items }: Formals,
  word: TypedWord,
): Completions | undefined {
  // The dots of `...` ask for a list too, and Enter would then accept from it.
  if (parent?.kind !== "lambda" || parent.file.text[word.span.start - 1] === ".") return undefined;
  const taken = new Set(items.flatMap(({ name }) => (touches(name, word.span.start) ? [] : name.text)));
  const sets = setsPassedTo(subject.evaluator, parent);
  return memberCompletions(subject, sets, [], word, (name) => !taken.has(name));
}
