import { type Location, SymbolKind, type WorkspaceSymbolParams } from "vscode-languageserver";
import { toPlainText } from "../doc/render";
import { type Entry, fullNameOf } from "../features/search/model";
import { matchSymbols } from "../features/search/symbols";
import { LIMITS } from "../text/limits";
import { FunctionIndex } from "../workspace/function-index";
import type { Search } from "../workspace/search/search";
import type { Session } from "./session";

/** Workspace symbols, and `nixDoc/search`, which ranks by description and type and finds options and packages too. */
export function serveSearch(session: Session): void {
  const { connection, documents, workspace } = session;
  const index = new FunctionIndex(workspace);
  let collecting: Promise<Entry[]> | undefined;
  const entries = (): Promise<Entry[]> => {
    const folders = workspace.folders.map(({ path }) => path);
    return (collecting ??= workspace.background
      .run(index.collect(folders, documents.home))
      .finally(() => (collecting = undefined)));
  };
  const locationOf = ({ path, start, end }: Entry): Location => ({
    uri: documents.uriOf(path),
    range: { start, end },
  });

  connection.onWorkspaceSymbol(
    session.handle(async ({ query }: WorkspaceSymbolParams) => {
      if (!workspace.settingsFor(documents.home).features.workspaceSymbols) return [];
      return matchSymbols(await entries(), query).map((entry) => ({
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
