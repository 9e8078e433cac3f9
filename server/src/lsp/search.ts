import { type Location, SymbolKind, type WorkspaceSymbolParams } from "vscode-languageserver";
import { toPlainText } from "../doc/render";
import { fullNameOf, type Located } from "../features/search/model";
import { buildersNamed, matchSymbols } from "../features/search/symbols";
import { LIMITS } from "../text/limits";
import { now, pause, PAUSES } from "../workspace/schedule";
import { listAllFiles, listFunctions } from "../workspace/search/functions";
import { type Reporting, reportingTo } from "../workspace/search/steps";
import type { Session } from "./session";

const REPORT_EVERY_MILLISECONDS = 200;

/** Workspace symbols, and `nixDoc/search`, which ranks by description and type and finds options and packages too. */
export function serveSearch(session: Session): void {
  const { connection, documents, workspace } = session;
  let latest = 0;
  /** A workspace such as nixpkgs takes a minute to read. Meanwhile the symbols are those that have been read. */
  const functions = async (): Promise<Located[]> => {
    const [own, found] = [++latest, [] as Located[]];
    let isLate = false;
    function* job(): Reporting<Located[]> {
      return yield* listFunctions(workspace, session.mainFolder, yield* listAllFiles(workspace), found);
    }
    const reading = runWithProgress(session, "Symbols", job(), () => !isLate || own === latest);
    const all = await Promise.race([reading, pause("patience")]);
    isLate = true;
    return all ?? [...found];
  };
  const locationOf = ({ path, start, end }: Located): Location => ({
    uri: documents.uriOf(path),
    range: { start, end },
  });

  connection.onWorkspaceSymbol(
    session.handle(async ({ query }: WorkspaceSymbolParams) => {
      if (!workspace.settingsFor(session.mainFolder).features.workspaceSymbols) return [];
      const own = await functions();
      const builders = await workspace.schedule.run(
        buildersNamed(() => workspace.evaluator, session.mainFolder, query),
      );
      return matchSymbols([...builders, ...own], query).map((symbol) => ({
        name: symbol.name,
        kind: SymbolKind.Function,
        containerName: symbol.container || undefined,
        location: locationOf(symbol),
      }));
    }),
  );

  connection.onRequest(
    "nixDoc/search",
    session.handle(async ({ query, atOnce }: { query: string; atOnce?: boolean }, token) => {
      const { search } = await import("../workspace/search/search");
      const job = search(workspace, { query, atOnce, most: LIMITS.searchResults, home: session.mainFolder });
      const found = await runWithProgress(session, "Search", job, () => !token.isCancellationRequested);
      return (found ?? []).map((each) => ({
        name: fullNameOf(each),
        kind: each.kind,
        summary: toPlainText(each.summary),
        type: each.type ?? "",
        location: locationOf(each),
      }));
    }),
  );
}

/** Progress is shown once the job has taken a second. */
async function runWithProgress<T>(
  session: Session,
  title: string,
  job: Reporting<T>,
  isWanted: () => boolean,
): Promise<T | undefined> {
  let nextReport = now() + PAUSES.calm;
  let progress: ReturnType<Session["beginProgress"]> | undefined;
  const report = (message: string): void => {
    if (now() < nextReport) return;
    nextReport = now() + REPORT_EVERY_MILLISECONDS;
    (progress ??= session.beginProgress(title)).report(message);
  };
  try {
    return await session.workspace.schedule.run(reportingTo(report, job), isWanted);
  } finally {
    progress?.done();
  }
}
