import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  type ExecuteCommandParams,
  type InitializeParams,
  LSPErrorCodes,
  type MarkupContent,
  type MarkupKind,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { toPlainText } from "../doc/render";
import type { LinkWriter } from "../features/hover/cards/value";
import type { Subject } from "../features/subject";
import type { SourceParser } from "../syntax/parser";
import type { SyntaxFile } from "../syntax/tree";
import type { Edit } from "../text/edits";
import type { Feature } from "../workspace/settings";
import { Workspace } from "../workspace/workspace";
import { type DocumentChange, Documents, filePathOf } from "./documents";
import { sourceLink } from "./source-link";

/** A request about one document. */
export interface DocumentRequest<Params> {
  readonly params: Params;
  readonly subject: Subject;
  readonly document: TextDocument;
}

export type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result | null>;

/** What every handler shares: the client, its documents and the workspace. */
export class Session {
  readonly client: ClientCapabilities;
  readonly clientName: string | undefined;
  readonly documents: Documents;
  readonly workspace: Workspace;
  /** In a workspace that the user does not trust, no program is run. */
  readonly isTrusted: boolean;
  /** Whether the client has its own ways to get a nixpkgs, so that hovers need not name the command line. */
  readonly offersNixpkgs: boolean;
  /** Whether the client runs the command `nixDoc.renameArgument`, by asking for a name. */
  readonly asksForNames: boolean;
  /** Settled once the client has said what the settings are. */
  configured: Promise<unknown> = Promise.resolve();
  /** Called with what has happened to a document, or with nothing when the disk or the settings have changed. */
  readonly changeListeners: ((change?: DocumentChange) => void)[] = [];
  readonly startListeners: (() => void)[] = [];
  /** What `workspace/executeCommand` can run, by name. */
  readonly commands = new Map<string, (params: ExecuteCommandParams) => Promise<unknown>>();
  private isShutDown = false;

  constructor(
    readonly connection: Connection,
    params: InitializeParams,
    parser: SourceParser,
  ) {
    this.client = params.capabilities;
    this.clientName = params.clientInfo?.name;
    const options = params.initializationOptions as Record<string, unknown> | null | undefined;
    this.isTrusted = options?.workspaceTrusted !== false;
    this.offersNixpkgs = options?.offersNixpkgs === true;
    this.asksForNames = options?.asksForNames === true;
    this.documents = new Documents(
      filePathOf(params.workspaceFolders?.[0]?.uri ?? params.rootUri ?? "") ?? process.cwd(),
    );
    this.workspace = new Workspace(parser, {
      env: process.env,
      report: (path, message) => this.warn(message.includes(path) ? message : `${path}: ${message}`),
      onError: (error) => this.logError(error),
      onChange: () => this.noteChange(),
    });
    this.documents.listen(connection, (change) => {
      this.workspace.setBuffer(change.path, change.text);
      this.noteChange(change);
    });
    process.once("exit", () => this.workspace.store.save());
    connection.onInitialized(() => this.startListeners.forEach((listener) => listener()));
    connection.onExecuteCommand(
      this.handle((request: ExecuteCommandParams) => {
        const run = this.commands.get(request.command);
        if (!run)
          throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${request.command}.`);
        return run(request);
      }),
    );
    connection.onShutdown(() => void (this.isShutDown = true));
  }

  /** The folder that a question without a file, such as a search, is about. */
  get mainFolder(): string {
    return this.workspace.firstFolder ?? this.documents.home;
  }

  /** A handler that waits for the settings and honours cancellation. A failure is logged, and answers null. */
  handle<Params, Result>(
    answer: (params: Params, token: CancellationToken) => Result | Promise<Result> | undefined,
  ): Handler<Params, Result> {
    return async (params, token) => {
      if (this.isShutDown)
        throw new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down.");
      await this.configured;
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
      try {
        this.workspace.watch.look();
        return (await answer(params, token)) ?? null;
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        this.logError(error);
        return null;
      }
    };
  }

  /** The same for a request about a document, which answers null while its feature is switched off. */
  handleDocument<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    feature: Feature | undefined,
    answer: (question: DocumentRequest<Params>) => Result | Promise<Result> | undefined,
  ): Handler<Params, Result> {
    return this.handle((params: Params) => {
      const { uri } = params.textDocument;
      const path = this.documents.pathOf(uri);
      if (feature && !this.workspace.settingsFor(path).features[feature]) return undefined;
      const subject = this.workspace.subject(path);
      if (!subject) return undefined;
      const document = this.documents.get(uri) ?? TextDocument.create(uri, "nix", 0, subject.file.text);
      return answer({ params, subject, document });
    });
  }

  /** Markdown, or plain text for a client that does not list it among its `formats`. */
  markup(markdown: string, formats: readonly MarkupKind[] | undefined): MarkupContent {
    return formats?.includes("markdown")
      ? { kind: "markdown", value: markdown }
      : { kind: "plaintext", value: toPlainText(markdown) };
  }

  readonly link: LinkWriter = (place) => sourceLink(this.workspace, this.documents, place);

  textEdits(file: SyntaxFile, edits: readonly Edit[]): TextEdit[] {
    return edits.map((edit) => ({ range: this.documents.rangeOf(file, edit), newText: edit.text }));
  }

  /** With the document's version where the client takes one, so that a late edit cannot land on other text. */
  workspaceEdit(file: SyntaxFile, changes: readonly Edit[]): WorkspaceEdit {
    const textDocument = this.documents.versionOf(file.path);
    const edits = this.textEdits(file, changes);
    return this.client.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument, edits }] }
      : { changes: { [textDocument.uri]: edits } };
  }

  get takesSnippetEdits(): boolean {
    const abilities = this.client.workspace?.workspaceEdit;
    return Boolean(abilities?.documentChanges && abilities.snippetEditSupport);
  }

  /** For an edit whose text is a snippet. */
  snippetEdit(file: SyntaxFile, edit: Edit): WorkspaceEdit {
    const snippet = { kind: "snippet", value: edit.text } as const;
    const edits = [{ range: this.documents.rangeOf(file, edit), snippet }];
    return { documentChanges: [{ textDocument: this.documents.versionOf(file.path), edits }] };
  }

  noteChange(change?: DocumentChange): void {
    if (!this.isShutDown) for (const listener of this.changeListeners) listener(change);
  }

  /** Shows that work goes on, until it is `done`. */
  beginProgress(title: string): { report(message: string): void; done(): void } {
    const reporter = this.connection.window
      .createWorkDoneProgress()
      .then((each) => (each.begin(title), each));
    const failed = (error: unknown): void => this.logError(error);
    reporter.catch(failed);
    return {
      report: (message) => void reporter.then((each) => each.report(message), failed),
      done: () => void reporter.then((each) => each.done(), failed),
    };
  }

  warn(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    });
  }

  logError(error: unknown): void {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  }
}
