import {
  type Disposable,
  type LogOutputChannel,
  Range,
  type TextDocumentContentChangeEvent,
  type TextEditor,
  workspace,
} from "vscode";
import type { Edit } from "../../../server/src/text/edits";
import { activeNixEditor } from "../nix-documents";
import { type Correction, reindentsAfter, typeOversAfter } from "./after-key";

/** Lexing a longer text at each Enter could be felt. */
const LONGEST_TEXT = 500_000;

/**
 * Corrects indentation and doubled text right after a key. VS Code's formatting on type is off by default and gives
 * up at the next key, so the corrections wait in a queue and follow their text while further keys move it.
 */
export function correctTyping(log: LogOutputChannel): Disposable {
  const queues = new WeakMap<TextEditor, Correction[]>();
  return workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = activeNixEditor();
    if (editor?.document !== document) return;
    const text = document.getText();
    const queue = queues.get(editor) ?? [];
    queues.set(editor, queue);
    const wasIdle = queue.length === 0;
    for (const correction of queue) correction.offset = contentChanges.reduce(moved, correction.offset);
    // An undo or a redo has a reason.
    if (reason || text.length > LONGEST_TEXT) return;
    const unit = indentUnitOf(editor);
    for (const [index, change] of contentChanges.entries()) {
      // With several cursors, the later changes of the list lie earlier in the text.
      const start = contentChanges.slice(index + 1).reduce(moved, change.rangeOffset);
      const key = { text, start, end: start + change.text.length };
      queue.push(...typeOversAfter(key), ...(unit === undefined ? [] : reindentsAfter(key, unit)));
    }
    if (wasIdle)
      applyAll(editor, queue).catch((error: unknown) => {
        queue.length = 0;
        log.warn("What was typed could not be corrected.", error);
      });
  });
}

async function applyAll(editor: TextEditor, queue: Correction[]): Promise<void> {
  const { document } = editor;
  for (let next = queue[0]; next; next = queue[0]) {
    const { version } = document;
    const edit = next.offset < 0 ? undefined : next.editAt(document.getText(), next.offset);
    // An edit is refused when a key comes while it is under way.
    if (!edit || (await apply(editor, edit)) || document.version === version) queue.shift();
  }
}

function apply(editor: TextEditor, { start, end, text }: Edit): Thenable<boolean> {
  const range = new Range(editor.document.positionAt(start), editor.document.positionAt(end));
  // Only `insert` takes along a cursor that stands there.
  return editor.edit((edit) => (range.isEmpty ? edit.insert(range.start, text) : edit.replace(range, text)), {
    undoStopBefore: false,
    undoStopAfter: false,
  });
}

/** Undefined for those who indent by hand. */
function indentUnitOf({ document, options }: TextEditor): string | undefined {
  const autoIndent = workspace.getConfiguration("editor", document).get("autoIndent");
  if (autoIndent === "none" || autoIndent === "keep") return undefined;
  return options.insertSpaces ? " ".repeat(Number(options.indentSize ?? options.tabSize)) : "\t";
}

/** Where a character is after a change; -1 once it is gone. */
function moved(offset: number, { rangeOffset, rangeLength, text }: TextDocumentContentChangeEvent): number {
  if (offset < rangeOffset) return offset;
  return offset < rangeOffset + rangeLength ? -1 : offset + text.length - rangeLength;
}
