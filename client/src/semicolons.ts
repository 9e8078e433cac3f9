import { commands, Range, type TextDocumentContentChangeEvent, type TextEditor, workspace } from "vscode";
import {
  DocumentOnTypeFormattingRequest,
  type LanguageClient,
  type Middleware,
} from "vscode-languageclient/node";
import { activeNixEditor } from "./nix-documents";

/** An edit is refused when a key is pressed while it is under way. */
const EDIT_ATTEMPTS = 50;

/**
 * Lets `;` be typed over the one that completion wrote, like a closing bracket. VS Code's own
 * formatting on type is off by default, and gives up at the next key.
 */
export function typeOverSemicolons(client: () => LanguageClient): Middleware["didChange"] {
  return (event, next) => {
    // The question follows this change at once, so the server answers it before it sees the next key.
    const sent = next(event);
    const { document, contentChanges, reason } = event;
    const [change, ...others] = contentChanges;
    const editor = activeNixEditor();
    if (change?.text !== ";" || others.length > 0 || reason || editor?.document !== document) return sent;
    const offset = change.rangeOffset + 1;
    if (document.getText(characterAt(editor, offset)) === ";") void dropIfSurplus(client(), editor, offset);
    return sent;
  };
}

async function dropIfSurplus(client: LanguageClient, editor: TextEditor, start: number): Promise<void> {
  const { document } = editor;
  const params = {
    ...client.code2ProtocolConverter.asTextDocumentPositionParams(document, document.positionAt(start)),
    ch: ";",
    options: { tabSize: 2, insertSpaces: true },
  };
  let offset: number | undefined = start;
  const following = workspace.onDidChangeTextDocument((event) => {
    if (event.document === document) offset = event.contentChanges.reduce(moved, offset);
  });
  try {
    if (!(await client.sendRequest(DocumentOnTypeFormattingRequest.type, params))?.length) return;
    for (let left = EDIT_ATTEMPTS; left > 0 && offset !== undefined; left--) {
      const range = characterAt(editor, offset);
      if (await editor.edit((edit) => edit.delete(range), { undoStopBefore: false, undoStopAfter: false }))
        return await commands.executeCommand("leaveSnippet");
    }
  } catch (error) {
    client.warn("A doubled semicolon was left.", error, false);
  } finally {
    following.dispose();
  }
}

/** Where a character is after a change; undefined once it is gone. */
function moved(offset: number | undefined, change: TextDocumentContentChangeEvent): number | undefined {
  const { rangeOffset, rangeLength, text } = change;
  if (offset === undefined || offset < rangeOffset) return offset;
  return offset < rangeOffset + rangeLength ? undefined : offset + text.length - rangeLength;
}

function characterAt({ document }: TextEditor, offset: number): Range {
  return new Range(document.positionAt(offset), document.positionAt(offset + 1));
}
