import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { foldingRanges } from "../features/folding";
import { outline, type OutlineEntry } from "../features/outline";
import type { SyntaxFile } from "../syntax/tree";
import { LIMITS } from "../text/limits";
import type { Session } from "./session";

const KINDS: Record<OutlineEntry["kind"], SymbolKind> = {
  function: SymbolKind.Function,
  set: SymbolKind.Namespace,
  list: SymbolKind.Array,
  local: SymbolKind.Variable,
  attribute: SymbolKind.Field,
};

/** Folding and the outline. With no answer, an editor falls back on indentation. */
export function serveStructure(session: Session): void {
  const { connection, documents, client } = session;
  const isTooLong = ({ text }: SyntaxFile): boolean => text.length > LIMITS.outlinedLength;
  const symbolOf = (file: SyntaxFile, entry: OutlineEntry): DocumentSymbol => ({
    name: entry.name,
    detail: entry.parameters,
    kind: KINDS[entry.kind],
    range: documents.rangeOf(file, entry),
    selectionRange: documents.rangeOf(file, entry.nameSpan),
    children: entry.children.map((child) => symbolOf(file, child)),
  });

  connection.onFoldingRanges(
    session.handleDocument("folding", ({ subject: { file } }) =>
      isTooLong(file) ? undefined : foldingRanges(file),
    ),
  );
  connection.onDocumentSymbol(
    session.handleDocument("outline", ({ subject, document }) => {
      if (isTooLong(subject.file)) return undefined;
      const symbols = outline(subject).map((entry) => symbolOf(subject.file, entry));
      const takesTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
      return takesTree ? symbols : flattened(symbols, document.uri);
    }),
  );
}

function flattened(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}
