import { commands, Range, type TextDocumentContentChangeEvent, type TextEditor, workspace } from "vscode";
import {
  DocumentOnTypeFormattingRequest,
  type LanguageClient,
  type Middleware,
} from "vscode-languageclient/node";
import { activeNixEditor } from "./nix-documents";

/** An edit is refused when a key is pressed while it is under way. */
const EDIT_ATTEMPTS = 50;

/** What was just typed, and what then stands behind the cursor because we wrote it there. */
const DOUBLED = [
  [";", ";"],
  ["''", "''"],
  ["*/", "*/"],
  ["*/", " */"],
] as const;

/**
 * Lets `;`, `''` and the end of a comment be typed over, as VS Code does only for brackets and quotes.
 * Its own formatting on type is off by default, and gives up at the next key.
 */
export function typeOver(client: () => LanguageClient): Middleware["didChange"] {
  return (event, next) => {
    const sent = next(event);
    const { document, contentChanges, reason } = event;
    const [change, ...others] = contentChanges;
    const editor = activeNixEditor();
    if (change?.text.length !== 1 || others.length > 0 || reason || editor?.document !== document)
      return sent;
    const offset = change.rangeOffset + 1;
    const [, surplus] =
      DOUBLED.find(([typed, rest]) => {
        const both = typed + rest;
        return document.getText(rangeAt(editor, offset - typed.length, both)) === both;
      }) ?? [];
    if (!surplus) return sent;
    // The question follows this change at once, so the server answers it before it sees the next key.
    const isSure = surplus === ";" ? isSurplusSemicolon(client(), editor, offset) : Promise.resolve(true);
    remove(editor, offset, surplus, isSure).catch((error: unknown) =>
      client().warn(`A doubled ${surplus} was left.`, error, false),
    );
    return sent;
  };
}

/** The second one of `a = with pkgs;;` is still needed. */
async function isSurplusSemicolon(
  client: LanguageClient,
  { document }: TextEditor,
  offset: number,
): Promise<boolean> {
  const edits = await client.sendRequest(DocumentOnTypeFormattingRequest.type, {
    ...client.code2ProtocolConverter.asTextDocumentPositionParams(document, document.positionAt(offset)),
    ch: ";",
    options: { tabSize: 2, insertSpaces: true },
  });
  return Boolean(edits?.length);
}

/** Follows the text while further keys push it along. */
async function remove(
  editor: TextEditor,
  start: number,
  text: string,
  isSure: Promise<boolean>,
): Promise<void> {
  let offset: number | undefined = start;
  const following = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (document === editor.document) offset = contentChanges.reduce(moved, offset);
  });
  try {
    if (!(await isSure)) return;
    for (let left = EDIT_ATTEMPTS; left > 0 && offset !== undefined; left--) {
      const range = rangeAt(editor, offset, text);
      if (editor.document.getText(range) !== text) return;
      if (!(await editor.edit((edit) => edit.delete(range), { undoStopBefore: false, undoStopAfter: false })))
        continue;
      if (text === ";") await commands.executeCommand("leaveSnippet");
      return;
    }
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

function rangeAt({ document }: TextEditor, offset: number, { length }: string): Range {
  return new Range(document.positionAt(offset), document.positionAt(offset + length));
}
