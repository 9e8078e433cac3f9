import { dirname, join } from "node:path";
import {
  type CancellationToken,
  type Command,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentIdentifier,
  type WorkDoneProgressParams,
} from "vscode-languageserver";
import { whyMarksAreOff } from "../workspace/findings/marks";
import { pinAdvice } from "../workspace/nixpkgs/advice";
import type { FoundNixpkgs, UnfetchedPin } from "../workspace/nixpkgs/locate";
import { inTurns, PAUSES } from "../workspace/schedule";
import type { Workspace } from "../workspace/workspace";
import { habitNotice, WRITE_PROJECT_FILE, writeProjectFile } from "./habit";
import type { Session } from "./session";

/** Without a document, the question is about the first workspace folder. */
export interface StatusParams {
  readonly textDocument?: TextDocumentIdentifier;
}

export interface Status {
  readonly nixpkgs: (FoundNixpkgs & { readonly version?: string }) | null;
  readonly unfetchedPin?: UnfetchedPin & { readonly advice: string };
  /** About the document, where one is given. */
  readonly notices: readonly Notice[];
}

/** Why a file gets less than its user may expect. Each is a line of the status item. */
export interface Notice {
  /** A few words, such as "Missing docs are hints". */
  readonly text: string;
  /** The reason, as plain text. */
  readonly detail: string;
  readonly action?: Command;
}

export interface Download {
  readonly path: string;
}

const NOTICES: readonly ((session: Session, path: string) => Notice | undefined)[] = [
  habitNotice,
  ({ workspace }, path) => whyMarksAreOff(workspace, path),
];

/** `nixDoc/status` says which nixpkgs is in use and what is turned down, and `nixDoc/downloadLib` gets one. */
export function serveStatus(session: Session): void {
  const { connection, documents, workspace } = session;
  /** Only a client that has asked is told of changes, and once for each answer. */
  let answered: { path: string | undefined; json: string } | undefined;

  // A notice may rest on many files, which are read between requests.
  const statusAt = (path: string | undefined): Promise<Status> =>
    workspace.schedule.run(
      inTurns([workspace.memory], () => ({
        ...nixpkgsStatusOf(workspace, path === undefined ? session.mainFolder : dirname(path)),
        notices: path === undefined ? [] : NOTICES.flatMap((noticeOf) => noticeOf(session, path) ?? []),
      })),
    );
  const tellOfChange = async (): Promise<void> => {
    const last = answered;
    if (!last || JSON.stringify(await statusAt(last.path)) === last.json || answered !== last) return;
    answered = undefined;
    await connection.sendNotification("nixDoc/statusChanged");
  };

  connection.onRequest(
    "nixDoc/status",
    session.handle(async (params: StatusParams) => {
      const uri = params.textDocument?.uri;
      const path = typeof uri === "string" ? documents.pathOf(uri) : undefined;
      const status = await statusAt(path);
      answered = { path, json: JSON.stringify(status) };
      return status;
    }),
  );
  session.changeListeners.push((change) =>
    workspace.schedule.after("status", change ? PAUSES.marks : 0, tellOfChange),
  );
  session.commands.set(WRITE_PROJECT_FILE, async (params) => writeProjectFile(session, params));
  connection.onRequest("nixDoc/downloadLib", (params: WorkDoneProgressParams, token: CancellationToken) =>
    session.handle(() => download(session, params, token))(params, token),
  );
}

function nixpkgsStatusOf(workspace: Workspace, folder: string): Omit<Status, "notices"> {
  const { found, unfetchedPin: pin } = workspace.locateNixpkgs(folder);
  const unfetchedPin = pin && { ...pin, advice: pinAdvice(pin) };
  if (!found) return { nixpkgs: null, unfetchedPin };
  const { files } = workspace;
  const text =
    files.readText(join(found.path, "lib", ".version")) ?? files.readText(join(found.path, ".version"));
  const version = /^\d+\.\d+/.exec(text ?? "")?.[0];
  return { nixpkgs: { ...found, version }, unfetchedPin };
}

async function download(
  { connection, workspace }: Session,
  params: WorkDoneProgressParams,
  token: CancellationToken,
): Promise<Download> {
  const stop = new AbortController();
  token.onCancellationRequested(() => stop.abort());
  const { downloadLib } = await import("../workspace/nixpkgs/download");
  const progress = connection.window.attachWorkDoneProgress(params.workDoneToken);
  progress.begin("Downloading nixpkgs lib");
  try {
    const path = await downloadLib({
      cacheFolder: workspace.cacheFolder,
      signal: stop.signal,
      onProgress: (received) => progress.report(`${Math.round(received / 1024)} kB`),
    });
    workspace.watch.look(0);
    return { path };
  } catch (error) {
    const code = stop.signal.aborted ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.RequestFailed;
    throw new ResponseError(code, (error as Error).message);
  } finally {
    progress.done();
  }
}
