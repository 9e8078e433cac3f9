import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
} from "vscode-languageserver";
import { pause, PAUSES } from "../workspace/schedule";
import { readSettings } from "../workspace/settings";
import { filePathOf } from "./documents";
import type { Session } from "./session";

const WATCHED = "**/{*.nix,flake.lock,sources.json,.nix-doc.json}";

/** Keeps the workspace's settings, folders and view of the disk up to date. */
export function serveConfiguration(session: Session, params: InitializeParams): void {
  const { connection, workspace, client } = session;
  let folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
  let pushed: unknown;
  let round = 0;
  const reported = new Set<string>();
  const report = (message: string): void => {
    if (!reported.has(message)) session.warn(message);
    reported.add(message);
  };

  /** `pulled` has the client's general settings, then each folder's. */
  const configure = (pulled: readonly unknown[]): void => {
    const settingsAt = (index: number): ReturnType<typeof readSettings> =>
      readSettings([params.initializationOptions, pulled[index], pushed], report);
    const local = folders.flatMap((uri, index) => {
      const path = filePathOf(uri);
      return path === undefined ? [] : [{ path, settings: settingsAt(index + 1) }];
    });
    workspace.configure(settingsAt(0), local);
    session.noteChange();
  };
  const refresh = (): void => {
    if (!client.workspace?.configuration) return configure([]);
    const own = ++round;
    const items = [undefined, ...folders].map((scopeUri) => ({ section: "nixDoc", scopeUri }));
    const pulling = connection.workspace
      .getConfiguration(items)
      .catch(() => [])
      .then((pulled: unknown) => own === round && configure(Array.isArray(pulled) ? pulled : []));
    session.configured = Promise.race([pulling, pause("calm")]);
  };
  configure([]);

  connection.onDidChangeConfiguration(({ settings }) => {
    pushed = settings;
    refresh();
  });
  connection.onDidChangeWatchedFiles(() => workspace.watch.look(0));
  session.startListeners.push(() => {
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      folders = [
        ...folders.filter((uri) => !event.removed.some((gone) => gone.uri === uri)),
        ...event.added.map(({ uri }) => uri),
      ];
      refresh();
    });
    refresh();
    watch(session);
    if (session.isTrusted)
      workspace.schedule.after("builtins", PAUSES.typing, () => workspace.loadBuiltinDocs());
  });
}

function watch(session: Session): void {
  const { connection, client, workspace } = session;
  const failed = (error: unknown): void => session.logError(error);
  if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
    connection.client.register(DidChangeConfigurationNotification.type).catch(failed);
  }
  if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
      .catch(failed);
  }
  workspace.watch.keepLooking();
}
