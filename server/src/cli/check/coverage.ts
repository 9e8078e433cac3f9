import type { Count, Coverage } from "../../features/inspection/exports/coverage";
import { printable } from "./excerpt";

export interface FileCoverage extends Coverage {
  readonly file: string;
}

/** A row for each file that has functions, then the total. */
export function coverageTable(files: readonly FileCoverage[]): string[] {
  const counted = files.filter(({ functions }) => functions.total > 0);
  const rows = [...counted, { file: "Total", ...totalCoverage(files) }].map(
    (each) => [shareText(each.functions), shareText(each.arguments), printable(each.file)] as const,
  );
  const table = [["Functions", "Arguments", "File"] as const, ...rows];
  const width = table.reduce((most, [one, other]) => Math.max(most, one.length, other.length), 0);
  return table.map(([one, other, file]) => `${one.padStart(width)}  ${other.padStart(width)}  ${file}`);
}

export function totalCoverage(files: readonly Coverage[]): Coverage {
  const sum = (shares: readonly Count[]): Count => ({
    documented: shares.reduce((count, { documented }) => count + documented, 0),
    total: shares.reduce((count, { total }) => count + total, 0),
  });
  return {
    functions: sum(files.map((each) => each.functions)),
    arguments: sum(files.map((each) => each.arguments)),
  };
}

/** Rounded down, so that 100% means all. */
function shareText({ documented, total }: Count): string {
  const percent = total === 0 ? "-" : `${Math.floor((100 * documented) / total)}%`;
  return `${documented}/${total} ${percent.padStart(4)}`;
}
