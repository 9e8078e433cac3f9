import { setsPassedTo } from "../../ecosystem/packages/inputs";
import type { Formals } from "../../syntax/tree";
import { touches } from "../../text/span";
import type { Subject } from "../subject";
import type { Completions } from "./item";
import { memberCompletions, type WordPlace } from "./members";

/** In `{ lib, stdenv, ‸ }:` at the top of a package's file, what `callPackage` can pass. */
export function packagesForFormals(
  subject: Subject,
  { parent, items }: Formals,
  place: WordPlace,
): Completions | undefined {
  if (parent?.kind !== "lambda") return undefined;
  const taken = new Set(items.flatMap(({ name }) => (touches(name, place.span.start) ? [] : name.text)));
  return memberCompletions(
    subject,
    setsPassedTo(subject.evaluator, parent),
    place,
    (name) => !taken.has(name),
  );
}
