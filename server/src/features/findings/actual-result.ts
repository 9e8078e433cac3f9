import { dirname } from "node:path";
import type { SourceParser } from "../../syntax/parser";
import type { SyntaxFile } from "../../syntax/tree";
import { applyEdits, replace } from "../../text/edits";
import { shift, sliceOf, type Span } from "../../text/span";
import { exampleBlocksOf } from "../examples/blocks";
import type { CheckedExample } from "../examples/model";
import type { Fix } from "../inspection/finding";

/** How the runner shows what Nix code cannot spell, such as `«lambda»`. */
const NOT_CODE = /[«…␛\uFFFD]|^error\b/;

/** Turns `add 1 2 => 4` into `add 1 2 => 3`, provided that the example then reads back that way. */
export function actualResultFix(
  parser: SourceParser,
  file: SyntaxFile,
  { example, actual }: CheckedExample,
): Fix | undefined {
  // A result that names the project's folder would be wrong on the next machine.
  if (actual === undefined || NOT_CODE.test(actual) || actual.includes(dirname(file.path))) return undefined;
  const written = lastPlaceOf(example.expected ?? "", sliceOf(file.text, example));
  if (!written) return undefined;
  const edits = [replace(shift(written, example.start), actual)];
  const fixed = parser.parse(file.path, applyEdits(file.text, edits));
  const readsBack = exampleBlocksOf(fixed)
    .flatMap(({ examples }) => examples)
    .some(
      (each) =>
        each.start === example.start &&
        each.expected === actual &&
        each.code === example.code &&
        !each.obstacle,
    );
  parser.release(fixed);
  return readsBack ? { title: "Use the actual result", kind: "manual", edits } : undefined;
}

/** In the file, the lines of a result have the doc's indentation, and may each start with `#`. */
function lastPlaceOf(result: string, source: string): Span | undefined {
  let start = source.length;
  let end: number | undefined;
  for (const line of result.split("\n").toReversed()) {
    const words = line.trim();
    start = source.lastIndexOf(words, start - words.length);
    if (start < 0) return undefined;
    end ??= start + words.length;
  }
  return end !== undefined && end > start ? { start, end } : undefined;
}
