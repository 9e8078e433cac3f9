import { CancellationTokenSource, commands, type QuickPickItem, window } from "vscode";
import type { LanguageClient, Location } from "vscode-languageclient/node";

interface Match {
  readonly name: string;
  readonly summary: string;
  readonly type: string;
  readonly location: Location;
}

type Item = QuickPickItem & { readonly location: Location };

/** A quick pick over the server's search, which opens the chosen definition with its doc. */
export function searchFunctions(client: LanguageClient): void {
  const pick = window.createQuickPick<Item>();
  pick.placeholder = "Search functions, options and packages by name, description or type";
  // The server has ranked the items. VS Code honours this property, though its types lack it.
  Object.assign(pick, { sortByLabel: false });
  let search: CancellationTokenSource | undefined;
  let isAllRead = false;

  pick.onDidChangeValue(async (query) => {
    search?.cancel();
    const { token } = (search = new CancellationTokenSource());
    pick.busy = true;
    // The first search ever takes a while to read the options and packages, so the functions come ahead.
    for (const atOnce of isAllRead ? [false] : [true, false]) {
      const matches = await client
        .sendRequest<Match[] | null>("nixDoc/search", { query, atOnce }, token)
        .catch((error: unknown) => {
          if (!token.isCancellationRequested) client.error("The search failed.", error);
        });
      if (token.isCancellationRequested) return;
      pick.items = (matches ?? []).map(itemOf);
    }
    isAllRead = true;
    pick.busy = false;
    pick.title = pick.items.length === 0 && query.trim() !== "" ? "Nothing matches" : undefined;
  });
  pick.onDidAccept(async () => {
    const [item] = pick.selectedItems;
    if (!item) return;
    pick.hide();
    await openDoc(client, item.location);
  });
  pick.onDidHide(() => {
    search?.cancel();
    pick.dispose();
  });
  pick.show();
}

function itemOf({ name, summary, type, location }: Match): Item {
  // In a quick pick, `$(name)` would draw an icon.
  const literal = (text: string): string => text.replace(/\s+/g, " ").replace(/\$\([\w~-]+\)/g, "\\$&");
  return {
    label: literal(name),
    description: literal(type),
    detail: literal(summary),
    alwaysShow: true,
    location,
  };
}

async function openDoc(client: LanguageClient, location: Location): Promise<void> {
  const { uri, range } = client.protocol2CodeConverter.asLocation(location);
  await window.showTextDocument(uri, { selection: range.with({ end: range.start }) });
  await commands.executeCommand("editor.action.showHover");
}
