import type { Parameter } from "../../../doc/edit/entry-text";
import { sliceOf } from "../../../text/span";
import type { Argument } from "./described";

/** The entries that a doc needs for these arguments, with the formals of one set under one entry. */
export function entriesFor(all: readonly Argument[]): Parameter[] {
  return [...new Set(all.map(({ slot }) => slot))].map((slot) => {
    const formals = all.filter((argument) => argument.slot === slot && argument.formal);
    return { name: slot.name, attributes: formals.map(entryFor) };
  });
}

export function entryFor({ name, formal }: Argument): Parameter {
  return { name: name.text, fallback: formal?.fallback && sliceOf(name.file.text, formal.fallback) };
}
