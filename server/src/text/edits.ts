import { byPosition, type Span } from "./span";

export interface Edit extends Span {
  readonly text: string;
}

/** Applies edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted(byPosition)) {
    if (edit.start < copied) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

/** Where two versions of a text start to differ, and how many characters after that they end alike in. */
export function commonEnds(before: string, after: string): { start: number; suffix: number } {
  const shorter = Math.min(before.length, after.length);
  const start = longestMatch(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const suffix = longestMatch(
    shorter - start,
    (from, to) => tail(before, from, to) === tail(after, from, to),
  );
  return { start, suffix };
}

/** Bisects, because comparing slices is far quicker than comparing characters one by one. */
function longestMatch(most: number, agree: (from: number, to: number) => boolean): number {
  let low = 0;
  let high = most;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (agree(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
