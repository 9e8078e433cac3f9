import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { prepareRename, rename, RenameRefused } from "../features/rename";
import type { Session } from "./session";

export function serveRename(session: Session): void {
  const { connection, documents } = session;
  connection.onPrepareRename(
    session.handleDocument("rename", ({ subject: { file }, document, params }) => {
      const span = withReason(() => prepareRename(file, document.offsetAt(params.position)));
      return span && documents.rangeOf(file, span);
    }),
  );
  connection.onRenameRequest(
    session.handleDocument("rename", ({ subject: { file }, document, params }) => {
      const edits = withReason(() => rename(file, document.offsetAt(params.position), params.newName));
      return edits && session.workspaceEdit(file, edits);
    }),
  );
}

/** Editors show the message of a failed request. */
function withReason<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RenameRefused
      ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
      : error;
  }
}
