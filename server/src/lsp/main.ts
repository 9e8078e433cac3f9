// lsp/ turns requests into calls of features, and their results into replies. It knows nothing of cli/, and analyses nothing.
import {
  ErrorCodes,
  type InitializeResult,
  ResponseError,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { version } from "../../../package.json";
import { loadParser } from "../workspace/platform/assets";
import { keepHeapSmall, optimiseLate } from "../workspace/platform/engine";
import { pause, type Schedule } from "../workspace/schedule";
import { offerFeatures } from "./capabilities";
import { serveCodeActions } from "./code-actions";
import { serveCompletion } from "./completion";
import { serveConfiguration } from "./configuration";
import { serveDefinition } from "./definition";
import { diagnosticOptions, serveDiagnostics } from "./diagnostics";
import { serveExamples } from "./examples";
import { serveHover } from "./hover";
import { serveRename } from "./rename";
import { serveSearch } from "./search";
import { Session } from "./session";
import { serveSignatures } from "./signatures";
import { serveStatus } from "./status";
import { serveStructure } from "./structure";
import { connect } from "./transport";

/** Serves LSP on the transport that the command line names. */
export function serve(args: readonly string[]): void {
  let schedule: Schedule | undefined;
  const connection = connect(args, () => schedule?.noteMessage());
  optimiseLate();
  const parser = loadParser();
  process.on("uncaughtException", (error) => connection.console.error(error.stack ?? String(error)));

  let isInitialized = false;
  connection.onRequest((method) =>
    isInitialized
      ? new ResponseError(ErrorCodes.MethodNotFound, `There is no method ${method}.`)
      : new ResponseError(ErrorCodes.ServerNotInitialized, "The first request must be initialize."),
  );
  connection.onInitialize(async (params): Promise<InitializeResult> => {
    if (isInitialized)
      throw new ResponseError(ErrorCodes.InvalidRequest, "The server is initialized already.");
    isInitialized = true;
    const session = new Session(connection, params, await parser);
    schedule = session.workspace.schedule;
    serveConfiguration(session, params);
    serveHover(session);
    serveDefinition(session);
    serveStructure(session);
    serveSignatures(session);
    serveCompletion(session);
    serveRename(session);
    serveSearch(session);
    serveStatus(session);
    const { diagnoser, extra } = serveDiagnostics(session);
    serveCodeActions(session, diagnoser, extra);
    serveExamples(session, extra);
    return {
      serverInfo: { name: "nix-doc-lsp", version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        ...offerFeatures(session),
        diagnosticProvider: diagnosticOptions(session),
        executeCommandProvider: { commands: [...session.commands.keys()] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.listen();
  void pause("calm").then(keepHeapSmall);
}
