import { type Location, SymbolKind, type WorkspaceSymbolParams } from "vscode-languageserver";
import { toPlainText } from "../doc/render";
import type { Entry } from "../features/search/entries";
import { matchSymbols } from "../features/search/symbols";
import { LIMITS } from "../text/limits";
import { FunctionIndex } from "../workspace/function-index";
import type { Session } from "./session";

/** Workspace symbols, and `nixDoc/search`, which ranks by description and type too. */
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

  connection.onRequest(
    "nixDoc/search",
    session.handle(async ({ query }: { query: string }) => {
      const { rankEntries } = await import("../features/search/rank");
      return rankEntries(await entries(), query, LIMITS.searchResults).map((entry) => ({
        name: [entry.container, entry.name].filter(Boolean).join("."),
        summary: toPlainText(entry.summary),
        type: entry.type,
        location: locationOf(entry),
      }));
    }),
  );
}
