// Findings of one version of a file, shown on the next until its own are ready.
import { commonEnds } from "../../text/edits";
import { meets, shift, type Span } from "../../text/span";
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

/** The findings that an edit has not touched, at their new places. */
export function carriedOver(
  findings: readonly RatedFinding[],
  before: string,
  after: string,
): readonly RatedFinding[] {
  return findings.length === 0 || before === after
    ? findings
    : movedBy(changeBetween(before, after), findings);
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
    .map((finding) => ({
      ...moved(finding),
      related: finding.related.map(moved),
      owner: finding.owner && moved(finding.owner),
      fixes: () => finding.fixes().map((fix) => ({ ...fix, edits: fix.edits.map(moved) })),
    }));
}
