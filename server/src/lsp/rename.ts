import {
  type CodeAction,
  CodeActionKind,
  LSPErrorCodes,
  type RenameParams,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageserver";
import {
  documentedArgumentAt,
  prepareRename,
  rename,
  RenameRefused,
  renameSnippet,
} from "../features/rename";
import type { SyntaxFile } from "../syntax/tree";
import type { DocumentRequest, Session } from "./session";

export function serveRename(session: Session): void {
  const { connection, documents } = session;
  connection.onPrepareRename(
    session.handleDocument("rename", ({ subject: { file }, document, params }) => {
      const span = withReason(() => prepareRename(file, document.offsetAt(params.position)));
      return span && documents.rangeOf(file, span);
    }),
  );
  const renamed = ({
    subject: { file },
    document,
    params,
  }: DocumentRequest<RenameParams>): WorkspaceEdit | undefined => {
    const edits = withReason(() => rename(file, document.offsetAt(params.position), params.newName));
    return edits && session.workspaceEdit(file, edits);
  };
  connection.onRenameRequest(session.handleDocument("rename", renamed));
  connection.onRequest("nixDoc/renameArgument", session.handleDocument("codeActions", renamed));
}

/**
 * For those who leave rename to nixd or nil, which know nothing of docs. The protocol cannot ask for a name, so
 * either the client does, or the name is typed over linked tab stops.
 */
export function renameActions(session: Session, file: SyntaxFile, offset: number): CodeAction[] {
  const name =
    session.asksForNames || session.takesSnippetEdits ? documentedArgumentAt(file, offset) : undefined;
  if (name === undefined) return [];
  const action = { title: `Rename \`${name}\` together with its doc`, kind: CodeActionKind.Refactor };
  if (!session.asksForNames)
    return [{ ...action, edit: session.snippetEdit(file, renameSnippet(file, offset, name)) }];
  const place = {
    textDocument: { uri: session.documents.uriOf(file.path) },
    position: file.lines.positionAt(offset),
  };
  return [
    { ...action, command: { title: action.title, command: "nixDoc.renameArgument", arguments: [place] } },
  ];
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
