import { type Location, SymbolKind, type WorkspaceSymbolParams } from "vscode-languageserver";
import { toPlainText } from "../doc/render";
import { type Entry, fullNameOf } from "../features/search/model";
import { buildersNamed, matchSymbols } from "../features/search/symbols";
import { LIMITS } from "../text/limits";
import { listFunctions } from "../workspace/search/functions";
import { pause } from "../workspace/schedule";
import type { Search } from "../workspace/search/search";
import type { Session } from "./session";

/** Workspace symbols, and `nixDoc/search`, which ranks by description and type and finds options and packages too. */
export function serveSearch(session: Session): void {
  const { connection, documents, workspace } = session;
  let latest = 0;
  /** A workspace such as nixpkgs takes a minute to read. Meanwhile a search answers from what has been read. */
  const entries = async (): Promise<Entry[]> => {
    const [own, found] = [++latest, [] as Entry[]];
    let isLate = false;
    const job = listFunctions(workspace, documents.home, found);
    const reading = workspace.schedule.run(job, () => !isLate || own === latest);
    const all = await Promise.race([reading, pause("patience")]);
    if (all) return all;
    isLate = true;
    const progress = session.beginProgress("Reading functions");
    const end = (): void => progress.done();
    reading.then(end, end);
    return [...found];
  };
  const locationOf = ({ path, start, end }: Entry): Location => ({
    uri: documents.uriOf(path),
    range: { start, end },
  });

  connection.onWorkspaceSymbol(
    session.handle(async ({ query }: WorkspaceSymbolParams) => {
      if (!workspace.settingsFor(documents.home).features.workspaceSymbols) return [];
      const functions = await entries();
      const builders = await workspace.schedule.run(
        buildersNamed(() => workspace.evaluator, documents.home, query),
      );
      return matchSymbols([...builders, ...functions], query).map((entry) => ({
        name: entry.name,
        kind: SymbolKind.Function,
        containerName: entry.container || undefined,
        location: locationOf(entry),
      }));
    }),
  );

  let search: Promise<Search> | undefined;
  connection.onRequest(
    "nixDoc/search",
    session.handle(async ({ query, atOnce }: { query: string; atOnce?: boolean }, token) => {
      search ??= import("../workspace/search/search").then((module) => new module.Search(workspace));
      const found = await (
        await search
      ).answer({
        query,
        atOnce,
        most: LIMITS.searchResults,
        home: documents.home,
        functions: await entries(),
        isCancelled: () => token.isCancellationRequested,
      });
      return found.map((entry) => ({
        name: fullNameOf(entry),
        kind: entry.kind,
        summary: toPlainText(entry.summary),
        type: entry.type ?? "",
        location: locationOf(entry),
      }));
    }),
  );
}
