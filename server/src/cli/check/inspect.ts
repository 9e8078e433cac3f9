import type { Subject } from "../../features/subject";
import type { SyntaxFile } from "../../syntax/tree";
import { subjectOfBuffer } from "../../workspace/findings/findings";
import type { Workspace } from "../../workspace/workspace";

/** Characters of imported files whose syntax is kept: room for lib, and less than an editor gets. */
const MOST_KEPT = 1_500_000;

/** Asks about one file of many. Each starts with a new evaluator, so that no answer depends on the files before it. */
export function inspect<T>(workspace: Workspace, file: SyntaxFile, ask: (subject: Subject) => T): T {
  workspace.setBuffer(file.path, file.text);
  workspace.sources.keep(file);
  try {
    return ask(subjectOfBuffer(workspace, file.path));
  } finally {
    workspace.setBuffer(file.path, undefined);
    workspace.sources.trim(MOST_KEPT);
  }
}
