import { resolve } from "node:path";
import { isWithin } from "../../text/paths";
import { realPathOf } from "../../workspace/platform/read-file";
import { replaceFile, UnwritableFile } from "../../workspace/platform/write-file";
import { EXIT, WrongCall } from "../exit";
import { printError, shownPath } from "../terminal";
import { Baseline, DEFAULT_BASELINE } from "./baseline";
import type { CheckOptions } from "./command";
import { planFor } from "./plan";
import { countOf, type Problem } from "./problem";
import { printReport } from "./report";
import { printDiff, type Rewrite, totalApplied, writeAll } from "./rewrites";
import { isFolder, requireProjectFiles, targetOnStandardInput, type Targets, targetsAt } from "./targets";
import { counted } from "./text-format";
import { checkAll } from "./threads";

export async function check(named: readonly string[], options: CheckOptions): Promise<void> {
  const { paths, recordIn } = baselineToWrite(named, options);
  const record = recordIn === undefined ? undefined : Baseline.readForWriting(resolve(recordIn));
  const targets = await targetsFor(paths, options);
  const plan = await planFor(targets, options);
  requireProjectFiles(plan.workspace, targets);

  // Nothing is written until all is checked, so that no file sees the fixes of another.
  const results = await checkAll(plan, options);
  const rewrites = deliver(
    results.flatMap(({ fixed }) => fixed?.rewrite ?? []),
    targets,
    options,
  );
  const made = new Set(options.diff ? [] : rewrites.map(({ realPath }) => realPath));
  const outcomes = results.map((each) =>
    each.fixed && made.has(each.fixed.rewrite.realPath) ? each.fixed : each,
  );
  const problems = outcomes.flatMap((outcome) => outcome.problems);
  if (record) return writeBaseline(record, problems, targets);

  const fixes = `${counted(totalApplied(rewrites), "fix", "fixes")} in ${counted(rewrites.length, "file")}`;
  const isOutputTaken = options.diff || (targets.input && plan.fixKinds.length > 0);
  printReport(isOutputTaken ? process.stderr : process.stdout, options, {
    problems,
    fileCount: results.length,
    coverage: options.coverage && outcomes.flatMap(({ coverage }) => coverage ?? []),
    notes: plan.fixKinds.length > 0 ? [`${options.diff ? "Would apply" : "Applied"} ${fixes}.`] : [],
  });
  setExitCode(problems, options);
}

async function targetsFor(paths: readonly string[], { stdinFilename }: CheckOptions): Promise<Targets> {
  if (stdinFilename !== undefined) return targetOnStandardInput(stdinFilename, paths);
  if (paths.includes("-"))
    throw new WrongCall("To check standard input, say which file it is with --stdin-filename.");
  return targetsAt(paths);
}

/** In `--write-baseline lib`, the word after the option is a path to check. */
function baselineToWrite(
  paths: readonly string[],
  { baseline, writeBaseline: word }: CheckOptions,
): { paths: readonly string[]; recordIn?: string } {
  if (word === undefined) return { paths };
  const recordIn = baseline ?? DEFAULT_BASELINE;
  if (word === true) return { paths, recordIn };
  return isFolder(word) || word.endsWith(".nix")
    ? { paths: [word, ...paths], recordIn }
    : { paths, recordIn: word };
}

/** Shows, prints or writes the fixed files, and gives those for which that worked. */
function deliver(rewrites: Rewrite[], { input }: Targets, { diff, fix, stubs }: CheckOptions): Rewrite[] {
  if (diff) return printDiff(rewrites);
  if (!input) return writeAll(rewrites);
  if (fix || stubs) process.stdout.write(rewrites[0]?.after ?? input);
  return rewrites;
}

function writeBaseline(baseline: Baseline, problems: readonly Problem[], { named }: Targets): void {
  const text = baseline.textWith(problems, (path) =>
    named.some((outer) => isWithin(outer, path) || isWithin(realPathOf(outer), realPathOf(path))),
  );
  try {
    replaceFile(baseline.path, Buffer.from(text));
  } catch (error) {
    throw error instanceof UnwritableFile
      ? new WrongCall(`${shownPath(baseline.path)}: ${error.message}`)
      : error;
  }
  printError(`Recorded ${counted(problems.length, "finding")} in ${shownPath(baseline.path)}.`);
}

function setExitCode(problems: readonly Problem[], { maxWarnings = Infinity }: CheckOptions): void {
  const warnings = countOf(problems, "warning");
  if (warnings > maxWarnings)
    printError(`${counted(warnings, "warning")}, and --max-warnings is ${maxWarnings}.`);
  if (warnings > maxWarnings || countOf(problems, "error") > 0) process.exitCode = EXIT.problems;
}
