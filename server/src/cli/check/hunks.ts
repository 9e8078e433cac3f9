import { changesBetween, type LineChange, linesWithEnds } from "../../text/line-diff";

const CONTEXT = 3;

/** The hunks of a unified diff. The `diff` package would search the whole text at once, in quadratic time. */
export function hunksBetween(before: string, after: string): string {
  const lines = linesWithEnds(before);
  const groups: LineChange[][] = [];
  for (const change of changesBetween(lines, linesWithEnds(after))) {
    const last = groups.at(-1);
    if (last && change.from - (last.at(-1)?.to ?? 0) <= 2 * CONTEXT) last.push(change);
    else groups.push([change]);
  }
  let growth = 0;
  const hunks = groups.map((changes) => {
    const start = Math.max(0, (changes[0]?.from ?? 0) - CONTEXT);
    const end = Math.min(lines.length, (changes.at(-1)?.to ?? 0) + CONTEXT);
    const header = `@@ -${start + 1},${end - start} +${start + 1 + growth}`;
    let [body, at, length] = ["", start, end - start];
    for (const { from, to, added } of changes) {
      body += marked(" ", lines.slice(at, from)) + marked("-", lines.slice(from, to)) + marked("+", added);
      length += added.length - (to - from);
      at = to;
    }
    growth += length - (end - start);
    return `${header},${length} @@\n${body}${marked(" ", lines.slice(at, end))}`;
  });
  return hunks.join("");
}

function marked(mark: string, lines: readonly string[]): string {
  return lines
    .map((line) => mark + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`))
    .join("");
}
