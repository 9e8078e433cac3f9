import type { Subject } from "../../features/subject";
import type { SyntaxFile } from "../../syntax/tree";
import { subjectOfBuffer } from "../../workspace/findings";
import type { Workspace } from "../../workspace/workspace";

/** Characters of imported files whose syntax is kept: room for lib, and less than an editor gets. */
const MOST_KEPT = 1_500_000;

/**
 * Asks about one file of many. Each starts with a new evaluator and with background work done, so
 * that no answer depends on the files before it, and nothing of it is kept afterwards.
 */
export function inspect<T>(workspace: Workspace, file: SyntaxFile, ask: (subject: Subject) => T): T {
  // The indexes are not told of this buffer: they would read the project again after every file.
  const { sources, background } = workspace;
  const askAfresh = (): T => {
    sources.setParsedBuffer(file);
    workspace.invalidate();
    return ask(subjectOfBuffer(workspace, file.path));
  };
  try {
    const answer = askAfresh();
    return background.drain() ? askAfresh() : answer;
  } finally {
    sources.closeBuffer(file.path);
    sources.trim(MOST_KEPT);
  }
}
