import type { Subject } from "../../features/subject";
import { UnreadableFile } from "../../text/encoding";
import { fixedVersion, type RatedFinding, ratedFindings } from "../../workspace/findings";
import { type Severities, severitiesFor } from "../../workspace/project-file";
import { EXIT } from "../exit";
import type { MigrateOptions } from "../migrate";
import { openWorkspace } from "../open-workspace";
import { print, printError, shownPath } from "../terminal";
import { inspect } from "./inspect";
import { printDiff, type Rewrite, rewriteOf, totalApplied, writeAll } from "./rewrites";
import { readTarget, targetsAt, withProgress } from "./targets";
import { counted } from "./text-format";

const LEGACY_DOC = "legacy-doc";
/** Switching the hint off does not say that its blocks must stay. */
const SEVERITIES: Severities = new Map([[LEGACY_DOC, "hint"]]);

/** The work of `migrate`. */
export async function convertAll(paths: readonly string[], options: MigrateOptions): Promise<void> {
  const targets = targetsAt(paths);
  const workspace = await openWorkspace(options, targets.roots);
  const find = (subject: Subject): RatedFinding[] =>
    ratedFindings(workspace, subject, SEVERITIES).filter(({ code }) => code === LEGACY_DOC);

  const rewrites: Rewrite[] = [];
  for (const path of withProgress("Converting", targets.files)) {
    if (!severitiesFor(workspace, path)) continue;
    const source = readTarget(targets, path);
    if (source instanceof UnreadableFile) {
      printError(`${shownPath(path)}: ${source.message}`);
      process.exitCode = EXIT.problems;
      continue;
    }
    const { file, findings, applied } = inspect(workspace, path, source.text, (subject) =>
      fixedVersion(workspace, { file: subject.file, findings: find(subject) }, ["conversion"], find),
    );
    const rewrite = rewriteOf(path, source, file.text, applied);
    if (rewrite) rewrites.push(rewrite);
    const [error] = file.errors;
    const lineOf = (offset: number): string => `${shownPath(path)}:${file.lines.positionAt(offset).line + 1}`;
    if (error) printError(`${lineOf(error.start)}: Comments near this syntax error are left as they are.`);
    for (const { start } of findings) printError(`${lineOf(start)}: This comment must be converted by hand.`);
  }

  const done = options.diff ? printDiff(rewrites) : writeAll(rewrites);
  const amount = `${counted(totalApplied(done), "comment")} in ${counted(done.length, "file")}`;
  if (options.diff) printError(`Would convert ${amount}.`);
  else print(`Converted ${amount}.`);
}
