import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageIn } from "../../../doc/examples/errors";
import { isSlip } from "../../../doc/examples/whole";
import { loadProblemOf } from "../../../features/examples/free-names";
import type { ExampleRun } from "../../../features/examples/harness";
import type {
  CheckedExample,
  FileExample,
  Judged,
  Observation,
  Verdict,
} from "../../../features/examples/model";
import { withProofRequired } from "../../../features/examples/proof";
import { relocated } from "../../../features/examples/relocate";
import { routesTo, writeRoute } from "../../../features/examples/routes";
import { fileHeadsAround, layersAt, scopeKeyOf } from "../../../features/examples/scope";
import { snippetOf } from "../../../features/examples/snippet";
import { needsValue } from "../../../features/examples/substitutes";
import { ENDS_IN_ERROR, verdictOf } from "../../../features/examples/verdict";
import { liesInNixpkgs } from "../../../ecosystem/nixpkgs/root";
import type { Node, SyntaxFile } from "../../../syntax/tree";
import { repositoryAround } from "../../git/git";
import { realPathOf, statOf, textOrNothing } from "../../platform/read-file";
import type { Workspace } from "../../workspace";
import { type Batch, NixUnusable, runBatch } from "./batch";
import { findNixProgram } from "../program";
import { RunFolder } from "../run/folder";
import type { RunLimits } from "../run/meter";

export { NixUnusable };

export interface RunnerOptions extends Partial<RunLimits> {
  /** Open files. Nix reads their buffers in place of the disk. */
  readonly buffers?: readonly string[];
  readonly signal?: AbortSignal;
  /** Told each time that Nix starts on an example. */
  readonly onStart?: () => void;
}

/** What the examples of one `let` or set share. */
interface SharedNames {
  /** All that they look up. */
  readonly names: Set<string>;
  /** For each way to supply the file's arguments, the file that holds the scope. It is written when first needed. */
  readonly scopeFiles: readonly (() => string)[];
}

interface Trial extends Judged, Pick<SharedNames, "scopeFiles"> {
  readonly exampleFile: string;
}

const DEFAULT_LIMITS: RunLimits = { seconds: 5, megabytes: 1024 };

/** The program that runs examples. Throws `NixUnusable`. */
export function requireNix(env: Record<string, string | undefined>): string {
  const program = findNixProgram("nix-instantiate", env);
  if (program !== undefined) return program;
  throw new NixUnusable(
    "Running examples needs Nix, but nix-instantiate is not on the PATH. Install Nix, or add it there.",
  );
}

/** Checks examples of one file with Nix. Throws `NixUnusable`. */
export async function checkExamples(
  workspace: Workspace,
  file: SyntaxFile,
  examples: readonly FileExample[],
  options: RunnerOptions = {},
): Promise<CheckedExample[]> {
  const candidates = examples.filter(({ obstacle }) => obstacle === undefined);
  const problem = candidates.length > 0 ? loadProblemOf(file) : undefined;
  const runnable = problem === undefined ? candidates : [];
  let verdicts = new Map<FileExample, Verdict>();
  if (runnable.length > 0) {
    const folder = new RunFolder();
    try {
      const batch = batchFor(workspace, file, folder, options);
      const trials = trialsOf(workspace, file, runnable, folder);
      verdicts = await tryInRounds(trials, batch);
      await retryWithLib(trials, verdicts, batch);
    } finally {
      folder.close();
    }
  }
  const unrun = ({ obstacle }: FileExample): Verdict =>
    obstacle === undefined
      ? { status: "failed", reason: `its file has ${problem}` }
      : { status: "skipped", reason: obstacle, isOwnFault: isSlip(obstacle) };
  return withProofRequired(
    examples.map((example) => ({ example, ...(verdicts.get(example) ?? unrun(example)) })),
  );
}

/** An example passes if it holds on any of its routes. Each round is one batch. */
async function tryInRounds(trials: readonly Trial[], batch: Batch): Promise<Map<FileExample, Verdict>> {
  const verdicts = new Map<FileExample, Verdict>();
  for (let route = 0, left = trials; left.length > 0; route++) {
    const observations = await runBatch(
      left.map((trial) => jobOf(trial, route)),
      batch,
    );
    left = left.filter((trial, index) => {
      const seen = observations[index];
      const routesLeft = trial.scopeFiles.length - route - 1;
      if (!seen || (seen.stage === "scope" && routesLeft > 0)) return seen !== undefined;
      const verdict = verdictOf(seen, trial);
      const earlier = verdicts.get(trial.example);
      // With guessed arguments for the file, an error may be the guess's fault, but a wrong value is the example's.
      const isTelling = seen.outcome === "differs" || seen.exceeded !== undefined;
      if (!earlier || verdict.status === "passed" || (earlier.status === "skipped" && isTelling))
        verdicts.set(trial.example, verdict);
      if (verdict.status === "passed" || seen.exceeded !== undefined) return false;
      // The last route has nixpkgs' lib in place of the project's, which must not hide a failure.
      const hasFailed = verdicts.get(trial.example)?.status === "failed";
      return routesLeft > (hasFailed && !mayMeanDefaults(trial.example.place, seen) ? 1 : 0);
    });
  }
  return verdicts;
}

/**
 * In nixpkgs alone, `lib` is the project itself, and its docs write `hasPrefix` for `lib.hasPrefix` even
 * beside `lib.lists.hasPrefix`. Anywhere else this would hide a sibling that crashes.
 */
async function retryWithLib(
  trials: readonly Trial[],
  verdicts: Map<FileExample, Verdict>,
  batch: Batch,
): Promise<void> {
  const crashed = trials.filter(
    ({ isInNixpkgs, example }) => isInNixpkgs && verdicts.get(example)?.reason === ENDS_IN_ERROR,
  );
  const jobs = crashed.map((trial) => ({
    ...jobOf(trial, 0),
    prefersLibExcept: trial.example.name.split(".").at(-1),
  }));
  const observations = await runBatch(jobs, batch);
  for (const [index, trial] of crashed.entries()) {
    const seen = observations[index];
    if (seen?.outcome === "same") verdicts.set(trial.example, verdictOf(seen, trial));
  }
}

/** The doc of a file that takes `{ separator ? "-" }` may show the default, though its importer passes another. */
function mayMeanDefaults(place: Node, { outcome }: Observation): boolean {
  const formals = fileHeadsAround(place).flatMap((head) => head.formals?.items ?? []);
  return outcome === "differs" && formals.some((formal) => !needsValue(formal));
}

function jobOf(
  { example: { expectsError, expected = "" }, exampleFile, scopeFiles }: Trial,
  route: number,
): ExampleRun {
  return {
    exampleFile,
    scopeFile: scopeFiles[route]?.() ?? "",
    expectsError,
    needsMessage: !expectsError || messageIn(expected) !== undefined,
    catches: true,
  };
}

function trialsOf(
  workspace: Workspace,
  file: SyntaxFile,
  examples: readonly FileExample[],
  folder: RunFolder,
): Trial[] {
  const { evaluator, parser } = workspace;
  const isInNixpkgs = liesInNixpkgs(evaluator, dirname(file.path));
  const scopeOf = (place: Node): SharedNames => {
    const names = new Set(["lib"]);
    const scopeFiles = routesTo(evaluator, place).map((route) => {
      let path: string | undefined;
      return (): string => (path ??= writeRoute(place, layersAt(place, names), route, folder.write));
    });
    return { names, scopeFiles };
  };
  const scopes = new Map<string, SharedNames>();
  return examples.map((example) => {
    const key = scopeKeyOf(example.place);
    const scope = scopes.get(key) ?? scopeOf(example.place);
    scopes.set(key, scope);
    const snippet = snippetOf(example, parser, isInNixpkgs);
    for (const name of snippet.names) scope.names.add(name);
    return {
      example,
      snippet: { ...snippet, paths: snippet.paths.map(realPathOf), imports: snippet.imports.map(realPathOf) },
      folder: realPathOf(dirname(file.path)),
      isInNixpkgs,
      syntaxOf: (path) => workspace.sources.syntaxOf(path),
      exampleFile: folder.write(snippet.code),
      scopeFiles: scope.scopeFiles,
    };
  });
}

function batchFor(
  workspace: Workspace,
  { path }: SyntaxFile,
  folder: RunFolder,
  options: RunnerOptions,
): Batch {
  const nixpkgs = workspace.locateNixpkgs(dirname(path)).found?.path;
  const project = repositoryAround(dirname(path)) ?? workspace.folderOf(path)?.path ?? dirname(path);
  const lib = nixpkgs && join(nixpkgs, "lib");
  const roots = new Map([["nix-doc-run", folder.path]]);
  const realFolders = new Map<string, string>();
  for (const [name, root] of Object.entries({ "nix-doc-lib": lib, "nix-doc-project": project, nixpkgs })) {
    if (root === undefined || !statOf(root)) continue;
    const real = realpathSync(root);
    roots.set(name, real);
    if (real !== root) realFolders.set(root, real);
  }
  const copies = new Map<string, string>();
  for (const open of options.buffers ?? []) {
    const file = workspace.sources.syntaxOf(open);
    if (!file || file.text === textOrNothing(open)) continue;
    const copy = folder.write(file.errors.length > 0 ? file.text : relocated(file, file.root));
    copies.set(realPathOf(open), copy).set(open, copy);
  }
  return {
    program: requireNix(workspace.options.env),
    seconds: options.seconds ?? DEFAULT_LIMITS.seconds,
    megabytes: options.megabytes ?? DEFAULT_LIMITS.megabytes,
    signal: options.signal,
    onStart: options.onStart,
    tag: randomUUID(),
    folder,
    roots,
    lib: roots.get("nix-doc-lib"),
    realFolders,
    copies,
  };
}
