import { join, resolve } from "node:path";
import type { Connection, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { SyntaxFile } from "../syntax/tree";
import { spelled } from "../text/paths";
import type { Span } from "../text/span";

export interface DocumentChange {
  readonly kind: "opened" | "edited" | "closed";
  readonly uri: string;
  readonly path: string;
  readonly text?: string;
  /** Where the edit was one typed character, the offset after it. */
  readonly typedUpTo?: number | undefined;
}

/** The open documents, and the one place where URIs become paths and offsets become positions. */
export class Documents {
  private readonly byPath = new Map<string, TextDocument>();

  /** `home` is the folder that buffers without a file count as lying in. */
  constructor(readonly home: string) {}

  listen(connection: Connection, onChange: (change: DocumentChange) => void): void {
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      this.byPath.set(this.pathOf(uri), TextDocument.create(uri, languageId, version, text));
      onChange({ kind: "opened", uri, path: this.pathOf(uri), text });
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const document = this.get(uri);
      if (!document) return;
      const text = TextDocument.update(document, contentChanges, version).getText();
      const last = contentChanges.at(-1);
      const isTyped = last && "range" in last && last.text.length === 1;
      const typedUpTo = isTyped ? document.offsetAt(last.range.start) + 1 : undefined;
      onChange({ kind: "edited", uri, path: this.pathOf(uri), text, typedUpTo });
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      if (this.byPath.delete(this.pathOf(uri))) onChange({ kind: "closed", uri, path: this.pathOf(uri) });
    });
  }

  get(uri: string): TextDocument | undefined {
    return this.byPath.get(this.pathOf(uri));
  }

  paths(): string[] {
    return [...this.byPath.keys()];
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
  return /^file:/i.test(uri) ? spelled(resolve(URI.parse(uri).fsPath)) : undefined;
}
