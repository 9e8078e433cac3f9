import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import type { Job } from "../../../features/examples/harness";
import type { CheckedExample, FileExample, Verdict } from "../../../features/examples/model";
import { relocated } from "../../../features/examples/relocate";
import { routesTo, writeRoute } from "../../../features/examples/routes";
import { layersAt, scopeKeyOf } from "../../../features/examples/scope";
import { snippetOf } from "../../../features/examples/snippet";
import { type Judged, verdictOf } from "../../../features/examples/verdict";
import { liesInNixpkgs } from "../../../ecosystem/nixpkgs/root";
import type { Node, SyntaxFile } from "../../../syntax/tree";
import { repositoryAround } from "../../git";
import { statOf, textOrNothing } from "../../read-file";
import type { Workspace } from "../../workspace";
import { type Batch, NixUnusable, runBatch } from "./batch";
import { findNixProgram } from "../program";
import { RunFolder } from "../run-folder";
import type { RunLimits } from "../run-meter";

export { NixUnusable };

export interface CheckOptions extends Partial<RunLimits> {
  /** Open files. Nix reads their buffers in place of the disk. */
  readonly buffers?: readonly string[];
  readonly signal?: AbortSignal;
  /** Told each time that Nix starts on an example. */
  readonly onStart?: () => void;
}

/** What the examples of one `let` or set share. */
interface Scope {
  /** All that they look up. */
  readonly names: Set<string>;
  /** For each way to supply the file's arguments, the file that holds the scope. It is written when first needed. */
  readonly scopeFiles: readonly (() => string)[];
}

interface Trial extends Judged, Pick<Scope, "scopeFiles"> {
  readonly exampleFile: string;
}

interface Attempt {
  readonly trial: Trial;
  /** An index of the trial's scope files. */
  readonly route: number;
  readonly prefersLib: boolean;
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
  options: CheckOptions = {},
): Promise<CheckedExample[]> {
  const [problem] = file.errors;
  const broken =
    problem && `its file has a syntax error in line ${file.lines.positionAt(problem.start).line + 1}`;
  const runnable = examples.filter(({ obstacle }) => (obstacle ?? broken) === undefined);
  let verdicts = new Map<FileExample, Verdict>();
  if (runnable.length > 0) {
    const folder = new RunFolder();
    try {
      const batch = batchFor(workspace, file, folder, options);
      verdicts = await tryInRounds(trialsOf(workspace, file, runnable, folder), batch);
    } finally {
      folder.close();
    }
  }
  return examples.map((example) => ({
    example,
    ...(verdicts.get(example) ?? { status: "skipped", reason: example.obstacle ?? broken }),
  }));
}

/** An example passes if it holds on any of its attempts. Each round is one batch. */
async function tryInRounds(trials: readonly Trial[], batch: Batch): Promise<Map<FileExample, Verdict>> {
  const verdicts = new Map<FileExample, Verdict>();
  let attempts = trials.map((trial): Attempt => ({ trial, route: 0, prefersLib: false }));
  while (attempts.length > 0) {
    const observations = await runBatch(attempts.map(jobOf), batch);
    attempts = attempts.flatMap((attempt, index) => {
      const { trial } = attempt;
      const seen = observations[index];
      if (!seen) return [];
      const next = nextAttempt(attempt);
      if (seen.stage === "scope" && next.length > 0) return next;
      const verdict = verdictOf(seen, trial);
      const earlier = verdicts.get(trial.example);
      // An error on a less likely route may be the route's fault. A value that differs is not.
      const isTelling = seen.outcome === "differs" || seen.exceeded !== undefined;
      if (!earlier || verdict.status === "passed" || (earlier.status === "skipped" && isTelling))
        verdicts.set(trial.example, verdict);
      if (verdict.status === "passed" || seen.exceeded !== undefined) return [];
      // A bare `hasPrefix` may mean lib's, though the file has one of its own for another type.
      const mayMeanLib = !attempt.prefersLib && verdict.status === "failed" && seen.outcome === undefined;
      return mayMeanLib ? [{ ...attempt, prefersLib: true }] : next;
    });
  }
  return verdicts;
}

function nextAttempt({ trial, route }: Attempt): Attempt[] {
  return route + 1 < trial.scopeFiles.length ? [{ trial, route: route + 1, prefersLib: false }] : [];
}

function jobOf({ trial: { example, exampleFile, scopeFiles }, route, prefersLib }: Attempt): Job {
  return {
    exampleFile,
    scopeFile: scopeFiles[route]?.() ?? "",
    expectsError: example.expectsError,
    catches: true,
    prefersLibExcept: prefersLib ? example.name.split(".").at(-1) : undefined,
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
  const scopeOf = (place: Node): Scope => {
    const names = new Set(["lib"]);
    const scopeFiles = routesTo(evaluator, place).map((route) => {
      let path: string | undefined;
      return (): string => (path ??= writeRoute(place, layersAt(place, names), route, folder.write));
    });
    return { names, scopeFiles };
  };
  const scopes = new Map<string, Scope>();
  return examples.map((example) => {
    const key = scopeKeyOf(example.place);
    const scope = scopes.get(key) ?? scopeOf(example.place);
    scopes.set(key, scope);
    const snippet = snippetOf(example, parser, isInNixpkgs);
    for (const name of snippet.names) scope.names.add(name);
    return {
      example,
      snippet,
      isInNixpkgs,
      exampleFile: folder.write(snippet.code),
      scopeFiles: scope.scopeFiles,
    };
  });
}

function batchFor(
  workspace: Workspace,
  { path }: SyntaxFile,
  folder: RunFolder,
  options: CheckOptions,
): Batch {
  const nixpkgs = workspace.locateNixpkgs(dirname(path)).found?.path;
  const project = repositoryAround(dirname(path)) ?? workspace.folderOf(path)?.path ?? dirname(path);
  const roots = new Map([["nix-doc-run", folder.path]]);
  for (const [name, root] of [
    ["nix-doc-project", project],
    ["nixpkgs", nixpkgs],
  ] as const) {
    if (root === undefined || !statOf(root)) continue;
    // Nix checks a path both before and after it follows links.
    roots.set(name, root).set(`${name}-resolved`, realpathSync(root));
  }
  const copies = new Map<string, string>();
  for (const open of options.buffers ?? []) {
    const file = workspace.sources.syntaxOf(open);
    if (!file || file.text === textOrNothing(open)) continue;
    copies.set(open, folder.write(file.errors.length > 0 ? file.text : relocated(file, file.root)));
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
    nixpkgs,
    copies,
  };
}
