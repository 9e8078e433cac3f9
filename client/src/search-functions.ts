import {
  CancellationTokenSource,
  commands,
  type Disposable,
  type QuickPickItem,
  Range,
  SnippetString,
  type TextEditor,
  ThemeIcon,
  window,
} from "vscode";
import type { LanguageClient, Location } from "vscode-languageclient/node";

interface Match {
  readonly name: string;
  readonly summary: string;
  readonly type: string;
  readonly location: Location;
}

type Item = QuickPickItem & Pick<Match, "name" | "location">;

/** The manifest binds Shift+Enter to this command, while a context key of the same name is set. */
const INSERT_NAME = "nixDoc.insertFoundName";
const INSERT_BUTTON = { iconPath: new ThemeIcon("insert"), tooltip: "Insert the name (Shift+Enter)" };
/** That of the latest search, which may open before the one that it replaces has closed. */
let insertCommand: Disposable | undefined;

/** A quick pick over the server's search, which opens the chosen definition with its doc, or inserts its name. */
export function searchFunctions(client: LanguageClient): void {
  const pick = window.createQuickPick<Item>();
  pick.placeholder = "Search functions, options and packages by name, description or type";
  // The server has ranked the items. VS Code honours this property, though its types lack it.
  Object.assign(pick, { sortByLabel: false });
  const editor = window.activeTextEditor;
  const hint = editor && "Enter opens the doc, and Shift+Enter inserts the name";
  pick.title = hint;
  const insert = async (item: Item | undefined): Promise<void> => {
    if (!item || !editor) return;
    pick.hide();
    await insertName(editor, item.name);
  };
  insertCommand?.dispose();
  const command = (insertCommand = commands.registerCommand(INSERT_NAME, () => insert(pick.activeItems[0])));
  void commands.executeCommand("setContext", INSERT_NAME, true);
  pick.onDidTriggerItemButton(({ item }) => insert(item));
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
      pick.items = (matches ?? []).map((match) => ({ ...itemOf(match), buttons: editor && [INSERT_BUTTON] }));
    }
    isAllRead = true;
    pick.busy = false;
    pick.title = pick.items.length === 0 && query.trim() !== "" ? "Nothing matches" : hint;
  });
  pick.onDidAccept(async () => {
    const [item] = pick.selectedItems;
    if (!item) return;
    pick.hide();
    await openDoc(client, item.location);
  });
  pick.onDidHide(() => {
    search?.cancel();
    if (command === insertCommand) void commands.executeCommand("setContext", INSERT_NAME, false);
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
    name,
    location,
  };
}

/** A start of the name that has been typed already, such as `pkgs.`, is not doubled. Each `<name>` is a tab stop. */
async function insertName(editor: TextEditor, name: string): Promise<void> {
  const snippet = new SnippetString();
  for (const [index, part] of name.split(/<(\w+)>/).entries()) {
    if (index % 2 === 0) snippet.appendText(part);
    else snippet.appendPlaceholder(part);
  }
  const ranges = editor.selections.map(({ start, end }) => {
    const typed = /[\w.'-]*$/.exec(editor.document.lineAt(start).text.slice(0, start.character))?.[0] ?? "";
    return new Range(name.startsWith(typed) ? start.translate(0, -typed.length) : start, end);
  });
  await editor.insertSnippet(snippet, ranges);
}

async function openDoc(client: LanguageClient, location: Location): Promise<void> {
  const { uri, range } = client.protocol2CodeConverter.asLocation(location);
  await window.showTextDocument(uri, { selection: range.with({ end: range.start }) });
  await commands.executeCommand("editor.action.showHover");
}
