import type { Subject } from "../../features/subject";
import { subjectWithText } from "../../workspace/findings";
import type { Workspace } from "../../workspace/workspace";

/**
 * Asks about one file of many. Each starts with a new evaluator and with background work done, so
 * that no answer depends on the files before it, and nothing of it is kept afterwards.
 */
export function inspect<T>(
  workspace: Workspace,
  path: string,
  text: string,
  ask: (subject: Subject) => T,
): T {
  try {
    const answer = ask(subjectWithText(workspace, path, text));
    return workspace.background.drain() ? ask(subjectWithText(workspace, path, text)) : answer;
  } finally {
    workspace.setBuffer(path, undefined);
  }
}
