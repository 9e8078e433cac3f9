import type { SyntaxFile } from "../../syntax/tree";
import { applyEdits, type Edit } from "../../text/edits";
import { changesBetween, linesWithEnds } from "../../text/line-diff";
import { meets } from "../../text/span";
import type { Finding, Fix } from "../inspection/finding";
import { isGenerated } from "../../ecosystem/file-kinds";

export type FixKind = Fix["kind"];

/** A version of a file, and what is found in it. */
export interface Inspected<Found extends Finding = Finding> {
  readonly file: SyntaxFile;
  readonly findings: readonly Found[];
}

/** A round fixes one finding of each binding, so this bounds the findings of one doc. */
const MOST_ROUNDS = 200;

/** Applies fixes of some kinds until none is left. `inspect` reads each new text. */
export function fixAll<Found extends Finding>(
  first: Inspected<Found>,
  kinds: readonly FixKind[],
  inspect: (text: string) => Inspected<Found>,
): Inspected<Found> & { readonly applied: number } {
  // The next run of the generator would undo them.
  if (isGenerated(first.file)) return { ...first, applied: 0 };
  let current = first;
  let applied = 0;
  const seen = new Set([first.file.text]);
  const attempt = (fixes: readonly Fix[]): Inspected<Found> | undefined => {
    const text = applyEdits(
      current.file.text,
      fixes.flatMap(({ edits }) => edits),
    );
    const next = seen.has(text) ? undefined : inspect(text);
    return next && next.file.errors.length <= current.file.errors.length ? next : undefined;
  };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let fixes = independentFixes(current.findings, kinds);
    let next = attempt(fixes);
    if (!next && fixes.length > 1) {
      // One fix that breaks the code must not hold up the others.
      fixes = fixes.filter((fix) => attempt([fix]));
      next = attempt(fixes);
    }
    if (!next) break;
    current = next;
    applied += fixes.length;
    seen.add(next.file.text);
  }
  return { ...current, applied };
}

/** Few and small edits that turn one text into another, so that an editor keeps its cursor. */
export function editsBetween(before: string, after: string): Edit[] {
  const lines = linesWithEnds(before);
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length);
  return changesBetween(lines, linesWithEnds(after)).map(({ from, to, added }) => ({
    start: starts[from] ?? 0,
    end: starts[to] ?? 0,
    text: added.join(""),
  }));
}

/** Two fixes of one doc may clash without overlapping, as when each adds the same section. */
function independentFixes(findings: readonly Finding[], kinds: readonly FixKind[]): Fix[] {
  const chosen: Fix[] = [];
  const taken: Edit[] = [];
  const owners = new Set<number>();
  for (const finding of findings) {
    if (finding.owner && owners.has(finding.owner.start)) continue;
    const fix = finding.fixes().find(({ kind, edits }) => kinds.includes(kind) && edits.length > 0);
    if (!fix || fix.edits.some((edit) => taken.some((other) => meets(edit, other)))) continue;
    chosen.push(fix);
    taken.push(...fix.edits);
    if (finding.owner) owners.add(finding.owner.start);
  }
  return chosen;
}
