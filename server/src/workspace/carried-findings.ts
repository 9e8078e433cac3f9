// Findings of one version of a file, shown on the next until its own are ready.
import type { SyntaxFile } from "../syntax/tree";
import { commonEnds } from "../text/edits";
import { lineEndAt, lineStartAt } from "../text/lines";
import { meets, shift, sliceOf, type Span } from "../text/span";
import type { RatedFinding } from "./findings";

/** What an edit has replaced, and by how much the text has grown. */
interface Change extends Span {
  readonly growth: number;
}

/** A finding that outlives its evaluator must not keep it alive. */
export function detached(finding: RatedFinding): RatedFinding {
  const fixes = finding.fixes();
  return { ...finding, fixes: () => fixes };
}

/** The findings that an edit has not touched, at their new places. Their fixes must be cheap to ask for. */
export function carriedOver(
  findings: readonly RatedFinding[],
  before: string,
  after: string,
): readonly RatedFinding[] {
  return findings.length === 0 || before === after
    ? findings
    : movedBy(changeBetween(before, after), findings);
}

/** A version of a file, with its doc findings. */
export interface Checked {
  readonly text: string;
  readonly isValid: boolean;
  readonly findings: readonly RatedFinding[];
}

/**
 * After a keystroke in a broken file, on a line that has a syntax error: the doc findings outside broken code, at their
 * new places. Undefined after any other edit, and where sound code with a finding shares the line.
 */
export function carriedPastHalfTyped(
  { text: before, isValid, findings }: Checked,
  { text, errors }: SyntaxFile,
): RatedFinding[] | undefined {
  if (isValid || errors.length === 0 || before === text) return undefined;
  const change = changeBetween(before, text);
  const line = { start: lineStartAt(text, change.start), end: lineEndAt(text, change.start) };
  const isInLine = change.end + change.growth <= line.end && !sliceOf(before, change).includes("\n");
  if (!isInLine || !errors.some((error) => meets(error, line))) return undefined;
  const isIn = (span: Span, finding: RatedFinding): boolean => meets(span, finding.owner ?? finding);
  const carried = movedBy(change, findings).filter(
    (finding) => finding.code !== "syntax-error" && !errors.some((error) => isIn(error, finding)),
  );
  return carried.some((finding) => isIn(line, finding)) ? undefined : carried;
}

function changeBetween(before: string, after: string): Change {
  const { start, suffix } = commonEnds(before, after);
  return { start, end: before.length - suffix, growth: after.length - before.length };
}

function movedBy(change: Change, findings: readonly RatedFinding[]): RatedFinding[] {
  const { end, growth } = change;
  const moved = <Placed extends Span>(span: Placed): Placed => {
    if (span.start >= end) return { ...span, ...shift(span, growth) };
    return span.end > end ? { ...span, end: span.end + growth } : span;
  };
  return findings
    .filter((finding) => !meets(finding, change))
    .map((finding) =>
      detached({
        ...moved(finding),
        related: finding.related.map(moved),
        owner: finding.owner && moved(finding.owner),
        fixes: () => finding.fixes().map((fix) => ({ ...fix, edits: fix.edits.map(moved) })),
      }),
    );
}
