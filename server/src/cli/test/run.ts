import { availableParallelism } from "node:os";
import { dirname, resolve, sep } from "node:path";
import { exampleBlocksOf, mayHoldExamples } from "../../features/examples/blocks";
import type { CheckedExample } from "../../features/examples/model";
import { nixFilesBelow } from "../../workspace/file-walk";
import { checkExamples, NixUnusable, requireNix } from "../../workspace/nix/examples";
import { statOf } from "../../workspace/read-file";
import type { Workspace } from "../../workspace/workspace";
import { EXIT, WrongCall } from "../exit";
import { openWorkspace } from "../open-workspace";
import { print, Progress } from "../terminal";
import type { TestOptions } from "./command";
import { jsonReport, textReport } from "./report";

/** Each Nix may take as much memory as the limit allows. */
const MOST_PROCESSES = 4;

export async function runTests(given: readonly string[], options: TestOptions): Promise<void> {
  const paths = given.length > 0 ? given : ["."];
  const files = [...new Set(paths.flatMap(filesAt))];
  try {
    requireNix(process.env);
    const workspace = await openWorkspace(options, [...new Set(paths.map(projectOf))]);
    const checked = await checkFiles(workspace, files, options);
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
  let [filesDone, examplesDone] = [0, 0];
  const work = async (): Promise<void> => {
    for (const [index, path] of queue) {
      const file = mayHoldExamples(workspace.sources.readText(path) ?? "") && workspace.subject(path)?.file;
      const examples = file ? exampleBlocksOf(file).flatMap((block) => block.examples) : [];
      if (file) results[index] = await checkExamples(workspace, file, examples, limits);
      examplesDone += examples.length;
      progress.show(`${++filesDone} of ${paths.length} files, ${examplesDone} examples`);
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

function filesAt(given: string): string[] {
  const path = resolve(given);
  const stats = statOf(path);
  if (stats?.isDirectory()) return [...nixFilesBelow(path)];
  if (stats?.isFile()) return [path];
  throw new WrongCall(`${given} ${stats ? "is neither a file nor a folder" : "does not exist"}.`);
}

/** The folder in which importers are looked for: the current one, for what lies in it. */
function projectOf(given: string): string {
  const path = resolve(given);
  if ((path + sep).startsWith(process.cwd() + sep)) return process.cwd();
  return statOf(path)?.isDirectory() ? path : dirname(path);
}
