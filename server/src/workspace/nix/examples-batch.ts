import { stripVTControlCharacters } from "node:util";
import { harnessFor, type Job, type Setting } from "../../features/examples/harness";
import type { Observation } from "../../features/examples/verdict";
import { type Ending, type RestrictedRun, runRestricted } from "./run";
import type { RunFolder } from "./run-folder";

export interface Batch extends Setting, Omit<RestrictedRun, "file" | "home" | "onLine"> {
  readonly folder: RunFolder;
}

/** Nix is missing, or fails before it gets to any example. */
export class NixUnusable extends Error {}

const MOST_MESSAGE_LINES = 200;

/** Runs jobs in one process, and starts another after each job that ends it. Gives an observation for each. */
export async function runBatch(jobs: readonly Job[], batch: Batch): Promise<Observation[]> {
  const all: Observation[] = [];
  while (all.length < jobs.length) {
    const rest = jobs.slice(all.length);
    let hasLacked = false;
    for (const [index, seen] of (await runOnce(rest, batch)).entries()) {
      const job = rest[index];
      // Newer versions remember a failure, and throw it again without the trace that tells its cause.
      const isAsExpected = job?.expectsError && !hasLacked;
      const isExplained = seen.lacks !== undefined || seen.unbound !== undefined;
      hasLacked ||= seen.lacks !== undefined;
      const needsMessage = seen.outcome === "threw" && !isExplained && !isAsExpected;
      const [again] = job && needsMessage ? await runOnce([{ ...job, catches: false }], batch) : [];
      all.push(again ? { ...again, outcome: again.outcome ?? "threw" } : seen);
    }
  }
  return all;
}

/** Gives at least one observation. */
async function runOnce(jobs: readonly Job[], batch: Batch): Promise<Observation[]> {
  const { folder, tag, program, signal } = batch;
  const log = new Log(`trace: ${tag} `);
  const file = folder.write(harnessFor(jobs, batch));
  const ending = await runRestricted({
    ...batch,
    file,
    home: folder.home,
    onLine: (line) => log.read(line),
  }).catch((error: unknown) => {
    throw signal?.aborted ? error : new NixUnusable(`${program} cannot be run: ${(error as Error).message}`);
  });
  const { observations } = log;
  const last = observations.at(-1);
  if (!last) throw new NixUnusable(`${program} does not work: ${limitOf(ending, batch) ?? log.error}`);
  if (ending === "finished" || last.shown !== undefined) return observations;
  // Those before it may have filled the memory.
  if (ending === "memory" && observations.length > 1) return observations.slice(0, -1);
  last.exceeded = limitOf(ending, batch);
  last.error = log.error.replaceAll(`${folder.path}/`, "");
  return observations;
}

function limitOf(ending: Ending, { seconds, megabytes }: Batch): string | undefined {
  if (ending === "time") return `it ran into the time limit of ${seconds} s`;
  return ending === "memory" ? `it ran into the memory limit of ${megabytes} MB` : undefined;
}

/** Reads what the harness reports, and Nix's own last words. */
class Log {
  readonly observations: Observation[] = [];
  private builtins: ReadonlySet<string> = new Set();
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
    if (event === "builtins") this.builtins = new Set(text.split(" "));
    if (event === "start") this.observations.push({ stage: "scope", absent: [], builtins: this.builtins });
    const seen = this.observations.at(-1);
    if (!seen) return false;
    if (event === "stage") seen.stage = text as Observation["stage"];
    else if (event === "outcome") seen.outcome = text as Observation["outcome"];
    else if (event === "end") seen.shown = text;
    else if (event === "absent") seen.absent.push(text);
    else if ((event === "lacks" || event === "unbound") && !seen.outcome) seen[event] = text;
    return event === "start";
  }
}
