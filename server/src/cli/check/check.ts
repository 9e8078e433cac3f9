import { resolve } from "node:path";
import type { FixKind } from "../../features/findings/fix-all";
import { realPathOf } from "../../workspace/read-file";
import { replaceFile, UnwritableFile } from "../../workspace/write-file";
import { EXIT, WrongCall } from "../exit";
import { openWorkspace } from "../open-workspace";
import { printError, shownPath } from "../terminal";
import { Baseline, DEFAULT_BASELINE } from "./baseline";
import { checkFile, type FileResult, type Plan } from "./check-file";
import type { CheckOptions } from "./command";
import { countOf, type Problem } from "./problem";
import { printReport } from "./report";
import { printDiff, type Rewrite, totalApplied, writeAll } from "./rewrites";
import { Since } from "./since";
import { isFolder, isWithin, targetOnStandardInput, type Targets, targetsAt, withProgress } from "./targets";
import { counted } from "./text-format";
import { Triage } from "../../features/findings/triage";

export async function check(named: readonly string[], options: CheckOptions): Promise<void> {
  const { paths, recordIn } = baselineToWrite(named, options);
  const record = recordIn === undefined ? undefined : Baseline.readForWriting(resolve(recordIn));
  const plan = await planFor(paths, options);
  const { targets } = plan;

  // Nothing is written until all is checked, so that no file sees the fixes of another.
  const results: FileResult[] = [];
  for (const path of withProgress("Checking", targets.files)) {
    const result = checkFile(plan, path);
    if (result) results.push(result);
  }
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

async function planFor(paths: readonly string[], options: CheckOptions): Promise<Plan> {
  const { stdinFilename, since, fix, diff, stubs } = options;
  if (stdinFilename === undefined && paths.includes("-"))
    throw new WrongCall("To check standard input, say which file it is with --stdin-filename.");
  const isFiltered = options.baseline !== undefined && options.writeBaseline === undefined;
  const baseline = isFiltered ? Baseline.read(resolve(options.baseline)) : undefined;
  const targets =
    stdinFilename === undefined ? targetsAt(paths) : await targetOnStandardInput(stdinFilename, paths);
  const workspace = await openWorkspace(options, targets.roots);
  const fixKinds: FixKind[] = stubs ? ["safe", "stub", "comment"] : fix || diff ? ["safe"] : [];
  return {
    workspace,
    targets,
    triage: new Triage(workspace.parser, options.coverage),
    fixKinds,
    baseline,
    since: since === undefined ? undefined : new Since(workspace.parser, targets.named, since),
    wantsCoverage: options.coverage ?? false,
  };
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
