import { itemTypesOf, takes } from "../../ecosystem/certainty/option-types";
import { partsOf } from "../../ecosystem/modules/options/types";
import { asList } from "../../evaluator/operators";
import { boolOf, knownString, listOf, NULL, stringOf, type Value } from "../../evaluator/values";
import type { Expr } from "../../syntax/tree";
import { replace } from "../../text/edits";
import { closestWord, nearestWords } from "../../text/nearest";
import { nixString } from "../../text/nix-names";
import { sliceOf } from "../../text/span";
import type { Fix } from "../inspection/finding";
import type { Subject } from "../subject";

interface ValueFix {
  readonly code: string;
  readonly value: Value;
  /** True for `"true"` in place of `true`, and for a misspelt value of an enum. */
  readonly isPlainSlip?: boolean;
}

/** The ways to write a refused value that one of the types takes, likeliest first. */
export function valueFixes(
  subject: Subject,
  literal: Expr,
  value: Value,
  types: readonly Value[],
): (Fix & ValueFix)[] {
  const { evaluator, file } = subject;
  const isTaken = (by: readonly Value[], spelling: ValueFix): boolean =>
    by.some((type) => takes(evaluator, type, spelling.value));
  const written = { code: sliceOf(file.text, literal), value };
  const itemTypes = itemTypesOf(evaluator, types, listOf([], false));
  // In `ports = "80";` the list's item must change too.
  const [item] = [written, ...respellings(subject, value, itemTypes)].filter((each) =>
    isTaken(itemTypes, each),
  );
  const fixes = respellings(subject, value, types)
    .filter((each) => isTaken(types, each))
    .map((each) => ({ ...each, title: `Change to \`${each.code}\`` }));
  if (item && !item.code.startsWith("-"))
    fixes.push({ ...item, code: `[ ${item.code} ]`, title: "Put it in a list", isPlainSlip: false });
  return fixes.map((fix) => ({ ...fix, edits: [replace(literal, fix.code)], kind: "manual" }));
}

function respellings({ evaluator }: Subject, value: Value, types: readonly Value[]): ValueFix[] {
  const quoted = (text: string, isPlainSlip = false): ValueFix => ({
    code: nixString(text),
    value: stringOf(text),
    isPlainSlip,
  });
  if (value.kind === "number" || value.kind === "bool") return [quoted(String(value.value))];
  const text = knownString(value);
  if (text === undefined) return [];
  const words = partsOf(evaluator, types)
    .flatMap(({ kind, inner, isInList }) => (kind === "choices" && !isInList ? asList(inner).items : []))
    .flatMap((item) => knownString(item.force()) ?? []);
  const near = nearestWords(text, new Set(words)).map((word) => quoted(word, true));
  const bare = unquoted(text);
  const likely = [...(bare ? [{ code: text, value: bare, isPlainSlip: true }] : []), ...near];
  return near.length > 0 || words.length === 0 ? likely : [...likely, quoted(closestWord(text, words))];
}

function unquoted(text: string): Value | undefined {
  if (text === "true" || text === "false") return boolOf(text === "true");
  if (text === "null") return NULL;
  const isNumber = text === String(Number(text)) && /^[\d.]+$/.test(text);
  return isNumber ? { kind: "number", value: Number(text), isFloat: text.includes(".") } : undefined;
}
