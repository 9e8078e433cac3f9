import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
} from "vscode-languageserver";
import { withFoundProjects } from "../workspace/files/roots";
import { pause, PAUSES } from "../workspace/schedule";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "../workspace/settings";
import type { Folder } from "../workspace/workspace";
import { filePathOf } from "./documents";
import type { Session } from "./session";

/** One pattern each, since some editors take no `*` inside braces. */
const WATCHED = ["*.nix", "flake.lock", "devenv.lock", "sources.json", ".nix-doc.json", ".gitignore"];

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

  let stated = { settings: DEFAULT_SETTINGS, local: [] as Folder[] };
  session.changeListeners.push((change) => {
    if (change?.kind === "edited") return;
    const { settings, local } = stated;
    workspace.configure(settings, withFoundProjects(workspace, local, settings, session.documents.paths()));
  });

  /** `pulled` has the client's general settings, then each folder's. */
  const configure = (pulled: readonly unknown[]): void => {
    const settingsAt = (index: number): Settings =>
      readSettings([params.initializationOptions, pulled[index], pushed], report);
    const local = folders.flatMap((uri, index) => {
      const path = filePathOf(uri);
      return path === undefined ? [] : [{ path, settings: settingsAt(index + 1) }];
    });
    stated = { settings: settingsAt(0), local };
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
      .register(DidChangeWatchedFilesNotification.type, {
        watchers: WATCHED.map((name) => ({ globPattern: `**/${name}` })),
      })
      .catch(failed);
  }
  workspace.watch.keepLooking();
}
