import { NO_LIB } from "../../features/examples/harness";
import type { CheckedExample, FileExample } from "../../features/examples/model";
import { countsOf, summaryOfRun } from "../../features/examples/summary";
import { shownPath, withoutControls } from "../terminal";

const LABEL_WIDTH = "  expected: ".length;
const LIB_ADVICE = "To get lib, run `nix-doc-lsp fetch-lib`, or name a checkout with --nixpkgs.";

/** The failures in full, then why others were skipped, then the counts. */
export function textReport(checked: readonly CheckedExample[], listsSkips: boolean): string {
  if (checked.length === 0) return "No examples were found.";
  const failures = checked.filter(({ status }) => status === "failed").map(failureOf);
  const skips = checked.filter(({ status }) => status === "skipped");
  const skipLines = listsSkips ? skips.map(headingOf) : skipReasons(skips);
  const advice = checked.some(({ reason }) => reason === NO_LIB) ? LIB_ADVICE : "";
  const parts = [...failures, skipLines.join("\n"), advice, summaryOfRun(checked)];
  return withoutControls(parts.filter(Boolean).join("\n\n"));
}

export function jsonReport(checked: readonly CheckedExample[]): string {
  const examples = checked.map(({ example, status, actual, reason }) => ({
    ...placeOf(example),
    name: example.name,
    status,
    code: example.code,
    expected: example.expected ?? null,
    actual: actual ?? null,
    reason: reason ?? null,
  }));
  return JSON.stringify({ ...countsOf(checked), examples }, undefined, 2);
}

function failureOf(failure: CheckedExample): string {
  const { example, actual } = failure;
  const fields = Object.entries({ code: example.code, expected: example.expected, actual });
  const lines = fields.flatMap(([label, text]) =>
    text === undefined
      ? []
      : `  ${label}:`.padEnd(LABEL_WIDTH) + text.replaceAll("\n", `\n${" ".repeat(LABEL_WIDTH)}`),
  );
  return [headingOf(failure), ...lines].join("\n");
}

function headingOf({ example, status, reason }: CheckedExample): string {
  const { file, line } = placeOf(example);
  return `${file}:${line}: ${example.name} ${status}: ${reason}`;
}

/** Each reason once, with how often it applies. */
function skipReasons(skips: readonly CheckedExample[]): string[] {
  const counts = new Map<string, number>();
  for (const { reason = "" } of skips) {
    const [kind = ""] = reason.split(": ");
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  const lines = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([reason, count]) => `${String(count).padStart(5)}  ${reason}`);
  return lines.length === 0 ? [] : ["Skipped (--verbose lists each):", ...lines];
}

function placeOf({ place: { file }, start }: FileExample): { file: string; line: number } {
  return { file: shownPath(file.path), line: file.lines.positionAt(start).line + 1 };
}
