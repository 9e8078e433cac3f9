import { UnreadableFile } from "../../text/encoding";
import { migrated } from "../../workspace/findings/migration";
import { severitiesFor } from "../../workspace/project-file";
import { EXIT } from "../exit";
import type { MigrateOptions } from "../migrate";
import { openWorkspace } from "../open-workspace";
import { print, printError, shownPath } from "../terminal";
import { DEFAULT_BASELINE } from "./baseline";
import { inspect } from "./inspect";
import { printDiff, type Rewrite, rewriteOf, totalApplied, writeAll } from "./rewrites";
import { readTarget, requireProjectFiles, targetsAt, withProgress } from "./targets";
import { counted } from "./text-format";

/** The work of `migrate`. */
export async function convertAll(paths: readonly string[], options: MigrateOptions): Promise<void> {
  const targets = targetsAt(paths);
  const workspace = await openWorkspace(options, targets.roots);
  requireProjectFiles(workspace, targets);
  const warningsAfter = new Map<Rewrite, readonly string[]>();
  for (const path of withProgress("Converting", targets.files)) {
    const severities = severitiesFor(workspace, path);
    if (!severities) continue;
    const source = readTarget(targets, path);
    if (source instanceof UnreadableFile) {
      printError(`${shownPath(path)}: ${source.message}`);
      process.exitCode = EXIT.problems;
      continue;
    }
    const { file, left, converted, newWarnings } = inspect(
      workspace,
      workspace.parser.parse(path, source.text),
      (subject) => migrated(workspace, subject, severities, options),
    );
    const rewrite = rewriteOf(path, source, file.text, converted);
    if (rewrite) warningsAfter.set(rewrite, newWarnings);
    const [error] = file.errors;
    const lineOf = (offset: number): string => `${shownPath(path)}:${file.lines.positionAt(offset).line + 1}`;
    if (error) printError(`${lineOf(error.start)}: Comments near this syntax error are left as they are.`);
    for (const { start } of left) printError(`${lineOf(start)}: This comment must be converted by hand.`);
  }

  const rewrites = [...warningsAfter.keys()];
  const done = options.diff ? printDiff(rewrites) : writeAll(rewrites);
  const amount = `${counted(totalApplied(done), "comment")} in ${counted(done.length, "file")}`;
  const say = options.diff ? printError : print;
  say(`${options.diff ? "Would convert" : "Converted"} ${amount}.`);
  const codes = done.flatMap((rewrite) => warningsAfter.get(rewrite) ?? []);
  if (codes.length > 0) say(noticeOf(codes, options));
}

function noticeOf(codes: readonly string[], { diff }: MigrateOptions): string {
  const counts = [...new Set(codes)]
    .sort()
    .map((code) => `${codes.filter((each) => each === code).length} ${code}`);
  return [
    `Doc comments are checked more closely, so check ${diff ? "would" : "will"} give ${counted(codes.length, "more warning")}: ${counts.join(", ")}.`,
    "To put up with them for now:",
    "  nix-doc-lsp check --write-baseline",
    `  nix-doc-lsp check --baseline ${DEFAULT_BASELINE}`,
  ].join("\n");
}
