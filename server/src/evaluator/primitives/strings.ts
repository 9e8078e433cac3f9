import { basename, dirname } from "node:path";
import type { Evaluator } from "../evaluator";
import { concatenate, textOf } from "../operators";
import type { Thunk } from "../thunk";
import {
  isScalar,
  knownNumber,
  knownString,
  numberOf,
  pathOf,
  type Primitive,
  stringOf,
  type Value,
} from "../values";
import { knownItems } from "./lists";

export const STRINGS: Record<string, Primitive> = {
  toString: (_: Evaluator, thunk: Thunk) => {
    const value = thunk.force();
    if (!isScalar(value) || value.kind === "string" || value.value === undefined) return concatenate([value]);
    if (value.kind === "number") return stringOf(value.isFloat ? undefined : String(value.value));
    return stringOf(value.kind === "path" ? value.value : value.value ? "1" : "");
  },
  toPath: (_, path) => stringOf(textOf(path.force())),
  unsafeDiscardStringContext: (_, text) => concatenate([text.force()]),
  stringLength: (_, text) => numberOf(asciiText(text.force())?.length),
  substring: (_, start, length, text) => {
    const [from, count] = [knownNumber(start.force()), knownNumber(length.force())];
    if (from === undefined || count === undefined) return stringOf(undefined);
    return stringOf(asciiText(text.force())?.slice(from, count < 0 ? undefined : from + count));
  },
  concatStringsSep: (_, separator, list) => {
    const parts = knownItems(list)?.flatMap((item) => [separator.force(), item.force()]);
    return parts ? concatenate(parts.slice(1)) : stringOf(undefined);
  },
  replaceStrings: (_, from, to, text) => {
    const [patterns, replacements] = [from, to].map((list) =>
      knownItems(list)?.map((item) => knownString(item.force())),
    );
    const subject = knownString(text.force());
    if (subject === undefined || !patterns?.every(Boolean) || !replacements) return stringOf(undefined);
    const parts: Value[] = [];
    for (let offset = 0; offset < subject.length;) {
      const found = patterns.findIndex((pattern) => subject.startsWith(pattern ?? "", offset));
      parts.push(stringOf(found < 0 ? subject[offset] : replacements[found]));
      offset += patterns[found]?.length ?? 1;
    }
    return concatenate(parts);
  },
  baseNameOf: (_, path) => {
    const text = textOf(path.force());
    return stringOf(text === undefined ? undefined : basename(text));
  },
  dirOf: (_, path) => {
    const value = path.force();
    const text = textOf(value);
    return (value.kind === "path" ? pathOf : stringOf)(text === undefined ? undefined : dirname(text));
  },
};

/** Nix counts bytes, which are characters only in ASCII. */
function asciiText(value: Value): string | undefined {
  const text = textOf(value);
  return text === undefined || /\P{ASCII}/u.test(text) ? undefined : text;
}
