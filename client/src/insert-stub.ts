import { window, workspace } from "vscode";
import type { LanguageClient, WorkspaceEdit } from "vscode-languageclient/node";
import { activeNixEditor } from "./nix-documents";

export async function insertStub(client: LanguageClient): Promise<void> {
  const editor = activeNixEditor();
  if (!editor) return void window.showInformationMessage("Open a Nix file to insert a doc stub.");
  const { document, selection } = editor;
  const { version } = document;
  const edit = await client.sendRequest<WorkspaceEdit | null>(
    "nixDoc/insertStub",
    client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active),
  );
  if (!edit) return void window.showInformationMessage("Put the cursor in a function that has no doc yet.");
  const converted = await client.protocol2CodeConverter.asWorkspaceEdit(edit);
  if (document.version === version) await workspace.applyEdit(converted);
}
