import type { Fix, Severity } from "../../features/inspection/finding";
import { printable, widthOf } from "./excerpt";
import { countOf, type Problem } from "./problem";

const COLOURS: Record<Severity, string> = { error: "1;31", warning: "1;33", info: "1;34", hint: "36" };
const BOLD = "1";
const FAINT = "2";

const NOUNS = [
  ["error", "error"],
  ["warning", "warning"],
  ["info", "note"],
  ["hint", "hint"],
] as const;

/** One finding. A hint gets a single line; any other gets an excerpt and an empty line. */
export function problemText(problem: Problem, hasColour: boolean): string {
  const { file, line, column, severity, code, message, excerpt, related } = problem;
  const paint = (style: string, text: string): string => (hasColour ? `\x1b[${style}m${text}\x1b[0m` : text);
  const place = paint(BOLD, `${printable(file)}:${line}:${column}:`);
  const heading = `${place} ${paint(COLOURS[severity], `${severity}[${code}]`)}: ${printable(message)}`;
  if (severity === "hint") return heading;
  if (!excerpt) return `${heading}\n`;

  const { before, marked, after } = excerpt;
  const gutter = (label: string, sign: string): string => paint(FAINT, `${label.padStart(5)} ${sign}`);
  const carets = paint(COLOURS[severity], "^".repeat(Math.max(1, widthOf(marked))));
  const margin = " ".repeat(String(line).length);
  return [
    heading,
    `${gutter(String(line), "|")} ${before}${marked}${after}`.trimEnd(),
    `${gutter(margin, "|")} ${" ".repeat(widthOf(before))}${carets}`,
    ...related.map((other) => `${gutter(margin, "=")} line ${other.line}: ${printable(other.message)}`),
    "",
  ].join("\n");
}

/** The counts, and what the next command could do about them. */
export function summaryOf(problems: readonly Problem[], fileCount: number, showsHints: boolean): string[] {
  const counts = NOUNS.filter(([severity]) => countOf(problems, severity) > 0).map(([severity, noun]) =>
    counted(countOf(problems, severity), noun),
  );
  const offer = (kind: Fix["kind"], sentence: (count: number) => string): string[] => {
    const count = problems.filter(
      ({ fixKinds }) => fixKinds.find((each) => each !== "manual") === kind,
    ).length;
    return count > 0 ? [sentence(count)] : [];
  };
  return [
    `Checked ${counted(fileCount, "file")}: ${counts.join(", ") || "no findings"}.`,
    ...offer("safe", (count) => `--fix would fix ${counted(count, "finding")}; --diff shows how.`),
    ...offer("stub", (count) => `--stubs would insert placeholders for ${counted(count, "finding")}.`),
    ...offer(
      "conversion",
      (count) => `nix-doc-lsp migrate would convert ${counted(count, "legacy comment")}.`,
    ),
    ...(showsHints ? [] : ["--hints lists the hints."]),
  ];
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
