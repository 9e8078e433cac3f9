import type { CheckedExample, Verdict } from "./model";

export type Counts = Record<Verdict["status"], number>;

export function countsOf(verdicts: readonly Verdict[]): Counts {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const { status } of verdicts) counts[status]++;
  return counts;
}

export function summaryOfRun(verdicts: readonly Verdict[]): string {
  const { passed, failed, skipped } = countsOf(verdicts);
  return `${passed} passed, ${failed} failed, ${skipped} skipped`;
}

/** A skip that the author can fix counts as a failure. */
export function strictly(checked: CheckedExample): CheckedExample {
  return checked.isOwnFault ? { ...checked, status: "failed" } : checked;
}
