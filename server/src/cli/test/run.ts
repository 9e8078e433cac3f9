import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { exampleBlocksOf, mayHoldExamples } from "../../features/examples/blocks";
import type { CheckedExample } from "../../features/examples/model";
import { strictly } from "../../features/examples/summary";
import { checkExamples, NixUnusable, requireNix } from "../../workspace/nix/examples/runner";
import { severitiesFor } from "../../workspace/project-file";
import type { Workspace } from "../../workspace/workspace";
import { requireProjectFiles, targetsAt } from "../check/targets";
import { EXIT, WrongCall } from "../exit";
import { openWorkspace } from "../open-workspace";
import { print, Progress, withoutControls } from "../terminal";
import type { TestOptions } from "./command";
import { jsonReport, textReport } from "./report";

/** Each Nix may take as much memory as the limit allows. */
const MOST_PROCESSES = 4;

export async function runTests(paths: readonly string[], options: TestOptions): Promise<void> {
  const targets = targetsAt(paths);
  try {
    requireNix(process.env);
    const workspace = await openWorkspace(options, targets.roots);
    requireProjectFiles(workspace, targets);
    const found = await checkFiles(workspace, targets.files, options);
    const checked = options.strict ? found.map(strictly) : found;
    print(options.format === "json" ? jsonReport(checked) : textReport(checked, options.verbose ?? false));
    if (checked.some(({ status }) => status === "failed")) process.exitCode = EXIT.problems;
  } catch (error) {
    throw error instanceof NixUnusable ? new WrongCall(error.message) : error;
  }
}

async function checkFiles(
  workspace: Workspace,
  paths: readonly string[],
  options: TestOptions,
): Promise<CheckedExample[]> {
  const results: CheckedExample[][] = paths.map(() => []);
  const queue = paths.entries();
  const progress = new Progress();
  const stop = new AbortController();
  const limits = { seconds: options.timeout, megabytes: options.memory, signal: stop.signal };
  let [filesDone, examplesStarted] = [0, 0];
  const showProgress = (path: string): void =>
    progress.show(
      `${filesDone} of ${paths.length} files, ${examplesStarted} examples: ${withoutControls(basename(path))}`,
    );
  const work = async (): Promise<void> => {
    for (const [index, path] of queue) {
      const isWanted =
        mayHoldExamples(workspace.files.readText(path) ?? "") && severitiesFor(workspace, path);
      const file = isWanted && workspace.subject(path)?.file;
      const examples = file ? exampleBlocksOf(file).flatMap((block) => block.examples) : [];
      // An example may be tried more than once.
      let left = examples.length;
      const onStart = (): void => {
        if (left-- > 0) examplesStarted++;
        showProgress(path);
      };
      if (file) results[index] = await checkExamples(workspace, file, examples, { ...limits, onStart });
      examplesStarted += Math.max(0, left);
      filesDone++;
      showProgress(path);
    }
  };
  try {
    await Promise.all(Array.from({ length: Math.min(MOST_PROCESSES, availableParallelism() + 1) }, work));
  } finally {
    stop.abort();
    progress.clear();
  }
  return results.flat();
}
