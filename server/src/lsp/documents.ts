import { join, resolve } from "node:path";
import type { Connection, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { SyntaxFile } from "../syntax/tree";
import type { Span } from "../text/span";

/** The open documents, and the one place where URIs become paths and offsets become positions. */
export class Documents {
  private readonly byPath = new Map<string, TextDocument>();

  /** `home` is the folder that buffers without a file count as lying in. */
  constructor(readonly home: string) {}

  /** `onText` gets no text when the document closes. */
  listen(
    connection: Connection,
    onText: (path: string, text: string | undefined, uri: string) => void,
  ): void {
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      this.byPath.set(this.pathOf(uri), TextDocument.create(uri, languageId, version, text));
      onText(this.pathOf(uri), text, uri);
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const document = this.get(uri);
      if (document)
        onText(this.pathOf(uri), TextDocument.update(document, contentChanges, version).getText(), uri);
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      if (this.byPath.delete(this.pathOf(uri))) onText(this.pathOf(uri), undefined, uri);
    });
  }

  get(uri: string): TextDocument | undefined {
    return this.byPath.get(this.pathOf(uri));
  }

  all(): TextDocument[] {
    return [...this.byPath.values()];
  }

  pathOf(uri: string): string {
    return filePathOf(uri) ?? join(this.home, `.${encodeURIComponent(uri)}.nix`);
  }

  /** An open document keeps the spelling that the client gave it. */
  uriOf(path: string): string {
    return this.byPath.get(path)?.uri ?? URI.file(path).toString();
  }

  versionOf(path: string): { uri: string; version: number | null } {
    return { uri: this.uriOf(path), version: this.byPath.get(path)?.version ?? null };
  }

  rangeOf(file: SyntaxFile, { start, end }: Span): Range {
    // An open document has its lines already.
    const lines = this.byPath.get(file.path) ?? file.lines;
    return { start: lines.positionAt(start), end: lines.positionAt(end) };
  }
}

export function spanIn(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

/** Every spelling of a file's URI gives the same path. Undefined for other schemes. */
export function filePathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? resolve(URI.parse(uri).fsPath) : undefined;
}
