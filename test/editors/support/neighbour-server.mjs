// Stands for nixd: it renames every occurrence of a word, and has a hover, an outline and an inlay hint.
import { createConnection, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const connection = createConnection();
const documents = new TextDocuments(TextDocument);
const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };

/** The word at a position, and all places of that word. */
function wordAt({ textDocument, position }) {
  const document = documents.get(textDocument.uri);
  const offset = document.offsetAt(position);
  const words = [...document.getText().matchAll(/(?<![`\w])\w+/g)];
  const own = words.find(({ index, 0: text }) => index <= offset && offset <= index + text.length);
  const rangeOf = ({ index, 0: text }) => ({
    start: document.positionAt(index),
    end: document.positionAt(index + text.length),
  });
  return { range: rangeOf(own), all: words.filter(([text]) => text === own[0]).map(rangeOf) };
}

connection.onInitialize(() => ({
  capabilities: {
    textDocumentSync: TextDocumentSyncKind.Incremental,
    hoverProvider: true,
    renameProvider: { prepareProvider: true },
    documentSymbolProvider: true,
    inlayHintProvider: true,
  },
}));
connection.onHover(() => ({ contents: { kind: "markdown", value: "From the neighbour." } }));
connection.onPrepareRename((params) => wordAt(params).range);
connection.onRenameRequest((params) => ({
  changes: {
    [params.textDocument.uri]: wordAt(params).all.map((range) => ({ range, newText: params.newName })),
  },
}));
connection.onDocumentSymbol(() => [{ name: "neighbour", kind: 13, range: START, selectionRange: START }]);
connection.languages.inlayHint.on(() => [{ position: START.end, label: "neighbour" }]);
documents.listen(connection);
connection.listen();
