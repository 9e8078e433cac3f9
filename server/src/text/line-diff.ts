import { diffArrays } from "diff";
import { lastAtMost } from "./lines";

/** Some lines of the old text, by their indexes, and the lines that take their place. */
export interface LineChange {
  readonly from: number;
  readonly to: number;
  readonly added: readonly string[];
}

/** A stretch with more changed lines is replaced whole, as the search takes the square of this. */
const MOST_EDITS = 1000;

/** Each line keeps its line end. */
export function linesWithEnds(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** What turns one list of lines into another. Lines that occur once in each cut the work into short stretches. */
export function changesBetween(before: readonly string[], after: readonly string[]): LineChange[] {
  const changes: LineChange[] = [];
  let [from, start] = [0, 0];
  for (const { to, end } of [...anchorsOf(before, after), { to: before.length, end: after.length }]) {
    if (to > from || end > start)
      changes.push(...changesIn(before.slice(from, to), after.slice(start, end), from));
    [from, start] = [to + 1, end + 1];
  }
  return changes;
}

/** A line, by its index in the old text and in the new. */
interface Anchor {
  readonly to: number;
  readonly end: number;
  readonly previous: Anchor | undefined;
}

/** The longest series of such lines that keeps its order, as in a patience diff. */
function anchorsOf(before: readonly string[], after: readonly string[]): Anchor[] {
  const now = singleLinesOf(after);
  const [piles, tops]: [Anchor[], number[]] = [[], []];
  for (const [line, to] of singleLinesOf(before)) {
    const end = now.get(line) ?? -1;
    if (to < 0 || end < 0) continue;
    const pile = lastAtMost(tops, end) + 1;
    [piles[pile], tops[pile]] = [{ to, end, previous: piles[pile - 1] }, end];
  }
  const anchors: Anchor[] = [];
  for (let anchor = piles.at(-1); anchor; anchor = anchor.previous) anchors.push(anchor);
  return anchors.toReversed();
}

/** The index of each line, or -1 for one that is repeated. */
function singleLinesOf(lines: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  for (const [index, line] of lines.entries()) places.set(line, places.has(line) ? -1 : index);
  return places;
}

function changesIn(before: string[], after: string[], offset: number): LineChange[] {
  const parts = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  if (!parts) return [{ from: offset, to: offset + before.length, added: after }];
  const changes: LineChange[] = [];
  let from = offset;
  for (const { value, added, removed } of parts) {
    const to = added ? from : from + value.length;
    if (added || removed) {
      const joined = changes.at(-1)?.to === from ? changes.pop() : undefined;
      changes.push({
        from: joined?.from ?? from,
        to,
        added: [...(joined?.added ?? []), ...(added ? value : [])],
      });
    }
    from = to;
  }
  return changes;
}
