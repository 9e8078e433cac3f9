import type { CheckOptions } from "./command";
import { coverageTable, type FileCoverage, totalCoverage } from "./coverage";
import { countOf, type Problem } from "./problem";
import { sarifOf } from "./sarif-format";
import { problemText, summaryOf } from "./text-format";

export interface CheckReport {
  readonly problems: readonly Problem[];
  readonly fileCount: number;
  readonly coverage: readonly FileCoverage[] | undefined;
  /** Lines for the summary. */
  readonly notes: readonly string[];
}

/** More hints than this are only counted, in the formats that people read. */
const MOST_HINTS = 10;
const GITHUB_LEVELS = { error: "error", warning: "warning", info: "notice", hint: "notice" } as const;

export function printReport(stream: NodeJS.WriteStream, options: CheckOptions, report: CheckReport): void {
  const { problems, coverage, notes } = report;
  const write = (lines: readonly string[], to = stream): void => {
    if (lines.length > 0) to.write(`${lines.join("\n")}\n`);
  };
  const showsHints = options.hints ?? countOf(problems, "hint") <= MOST_HINTS;
  const listed = problems.filter(({ severity }) => showsHints || severity !== "hint");
  const table = coverage ? [...coverageTable(coverage), ""] : [];
  const summary = [...table, ...notes, ...summaryOf(problems, report.fileCount, showsHints)];

  switch (options.format) {
    case "text": {
      // Beside a diff, only the counts matter.
      const hasColour = stream.isTTY && stream.hasColors();
      const texts = options.diff ? [] : listed.map((problem) => problemText(problem, hasColour));
      const gap = texts.length > 0 && listed.at(-1)?.severity === "hint" ? [""] : [];
      return write([...texts, ...gap, ...summary]);
    }
    case "github":
      return write([...listed.map(annotationOf), ...summary]);
    case "json":
      write([JSON.stringify(jsonOf(report))]);
      return write(notes, process.stderr);
    case "sarif":
      write([JSON.stringify(sarifOf(problems), undefined, 2)]);
      return write([...table, ...notes], process.stderr);
  }
}

function jsonOf({ problems, coverage }: CheckReport): object {
  return {
    diagnostics: problems.map(({ file, line, column, endLine, endColumn, code, severity, message }) => ({
      file,
      line,
      column,
      endLine,
      endColumn,
      code,
      severity,
      message,
    })),
    coverage: coverage && {
      ...totalCoverage(coverage),
      files: coverage.filter(({ functions }) => functions.total > 0),
    },
  };
}

/** A workflow command of GitHub Actions. */
function annotationOf({ file, line, column, endLine, endColumn, code, severity, message }: Problem): string {
  // GitHub takes columns only within one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: code }).map(
    ([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${GITHUB_LEVELS[severity]} ${properties.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
