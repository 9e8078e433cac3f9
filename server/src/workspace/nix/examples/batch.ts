import { stripVTControlCharacters } from "node:util";
import { harnessFor, type ExampleRun, type HarnessPaths } from "../../../features/examples/harness";
import type { Observation } from "../../../features/examples/model";
import { statOf } from "../../platform/read-file";
import { type Ending, type RestrictedRun, runRestricted } from "../run/run";
import type { RunFolder } from "../run/folder";

export interface Batch extends HarnessPaths, Omit<RestrictedRun, "file" | "home" | "onLine"> {
  readonly folder: RunFolder;
  readonly onStart: (() => void) | undefined;
}

/** Nix is missing, or fails before it gets to any example. */
export class NixUnusable extends Error {}

/** An error may quote a value of any size. */
const MOST_MESSAGE_LINES = 200;

/** Runs jobs in one process, and starts another after each job that ends it. Gives an observation for each. */
export async function runBatch(jobs: readonly ExampleRun[], batch: Batch): Promise<Observation[]> {
  const all: Observation[] = [];
  while (all.length < jobs.length) {
    const rest = jobs.slice(all.length);
    let isTainted = false;
    for (const [index, seen] of (await runOnce(rest, batch)).entries()) {
      const job = rest[index];
      const isExplained = seen.lacks !== undefined || seen.unbound !== undefined;
      const needsMessage = seen.outcome === "threw" && job?.needsMessage;
      // Nix remembers a value, and newer versions a failure, and gives it again without the trace that explains it.
      const mayLackTrace = isTainted && seen.outcome !== "same" && seen.exceeded === undefined;
      isTainted ||= (seen.lacks ?? seen.machine) !== undefined || seen.absent.length > 0;
      const runsAlone = job && !isExplained && (needsMessage || mayLackTrace);
      const [again] = runsAlone ? await runOnce([{ ...job, catches: false }], batch) : [];
      all.push(again ? { ...again, outcome: again.outcome ?? seen.outcome } : seen);
    }
  }
  return all;
}

/** Gives at least one observation. */
async function runOnce(jobs: readonly ExampleRun[], batch: Batch): Promise<Observation[]> {
  const { folder, tag, program, signal } = batch;
  const log = new Log(`trace: ${tag} `);
  const file = folder.write(harnessFor(jobs, batch));
  const ending = await runRestricted({
    ...batch,
    file,
    home: folder.home,
    onLine: (line) => {
      const starts = log.read(line);
      if (starts) batch.onStart?.();
      return starts;
    },
  }).catch((error: unknown) => {
    throw signal?.aborted ? error : new NixUnusable(`${program} cannot be run: ${(error as Error).message}`);
  });
  const { observations } = log;
  const last = observations.at(-1);
  if (!last) throw new NixUnusable(`${program} does not work: ${limitOf(ending, batch) ?? log.error}`);
  if (ending === "finished" || last.shown !== undefined) return observations;
  // The examples before it in this process may have filled the memory, so it gets another try alone.
  if (ending === "memory" && observations.length > 1) return observations.slice(0, -1);
  last.exceeded = limitOf(ending, batch);
  last.error = log.error.replaceAll(`${folder.path}/`, "");
  last.errorFile = log.errorFile?.startsWith(folder.path) ? undefined : log.errorFile;
  return observations;
}

function limitOf(ending: Ending, { seconds, megabytes }: Batch): string | undefined {
  if (ending === "time") return `it ran into the time limit of ${seconds} s`;
  return ending === "memory" ? `it ran into the memory limit of ${megabytes} MB` : undefined;
}

/** Reads what the harness reports, and Nix's own last words. */
class Log {
  readonly observations: Observation[] = [];
  private readonly names: Observation["names"] = {};
  private message: string[] = [];

  constructor(private readonly opening: string) {}

  /** The message without its position and excerpt, which are about our copies. */
  get error(): string {
    const end = this.message.findIndex((line) =>
      /^\s*(?:at (?:\/|«).*:\d+|… |\(use '--show-trace)/.test(line),
    );
    const lines = this.message.slice(0, end > 0 ? end : undefined).map((line) => line.replace(/^ {7}/, ""));
    return (
      lines
        .join("\n")
        .replace(/^\s*error:/, "")
        .trim() || "it gave no message"
    );
  }

  get errorFile(): string | undefined {
    return /^\s*at (\/.*?):\d+:\d+/m.exec(this.message.join("\n"))?.[1];
  }

  /** True when an example starts. */
  read(coloured: string): boolean {
    const line = stripVTControlCharacters(coloured);
    if (!line.startsWith(this.opening)) {
      // Newer versions print the trace first, and the error itself last.
      if (/^\s*error:/.test(line)) this.message = [];
      if (this.message.length < MOST_MESSAGE_LINES) this.message.push(line);
      return false;
    }
    const [, event, text = ""] =
      /^(\w+) ?(.*)/s.exec(coloured.slice(coloured.indexOf(this.opening) + this.opening.length)) ?? [];
    this.message = [];
    if (event === "builtins" || event === "lib") this.names[event] = new Set(text.split(" "));
    if (event === "start")
      this.observations.push({ stage: "scope", absent: [], listed: [], names: this.names });
    const seen = this.observations.at(-1);
    if (!seen) return false;
    if (event === "stage") seen.stage = text as Observation["stage"];
    else if (event === "outcome") seen.outcome = text as Observation["outcome"];
    else if (event === "end") seen.shown = text;
    else if (!seen.outcome) noteCause(seen, event, text);
    return event === "start";
  }
}

function noteCause(seen: Observation, event: string | undefined, text: string): void {
  if (event === "absent") seen.absent.push({ path: text, exists: statOf(text) !== undefined });
  else if (event === "listed") seen.listed.push(text);
  else if (event === "lacks" || event === "unbound" || event === "machine") seen[event] = text;
  // A name is looked for in several sets, and this one was found in a later set.
  else if (event === "spared") seen.lacks = undefined;
}
