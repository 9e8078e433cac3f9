import type { NewEntry } from "../../../doc/edit/entry-text";
import { sliceOf } from "../../../text/span";
import type { Argument } from "./described";
import type { OwnParameter } from "./own-parameters";

/** The entries that a doc needs for these arguments, with the formals of one set under one entry. */
export function entriesFor(all: readonly Argument<OwnParameter>[]): NewEntry[] {
  return [...new Set(all.map(({ parameter }) => parameter))].map((parameter) => {
    const formals = all.filter((argument) => argument.parameter === parameter && argument.formal);
    return { name: parameter.name, attributes: formals.map(entryFor) };
  });
}

export function entryFor({ name, formal }: Argument<OwnParameter>): NewEntry {
  return { name: name.text, fallback: formal?.fallback && sliceOf(name.file.text, formal.fallback) };
}
