import { CancellationToken, type Diagnostic } from "vscode-languageserver";
import type { Session } from "./session";

/** The pause in typing after which the edited document is checked. */
const EDITED_MILLISECONDS = 100;
/** The pause after which the other open documents, which may import it, are checked. */
const OTHERS_MILLISECONDS = 400;

/** Publishes diagnostics after every change. The result publishes again without one. */
export function pushDiagnostics(session: Session, diagnosticsOf: (uri: string) => Diagnostic[]): () => void {
  const { connection, documents } = session;
  const timers = new Map<string, NodeJS.Timeout>();
  const published = new Map<string, string>();
  const send = (uri: string, diagnostics: Diagnostic[], version?: number): void =>
    void connection.sendDiagnostics({ uri, version, diagnostics }).catch(() => undefined);

  const publish = session.handle((uri: string) => {
    const path = documents.pathOf(uri);
    const document = documents.get(uri);
    if (!document) return;
    const diagnostics = diagnosticsOf(document.uri);
    const state = JSON.stringify([document.version, diagnostics]);
    if (published.get(path) !== state) send(document.uri, diagnostics, document.version);
    published.set(path, state);
  });
  const schedule = (uri: string, delay: number): void => {
    const path = documents.pathOf(uri);
    clearTimeout(timers.get(path));
    const run = (): void => {
      timers.delete(path);
      // It is refused only after a shutdown.
      publish(uri, CancellationToken.None).catch(() => undefined);
    };
    timers.set(path, setTimeout(run, delay));
  };
  const scheduleAll = (delay: number): void => {
    for (const [index, { uri }] of documents.all().entries()) {
      // One at a time, so that requests are answered in between.
      if (!timers.has(documents.pathOf(uri))) schedule(uri, delay + 2 * index);
    }
  };
  const scheduleOthers = debounced(() => scheduleAll(0), OTHERS_MILLISECONDS);

  session.changeListeners.push((uri) => {
    if (uri === undefined) return scheduleAll(EDITED_MILLISECONDS);
    const path = documents.pathOf(uri);
    if (documents.get(uri)) schedule(uri, published.has(path) ? EDITED_MILLISECONDS : 0);
    else {
      published.delete(path);
      send(uri, []);
    }
    if (hasOthersOpen(session, uri)) scheduleOthers();
  });
  return () => scheduleAll(0);
}

/** Asks the client to pull again when a document's diagnostics may have changed, though it has not. */
export function refreshPulledDiagnostics(session: Session): () => void {
  const { connection, documents } = session;
  const refresh = (): void => {
    if (documents.all().length > 0)
      connection.languages.diagnostics.refresh().catch((error: unknown) => session.logError(error));
  };
  const refreshSoon = debounced(refresh, EDITED_MILLISECONDS);
  const refreshLater = debounced(refresh, OTHERS_MILLISECONDS);
  session.changeListeners.push((uri) => {
    if (!hasOthersOpen(session, uri)) return;
    if (uri === undefined) refreshSoon();
    else refreshLater();
  });
  return refresh;
}

function hasOthersOpen({ documents }: Session, uri: string | undefined): boolean {
  const own = uri === undefined ? undefined : documents.get(uri);
  return documents.all().some((document) => document !== own);
}

function debounced(action: () => void, delay: number): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };
}
